package io.joinreach.core.kernel;

import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;

class HeavyPathInTreePartnerTest extends HeavyPathKernelTest {
  @Override
  Problem problem() {
    return new Problem(Match.SUBTREE, Match.RANGE, false);
  }

  @Override
  long paidFor(Scene scene, Probe probe, int matches) {
    return scene.countUpTo(probe, probe.yTo - 1);
  }
}

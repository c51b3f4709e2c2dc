package io.joinreach.core.kernel;

import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;

class HeavyPathOutTreePartnerTest extends HeavyPathKernelTest {
  @Override
  Problem problem() {
    return new Problem(Match.SUBTREE, Match.STAB, false);
  }

  @Override
  long paidFor(Scene scene, Probe probe, int matches) {
    return scene.countUpTo(probe, probe.yFrom);
  }

  @Override
  long maxBytes(int logN) {
    return super.maxBytes(logN) + (4L << logN);
  }
}

package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import org.junit.jupiter.api.Test;

class HeavyPathKernelTest extends KernelContract {
  @Override
  Problem problem() {
    return new Problem(Match.SUBTREE, Match.PREFIX, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    HeavyPathKernel.write(out, scene.items, scene.xSubtreeEnds);
  }

  @Override
  Kernel open(SectionReader in) {
    return HeavyPathKernel.open(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return (2 + k) * (32 + 4L * logN);
  }

  @Override
  long maxBytes(int logN) {
    return HeavyPathKernel.estimateBytes(1L << logN);
  }

  @Test
  void refusesAProbeThatIsNoSubtreeOrNoPrefix() {
    Search search = build(scene(100, Forest.PATH, Scene.Layout.DIAGONAL)).newSearch();
    Probe probe = new Probe();
    probe.xTo = 50;
    probe.yTo = 50;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.start(probe))
        .withMessage("slots 0 to 50 are no subtree");

    probe.xTo = 100;
    probe.yFrom = 3;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.start(probe))
        .withMessage("y from 3 is no prefix");
  }
}

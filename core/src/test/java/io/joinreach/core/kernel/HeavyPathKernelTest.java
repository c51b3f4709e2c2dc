package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"PREFIX", "RANGE", "STAB"})
class HeavyPathKernelTest extends KernelContract {
  @Parameter Match partner;

  @Override
  Problem problem() {
    return new Problem(Match.SUBTREE, partner, false);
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
    return HeavyPathKernel.estimateBytes(1L << logN) + (partner == Match.STAB ? 4L << logN : 0);
  }

  @Override
  long paidFor(Scene scene, Probe probe, int matches) {
    return scene.countUpTo(probe, partner == Match.STAB ? probe.yFrom : probe.yTo - 1);
  }

  @Test
  void refusesSlotsThatAreNoSubtree() {
    Search search = build(scene(100, Forest.PATH, Scene.Layout.DIAGONAL)).newSearch();
    Probe probe = new Probe();
    probe.xTo = 50;
    probe.yTo = 50;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.start(probe))
        .withMessage("slots 0 to 50 are no subtree");
  }
}

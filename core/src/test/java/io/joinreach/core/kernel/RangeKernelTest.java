package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import org.junit.jupiter.api.Test;

class RangeKernelTest extends KernelContract {
  @Override
  Problem problem() {
    return new Problem(Match.RANGE, Match.RANGE, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    RangeKernel.write(out, scene.items);
  }

  @Override
  Kernel open(SectionReader in) {
    return RangeKernel.open(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return 512 + 16L * logN + 2 * k;
  }

  @Override
  long maxBytes(int logN) {
    return (1L << logN) * (8 + logN + logN / 4);
  }

  @Test
  void estimateIsWithinOnePercentOfTheSize() {
    long size = store(scene(20_000, Forest.PATH, Scene.Layout.SHUFFLED)).byteSize();
    assertThat(RangeKernel.estimateBytes(20_000)).isCloseTo(size, withinPercentage(1));
  }
}

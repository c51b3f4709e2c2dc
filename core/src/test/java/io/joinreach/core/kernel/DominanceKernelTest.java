package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import org.junit.jupiter.api.Test;

class DominanceKernelTest extends ScanContract {
  @Override
  Problem problem() {
    return new Problem(Match.RANGE, Match.RANGE, true);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    DominanceKernel.write(out, scene.items);
  }

  @Override
  Kernel open(SectionReader in) {
    return DominanceKernel.open(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return 512 + 128L * logN + 64 * k;
  }

  @Override
  long maxBytes(int logN) {
    return (1L << logN) * (8 + 9L * logN / 4);
  }

  @Test
  void estimateIsWithinOnePercentOfTheSize() {
    long size = store(scene(20_000, Forest.PATH, Scene.Layout.SHUFFLED)).byteSize();
    assertThat(DominanceKernel.estimateBytes(20_000)).isCloseTo(size, withinPercentage(1));
  }
}

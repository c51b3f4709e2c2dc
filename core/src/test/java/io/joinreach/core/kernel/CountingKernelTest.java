package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import org.junit.jupiter.api.Test;

class CountingKernelTest extends KernelContract {
  @Override
  Problem problem() {
    return new Problem(Match.RANGE, Match.RANGE, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    CountingKernel.write(out, scene.items);
  }

  @Override
  Kernel open(SectionReader in) {
    return CountingKernel.open(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return (2 + k) * (logN + 1);
  }

  @Override
  long maxBytes(int logN) {
    return (1L << logN) * logN / 5;
  }

  @Override
  int[] reported(Items items) {
    return items.y();
  }

  @Test
  void countsTheMatchesAndListsThemAscending() {
    for (int size : new int[] {0, 1, 64, 3000}) {
      for (Scene scene : variedScenes(size)) {
        CountingKernel kernel = CountingKernel.open(store(scene));
        for (int i = 0; i < 100; i++) {
          Probe probe = scene.anyProbe();
          int[] ascending = expected(scene, probe);
          assertThat(kernel.count(probe)).as(scene.describe(probe)).isEqualTo(ascending.length);
          assertThat(list(kernel.newSearch(), probe, 50)).isEqualTo(ascending);
        }
      }
    }
  }

  @Test
  void estimateIsWithinOnePercentOfTheSize() {
    long size = store(scene(20_000, Forest.PATH, Scene.Layout.SHUFFLED)).byteSize();
    assertThat(CountingKernel.estimateBytes(20_000)).isCloseTo(size, withinPercentage(1));
  }
}

package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HiveKernelTest extends KernelContract {
  @Override
  Problem problem() {
    return new Problem(Match.STAB, Match.RANGE, false);
  }

  @Override
  void write(SectionWriter out, Scene scene) {
    HiveKernel.write(out, scene.items);
  }

  @Override
  Kernel open(SectionReader in) {
    return HiveKernel.open(in);
  }

  @Override
  long maxSteps(int logN, long k) {
    return 128 + 8L * logN + 12 * k;
  }

  @Override
  long maxBytes(int logN) {
    return HiveKernel.estimateBytes(1L << logN);
  }

  @Test
  void workFromAStoredEntryDoesNotDependOnTheNumberOfItems() {
    for (int logN = 10; logN <= 18; logN += 8) {
      for (Scene scene : hardScenes(1 << logN)) {
        Kernel kernel = build(scene);
        Search search = kernel.newSearch();
        for (int i = 0; i < 200; i++) {
          Probe probe = scene.hardProbe();
          probe.yFrom = Math.max(probe.yFrom, probe.yTo - 1 - i);
          probe.entry = kernel.locate(probe);
          long before = search.steps();
          search.start(probe);
          assertThat(search.steps() - before).as("steps to start").isLessThanOrEqualTo(14);
          before = search.steps();
          int matches = list(search, probe, 256).length;
          assertThat(search.steps() - before).isLessThanOrEqualTo(maxSteps(0, matches));
        }
      }
    }
  }

  @Test
  void listsTheLowestFirst() {
    for (Scene scene : variedScenes(3000)) {
      Search search = build(scene).newSearch();
      for (int i = 0; i < 50; i++) {
        assertThat(Arrays.stream(list(search, scene.anyProbe(), 50)).map(scene::yOf).toArray())
            .isSorted();
      }
    }
  }
}

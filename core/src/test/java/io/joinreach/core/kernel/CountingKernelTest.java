package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Match;
import io.joinreach.core.kernel.Scene.Problem;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "descending: {0}")
@ValueSource(booleans = {false, true})
class CountingKernelTest extends KernelContract {
  @Parameter boolean descending;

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
    CountingKernel kernel = CountingKernel.open(in);
    return descending ? kernel::newDescendingSearch : kernel;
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
  void countsTheMatchesAndListsThemInOrder() {
    for (int size : new int[] {0, 1, 64, 3000}) {
      for (Scene scene : variedScenes(size)) {
        SectionReader stored = store(scene);
        CountingKernel kernel = CountingKernel.open(stored);
        Search search = open(stored).newSearch();
        for (int i = 0; i < 100; i++) {
          Probe probe = scene.anyProbe();
          int matches = scene.matches(probe).length;
          assertThat(kernel.count(probe)).as(scene.describe(probe)).isEqualTo(matches);
          assertThat(list(search, probe, 50))
              .isSortedAccordingTo(
                  descending ? Comparator.reverseOrder() : Comparator.naturalOrder());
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

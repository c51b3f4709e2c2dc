package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.file.SectionReader;
import java.util.Comparator;
import org.junit.jupiter.api.Test;

class DescendingSearchTest extends CountingKernelTest {
  @Override
  Kernel open(SectionReader in) {
    return CountingKernel.open(in)::newDescendingSearch;
  }

  @Test
  void listsTheGreatestFirst() {
    for (Scene scene : variedScenes(3000)) {
      Search search = build(scene).newSearch();
      for (int i = 0; i < 50; i++) {
        assertThat(list(search, scene.anyProbe(), 50))
            .isSortedAccordingTo(Comparator.reverseOrder());
      }
    }
  }
}

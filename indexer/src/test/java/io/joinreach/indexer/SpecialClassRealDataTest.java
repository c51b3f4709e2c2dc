package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.BuildException;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The planar and dipath-cover methods, forced on real graphs. */
@Tag("real-data")
class SpecialClassRealDataTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "terrain-west, downhill, PLANAR, SPACE",
    "terrain-west, downhill, PLANAR, SPEED",
    "terrain-level, downhill_or_level, PLANAR, SPACE",
    "terrain-level, downhill_or_level, PLANAR, SPEED",
    "git-time, parents, PLANAR, AUTO",
    "git-time, parents, DIPATH_COVER, AUTO",
    "rails-time, parents, DIPATH_COVER, AUTO",
    "rails-time, parents, DIPATH_COVER, SPEED"
  })
  void givesTheExpectedAnswersInASmallHeap(String join, String graph, Method method, Favor favor)
      throws IOException {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(4L << 30);
    Path file = folder.resolve(join + ".jri");
    IndexOptions options = IndexOptions.DEFAULTS.withMethod(graph, method).withFavor(favor);
    Indexer.build(RealData.read(join), options, file, stage -> {});
    try (Index index = Index.openVerified(file)) {
      assertThat(index.describe().graphs().getFirst().covers())
          .extracting(Description.Cover::method)
          .containsExactly(method.label(), method.label());
      RealData.assertAnswers(index, RealData.expected(join));
    }
  }

  @Test
  void refusesAHistoryThatIsTooWideForTheBudgetWithItsWidth() throws IOException {
    Dataset history = RealData.read("git-time");
    IndexOptions options =
        IndexOptions.DEFAULTS.withMethod("parents", Method.DIPATH_COVER).withSizeBudget(64L << 20);
    assertThatThrownBy(
            () -> Indexer.build(history, options, folder.resolve("git.jri"), stage -> {}))
        .isInstanceOf(BuildException.class)
        .hasMessageContaining("width is 351,");
  }
}

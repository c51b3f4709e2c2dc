package io.joinreach.indexer.export;

import io.joinreach.core.query.Index;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.testing.RealData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real joins, exported and indexed again within the tests' heap of 2 GiB. */
@Tag("real-data")
class RealExportsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "debian-size, true",
    "debian-size, false",
    "two-taxonomies, true",
    "two-taxonomies, false",
    "debian-three, true",
    "git-time, false",
    "countries, true"
  })
  void anExportIndexedAgainGivesTheExpectedAnswers(String join, boolean steiner)
      throws IOException {
    Path file = folder.resolve("join.jri");
    Path arcs = folder.resolve("join.tsv");
    Path names = folder.resolve("names.txt");
    Indexer.build(RealData.read(join), IndexOptions.DEFAULTS, file, step -> {});
    try (Index index = Index.open(file)) {
      var options =
          new ExportOptions(ExportFormat.TSV, steiner, ExportOptions.DEFAULT_MAX_SIZE, names);
      new Exporter(index, options, step -> {}, () -> {}).write(arcs);
    }

    Path again = folder.resolve("again.jri");
    Inputs.Result read = Inputs.read(List.of(InputSpec.graph("join", arcs)), names, step -> {});
    Indexer.build(read.dataset(), IndexOptions.DEFAULTS, again, step -> {});
    try (Index index = Index.open(again)) {
      RealData.assertAnswers(
          index,
          RealData.expected(join).stream().filter(row -> row.targets().size() == 1).toList());
    }
  }
}

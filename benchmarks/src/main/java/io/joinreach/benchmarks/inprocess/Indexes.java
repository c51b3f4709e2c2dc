package io.joinreach.benchmarks.inprocess;

import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.report.Figures.Row;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Builds and opens indexes in this JVM, and tells their sizes. */
final class Indexes {
  static final String FILE_BYTES = "file bytes";
  static final String JOIN_BYTES = "join bytes";
  static final String BYTES_PER_VERTEX = "bytes per vertex";

  /** Short answers are not stored, so that every query goes through the covers and kernels. */
  static final IndexOptions KERNELS_ONLY = IndexOptions.DEFAULTS.withStoredAnswers(false);

  static final IndexOptions PREDECESSOR_KERNELS = KERNELS_ONLY.withOnly(Direction.PREDECESSORS);

  private Indexes() {}

  /**
   * Puts the size of the file, of its covers and kernels, and of those per vertex and direction.
   */
  static void describe(Index index, Row row) {
    row.put("vertices", index.vertexCount())
        .put(FILE_BYTES, index.byteSize())
        .put(JOIN_BYTES, joinBytes(index))
        .put(
            BYTES_PER_VERTEX,
            (double) joinBytes(index) / index.vertexCount() / index.directions().size());
  }

  /** Returns the size of the covers and kernels: all but the names and the stored graphs. */
  static long joinBytes(Index index) {
    Description description = index.describe();
    return description.directions().stream().mapToLong(Description.Side::bytes).sum()
        + description.graphs().stream()
            .flatMap(graph -> graph.covers().stream())
            .mapToLong(Description.Cover::bytes)
            .sum();
  }

  static Index build(Dataset dataset, IndexOptions options, Settings settings) throws IOException {
    Path file = Files.createTempFile(settings.scratch(), "index", ".jri");
    Indexer.build(dataset, options, file, _ -> {});
    Index index = Index.openVerified(file);
    Files.delete(file);
    return index;
  }
}

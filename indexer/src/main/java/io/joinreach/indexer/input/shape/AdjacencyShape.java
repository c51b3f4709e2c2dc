package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;

/**
 * Lines that each give a vertex, then those it has arcs to, as {@code git rev-list} writes them.
 */
public final class AdjacencyShape {
  private AdjacencyShape() {}

  public static ArcList read(Records rows, Names names, Input input) throws IOException {
    input.refuse(
        "adjacency lines",
        InputOption.RELATIONS,
        InputOption.FILTER,
        InputOption.SHAPE,
        InputOption.SEPARATOR,
        InputOption.NAMES,
        InputOption.NULL,
        InputOption.IDS);
    input.setLayout("arcs from the first name of a line to each of the others");
    try (ArcCollector arcs = new ArcCollector(names, input)) {
      Row row = rows.next();
      if (row != null && input.is(InputOption.HEADER, "yes")) {
        row = rows.next();
      }
      long firstLine = row == null ? 0 : row.line();
      boolean colons = row != null && endsInColon(row);
      for (; row != null; row = rows.next()) {
        if (colons && endsInColon(row)) {
          row.set(0, row.start(0), row.end(0) - 1, Row.Kind.BARE);
        }
        add(row, arcs, input);
      }
      Ends ends = arcs.finish();
      new StrayRows(rows, ends, input).refuseComments(firstLine, false);
      return ends.toGraph();
    }
  }

  private static boolean endsInColon(Row row) {
    return row.kind(0) == Row.Kind.BARE && row.text(0).endsWith(":");
  }

  private static void add(Row row, ArcCollector arcs, Input input) throws InputException {
    if (row.isEmpty(0)) {
      throw input.error(row.line(), "the first name is empty", "fill it in or remove the line");
    }
    if (row.filledSize() == 1) {
      arcs.add(NameQueue.NO_PREFIX, row, 0);
      arcs.addNone(row.line());
    }
    for (int head = 1; head < row.size(); head++) {
      if (!row.isEmpty(head)) {
        arcs.add(NameQueue.NO_PREFIX, row, 0);
        arcs.add(NameQueue.NO_PREFIX, row, head);
      }
    }
  }
}

package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.value.IdText;
import java.util.List;

/** Which cells of a property's table name vertices, as evidence of how it is laid out. */
public final class VertexCells {
  private VertexCells() {}

  /** True too of {@code 12.0} where 12 is a vertex. */
  public static boolean isVertex(String cell, Input input) {
    if (input.findVertex(cell) >= 0) {
      return true;
    }
    String whole = IdText.ofFloat(cell);
    return whole != null && input.findVertex(whole) >= 0;
  }

  /** The values of a column that name vertices. */
  public static List<String> in(List<Row> rows, int column, Input input) {
    return FirstRows.values(rows, column).stream().filter(cell -> isVertex(cell, input)).toList();
  }
}

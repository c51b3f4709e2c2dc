package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the header of a property's table. Its values are words, as a header's are, but the vertices
 * are known: a row that names none gives no value, whichever it is. So the only doubt that matters
 * is a row that reads like a header and does name a vertex.
 */
final class PropertyHeader {
  private final List<Row> sample;
  private final Contrast contrast;
  private final Input input;

  /** The first column with the most vertices. */
  private final int vertexColumn;

  /** That column, and any other in which vertices are no mere accident. */
  private final BitSet mayHoldNames = new BitSet();

  PropertyHeader(List<Row> sample, Input input) {
    this.sample = sample;
    this.contrast = new Contrast(sample);
    this.input = input;
    int best = 0;
    int most = 0;
    Row widest = Collections.max(sample, Comparator.comparingInt(Row::size));
    for (int column = 0; column < Contrast.studied(widest.texts()).size(); column++) {
      int found = VertexCells.in(sample, column, input).size();
      mayHoldNames.set(column, found > 1);
      best = found > most ? column : best;
      most = Math.max(most, found);
    }
    this.vertexColumn = best;
    mayHoldNames.set(best);
  }

  /** Whether these cells are a header whatever lies below them. */
  static boolean isUnmistakable(List<String> cells, Input input) {
    return namesBothColumns(cells, input)
        && cells.stream().noneMatch(cell -> input.findVertex(cell) >= 0);
  }

  private static boolean namesBothColumns(List<String> cells, Input input) {
    List<ColumnName> names = ColumnName.of(Contrast.studied(cells));
    return Neo4jColumn.find(cells, "ID") != null
        || names.stream()
            .filter(
                value -> value.isCalled(input.spec().name()) || value.suggests(input.spec().name()))
            .anyMatch(
                value -> names.stream().anyMatch(name -> name.isKey() && !name.equals(value)));
  }

  /** The header's index in the sample, or {@link HeaderSearch#NONE}. */
  int find() throws InputException {
    int reach = Math.min(sample.size(), Header.MAX_TITLE_ROWS);
    int first =
        IntStream.range(0, reach).filter(row -> contrast.filled(row) > 1).findFirst().orElse(0);
    for (int row = 0; row < reach; row++) {
      if (HeaderSearch.isUnmistakable(contrast.cells(row), input)) {
        return row;
      }
      if (namesVertex(row)) {
        first = Math.min(first, row);
        break;
      }
    }
    if (sample.getFirst().size() == 2 && sample.getFirst().isEmpty(0)) {
      // A Series of pandas has no name above its keys.
      first = 0;
    }
    if (input.is(InputOption.HEADER, "yes") || isRuled(first)) {
      return first;
    }
    if (!readsLikeHeader(first)) {
      return HeaderSearch.NONE;
    }
    if (namesVertex(first)) {
      throw input.error(
          sample.get(first).line(),
          "cannot tell whether this row is the header, since %s is a vertex"
              .formatted(Wording.quote(vertexIn(first))),
          "say so with " + input.flags(InputOption.HEADER, InputOption.HEADER.choices()));
    }
    return first;
  }

  private boolean namesVertex(int row) {
    return !vertexIn(row).isEmpty();
  }

  /** Empty if the row names none. */
  private String vertexIn(int row) {
    return mayHoldNames.stream()
        .mapToObj(sample.get(row)::text)
        .filter(cell -> VertexCells.isVertex(cell, input))
        .findFirst()
        .orElse("");
  }

  private boolean isRuled(int row) {
    return row + 1 < sample.size() && Header.isRule(sample.get(row + 1)) && !namesVertex(row + 1);
  }

  private boolean readsLikeHeader(int row) {
    List<String> cells = Contrast.studied(contrast.cells(row));
    List<ColumnName> names = ColumnName.of(cells);
    ColumnName overVertices = ColumnName.of(sample.get(row).text(vertexColumn));
    if (names.stream().anyMatch(name -> name.isCalled(input.spec().name()))
        && !NumberText.isDigits(overVertices.text())) {
      return !namesVertex(row) || overVertices.isKnown() || !contrast.recurs(row);
    }
    if (namesVertex(row)) {
      return (overVertices.isKey() && overVertices.isKnown() && !contrast.recurs(row))
          || (overVertices.isKnown() && names.stream().allMatch(ColumnName::isKnown));
    }
    return overVertices.isKnown()
        || overVertices.endsInId()
        || (overVertices.text().isEmpty() && !contrast.recurs(row))
        || namesFilteredColumn(cells)
        || contrast.isMadeUp(row, true);
  }

  private boolean namesFilteredColumn(List<String> cells) {
    return input.spec().values(InputOption.FILTER).stream()
        .map(filter -> filter.replaceFirst("(?s)!?=.*", ""))
        .anyMatch(column -> !NumberText.isDigits(column) && ColumnName.indexOf(cells, column) >= 0);
  }
}

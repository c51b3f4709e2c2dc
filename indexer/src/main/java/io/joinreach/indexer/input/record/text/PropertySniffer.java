package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.record.VertexCells;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.util.List;

/** Tells where the value is in the lines of a property that has no delimiter but spaces. */
final class PropertySniffer {
  private PropertySniffer() {}

  /** Columns of words; or a name and a value, one of which may hold spaces. */
  static Dialect.Layout layout(FirstLines first, boolean hasQuotes, Input input)
      throws InputException {
    List<List<String>> rows =
        first.withQuotesMasked().lines().stream().map(FirstLines::words).toList();
    List<String> given = input.items(InputOption.COLUMNS);
    if (rows.isEmpty()
        || (rows.getFirst().size() > 2 && Header.isUnmistakable(rows.getFirst(), input))
        || given.stream().anyMatch(column -> column.matches("[3-9]|\\d\\d+"))) {
      return Dialect.Layout.WORDS;
    }
    boolean even = rows.stream().map(List::size).distinct().count() == 1;
    if (even && hasQuotes && given.size() != 1) {
      return Dialect.Layout.WORDS;
    }
    List<List<String>> longer = rows.stream().filter(row -> row.size() > 2).toList();
    boolean spacedName = longer.stream().anyMatch(row -> isVertex(allButLast(row), input));
    if (spacedName && given.size() != 1) {
      refuseRivals(longer, input);
      return Dialect.Layout.REST_AND_LAST_WORD;
    }
    boolean nameLast = longer.stream().anyMatch(row -> isVertex(row.subList(1, row.size()), input));
    if (even && !longer.isEmpty() && !nameLast && given.size() != 1) {
      return Dialect.Layout.WORDS;
    }
    return Dialect.Layout.FIRST_WORD_AND_REST;
  }

  /** Where names hold spaces, a value that does too cannot be told from its name. */
  private static void refuseRivals(List<List<String>> rows, Input input) throws InputException {
    for (List<String> row : rows) {
      if (isVertex(row.subList(0, 1), input)) {
        throw input.error(
            0,
            "cannot tell where the name ends in " + Wording.quote(String.join(" ", row)),
            "put a tab before each value; or if each name is the first word, use "
                + input.flag(InputOption.COLUMNS, "1"));
      }
    }
  }

  private static List<String> allButLast(List<String> words) {
    return words.subList(0, words.size() - 1);
  }

  private static boolean isVertex(List<String> words, Input input) {
    return VertexCells.isVertex(String.join(" ", words), input);
  }
}

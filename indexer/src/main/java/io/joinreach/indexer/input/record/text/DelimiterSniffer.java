package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.value.ScoreText;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Works out what separates the fields of a text. A space stands for any run of spaces and tabs. */
final class DelimiterSniffer {
  private static final List<Character> MARKS =
      Dialect.DELIMITERS.stream().filter(delimiter -> delimiter != ' ').toList();

  private static final Pattern COMMA_BETWEEN_FIELDS = Pattern.compile("\\D,\\S|,[^\\d ]");

  private final FirstLines first;
  private final Input input;

  DelimiterSniffer(FirstLines first, Input input) {
    this.first = first;
    this.input = input;
  }

  /** The delimiter that the user or the file names, or {@link Dialect#UNKNOWN}. */
  char chosen(Format format) {
    for (char delimiter : Dialect.DELIMITERS) {
      if (input.is(InputOption.DELIMITER, InputOption.delimiterName(delimiter))) {
        return delimiter;
      }
    }
    if (first.lines().stream().allMatch(line -> line.indexOf(Dialect.CONTROL_A) > 0)
        && first.lines().size() > 1) {
      return Dialect.CONTROL_A;
    }
    if (format == Format.TSV) {
      return '\t';
    }
    return format == Format.CSV
            && first.announced() == Dialect.UNKNOWN
            && first.share(',') > 0
            && first.share(';') == 0
        ? ','
        : first.announced();
  }

  /** The delimiter that cuts one of the first lines into an unmistakable header, if any does. */
  char ofHeader() {
    for (String line :
        first.lines().subList(0, Math.min(first.lines().size(), Header.MAX_TITLE_ROWS))) {
      for (char delimiter : Dialect.DELIMITERS) {
        boolean fits = delimiter != ' ' || MARKS.stream().allMatch(d -> first.share(d) < 0.5);
        if (line.indexOf(delimiter) >= 0
            && fits
            && Header.isUnmistakable(FirstLines.cells(line.replace("\"", ""), delimiter), input)
            && (delimiter != ' ' || input.isGraph() || first.share(' ') > 0.5)) {
          return delimiter;
        }
      }
    }
    return Dialect.UNKNOWN;
  }

  /** The delimiter that most lines have equally often, or a space if half of them have none. */
  char steadiest() throws InputException {
    if (first.areNetworkxEdges() || mixesTabsAndSpaces()) {
      return ' ';
    }
    char best = ' ';
    long bestSteadiness = 0;
    for (char delimiter : MARKS) {
      long steadiness = isCommon(delimiter) ? steadiness(delimiter) : 0;
      if (steadiness > bestSteadiness && (best != '\t' || first.share('\t') < 1)) {
        best = delimiter;
        bestSteadiness = steadiness;
      } else if (steadiness > 0 && steadiness == bestSteadiness && best != '\t') {
        requireNoRival(best, delimiter);
      }
    }
    return best;
  }

  /** Tabs on some lines, spaces on most, and the same number of words on all. */
  private boolean mixesTabsAndSpaces() {
    double tabs = first.share('\t');
    return tabs > 0
        && tabs <= 0.5
        && first.lines().stream().map(line -> FirstLines.words(line).size()).distinct().count()
            == 1;
  }

  /** In a list, a few names may hold a delimiter; in a graph, every row but a faulty one does. */
  private boolean isCommon(char delimiter) {
    double share = first.share(delimiter);
    if (!input.isRanking() || delimiter == '\t' || share == 1) {
      return share >= 0.5 || (share > 0 && !input.isRanking() && first.share(' ') == 0);
    }
    long scored =
        first.lines().stream()
            .map(line -> FirstLines.cells(line, delimiter))
            .filter(cells -> cells.size() > 1 && cells.stream().anyMatch(ScoreText::isScore))
            .count();
    return share > 0.9 || (scored > 0 && share >= 0.5) || (scored > 0 && input.hasTableExtension());
  }

  private void requireNoRival(char best, char rival) throws InputException {
    // A comma that always comes before a space, or between digits, is part of a field.
    if (rival != ',' || first.lines().stream().anyMatch(COMMA_BETWEEN_FIELDS.asPredicate())) {
      throw input.error(
          0,
          "cannot tell whether %c or %c separates the fields".formatted(best, rival),
          "choose with %s or %s"
              .formatted(
                  input.flag(InputOption.DELIMITER, InputOption.delimiterName(best)),
                  input.flag(InputOption.DELIMITER, InputOption.delimiterName(rival))));
    }
  }

  /** How many lines have the delimiter as often as is most usual. */
  private long steadiness(char delimiter) {
    Map<Long, Long> linesByCount = new HashMap<>();
    for (String line : first.lines()) {
      linesByCount.merge(line.chars().filter(c -> c == delimiter).count(), 1L, Long::sum);
    }
    linesByCount.remove(0L);
    return Collections.max(linesByCount.values());
  }
}

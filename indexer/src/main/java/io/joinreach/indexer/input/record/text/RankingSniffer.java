package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.ScoreText;
import io.joinreach.indexer.input.value.ShortYears;
import java.util.List;
import java.util.function.Predicate;

/** Tells where the score is in the lines of a ranking that has no delimiter but spaces. */
final class RankingSniffer {
  private RankingSniffer() {}

  /** A name and a score, either of which may hold spaces; failing that, a list of names. */
  static Dialect.Layout layout(FirstLines first, boolean hasQuotes, Input input)
      throws InputException {
    List<List<String>> rows = first.lines().stream().map(FirstLines::words).toList();
    boolean chosen =
        input.has(InputOption.DELIMITER) || input.items(InputOption.COLUMNS).size() > 1;
    if (mostly(rows, row -> row.size() > 2 && DateText.parse(allButFirst(row)) != null)) {
      return Dialect.Layout.FIRST_WORD_AND_REST;
    }
    boolean scoreLast = mostly(rows, row -> row.size() > 1 && isScoreOrMissing(row.getLast()));
    boolean scoreFirst = mostly(rows, row -> row.size() > 1 && isScoreOrMissing(row.getFirst()));
    boolean even = rows.stream().skip(1).map(List::size).distinct().count() <= 1;
    boolean severalScores =
        mostly(rows, row -> row.stream().filter(ScoreText::isScore).count() > 1);
    if (chosen || (even && severalScores) || (scoreFirst && scoreLast) || hasQuotes) {
      boolean table = chosen || scoreFirst || scoreLast || severalScores;
      return table ? Dialect.Layout.WORDS : Dialect.Layout.LIST;
    }
    if (scoreLast && endsInPartOfName(first, rows, input)) {
      return Dialect.Layout.LIST;
    }
    if (scoreLast) {
      return Dialect.Layout.REST_AND_LAST_WORD;
    }
    if (scoreFirst) {
      return Dialect.Layout.FIRST_WORD_AND_REST;
    }
    boolean scoreInside = mostly(rows, row -> row.size() > 2 && isScoreOrMissing(row.get(1)));
    return (even && scoreInside) || new DelimiterSniffer(first, input).ofHeader() == ' '
        ? Dialect.Layout.WORDS
        : Dialect.Layout.LIST;
  }

  /** A size or a version after a space may be part of a name, as in "Room 12B" and "Boston 10K". */
  private static boolean endsInPartOfName(FirstLines first, List<List<String>> rows, Input input)
      throws InputException {
    boolean plainScores =
        mostly(
            rows,
            row -> ScoreText.isMeasurement(row.getLast()) || ScoreText.isMissing(row.getLast()));
    if (plainScores
        || input.has(InputOption.SCORES)
        || input.has(InputOption.DATE_ORDER)
        || !ScoreText.isScore(rows.getFirst().getLast())
        || first.lines().stream().anyMatch(line -> line.contains("  "))) {
      return false;
    }
    if (rows.stream().map(row -> row.subList(0, row.size() - 1)).distinct().count() < rows.size()
        || rows.stream().allMatch(row -> row.getLast().matches("[\\d.]+B"))) {
      return true;
    }
    String last = rows.getFirst().getLast();
    if (!ShortYears.mayHave(last)
        && rows.stream().anyMatch(row -> Character.isUpperCase(row.getFirst().charAt(0)))) {
      throw input.error(
          0,
          "cannot tell whether %s is a score, or the end of a name".formatted(Wording.quote(last)),
          "for a score use %s; for a list of names, %s"
              .formatted(
                  input.flag(InputOption.SCORES, ScoreText.isSize(last) ? "size" : "version"),
                  input.flag(InputOption.FORMAT, "list")));
    }
    return false;
  }

  /** True of more than half of the rows, not counting a first that may be a header. */
  private static boolean mostly(List<List<String>> rows, Predicate<List<String>> test) {
    long passing = rows.stream().filter(test).count();
    boolean header = rows.size() > 1 && rows.getFirst().size() > 1 && !test.test(rows.getFirst());
    return 2 * passing > rows.size() - (header && rows.size() > 2 ? 1 : 0);
  }

  private static boolean isScoreOrMissing(String word) {
    return ScoreText.isScore(word) || ScoreText.isMissing(word);
  }

  private static String allButFirst(List<String> words) {
    return String.join(" ", words.subList(1, words.size()));
  }
}

package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import java.util.List;
import java.util.regex.Pattern;

/** Tells adjacency lines from a table whose fields are separated by spaces. */
final class AdjacencySniffer {
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{7,64}");
  private static final int FULL_HASH_LENGTH = 40;

  private AdjacencySniffer() {}

  /** Lines of differing lengths, each about another vertex, with no column of measurements. */
  static boolean isAdjacency(FirstLines first, Input input) {
    if (isCommitList(first)) {
      return true;
    }
    List<List<String>> rows =
        first.lines().stream().map(AdjacencySniffer::wordsBeforeComment).toList();
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row.getFirst().endsWith(":"))) {
      return true;
    }
    return !input.hasTableExtension()
        && !Header.standsOverRowNumbers(rows)
        && rows.stream().map(List::size).distinct().count() > 1
        && rows.stream().anyMatch(row -> row.size() > 1)
        && rows.stream().map(List::getFirst).distinct().count() == rows.size()
        && !first.areNetworkxEdges()
        && !hasMeasurements(rows, 1)
        && !hasMeasurements(rows, 2);
  }

  /** Hashes of one length and nothing else, as git prints commits and their parents. */
  static boolean isCommitList(FirstLines first) {
    if (first.lines().isEmpty()) {
      return false;
    }
    int length = FirstLines.words(first.lines().getFirst()).getFirst().length();
    boolean anyLetter = false;
    for (String line : first.lines()) {
      for (String word : FirstLines.words(line)) {
        if (word.length() != length || !HASH.matcher(word).matches()) {
          return false;
        }
        anyLetter |= !word.chars().allMatch(Character::isDigit);
      }
    }
    String middle = first.lines().get(first.lines().size() / 2);
    return anyLetter
        && (first.share(' ') > 0
            || (length == FULL_HASH_LENGTH && FirstLines.words(middle).size() <= 2));
  }

  private static boolean hasMeasurements(List<List<String>> rows, int column) {
    List<String> values =
        rows.stream().filter(row -> row.size() > column).map(row -> row.get(column)).toList();
    boolean numberedVertices = rows.stream().allMatch(row -> NumberText.isDigits(row.getFirst()));
    return !values.isEmpty()
        && values.stream().allMatch(ScoreText::isMeasurement)
        && (numberedVertices
            ? !values.stream().allMatch(NumberText::isDigits)
            : rows.stream().noneMatch(row -> ScoreText.isMeasurement(row.getFirst())));
  }

  static List<String> wordsBeforeComment(String line) {
    List<String> words = FirstLines.words(line);
    return words.indexOf("#") > 0 ? words.subList(0, words.indexOf("#")) : words;
  }
}

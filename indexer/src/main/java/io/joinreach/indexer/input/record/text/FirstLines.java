package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The lines at the top of a text from which its {@link Dialect} is worked out.
 *
 * @param lines those that are neither blank, comments, a footer nor part of the preamble
 * @param preambleLines how many lines at the top are no part of the table
 * @param announced the delimiter that a {@code sep=} line names, or {@link Dialect#UNKNOWN}
 * @param comments whether a line that starts with {@code #} is a comment
 */
record FirstLines(List<String> lines, int preambleLines, char announced, boolean comments) {
  private static final int SAMPLE_LINES = 1000;
  private static final Pattern SPACES = Pattern.compile("[ \t]+");
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([\t;|,])\"?[\t;|, ]*");
  private static final Pattern NETWORKX_EDGE = Pattern.compile("[^\\s,;|]+ [^\\s,;|]+ \\{.*}");
  private static final Pattern HASHTAG_FIELD = Pattern.compile("^[^#].*[\t;|,] ?#\\p{L}");

  static FirstLines of(String head, Input input) {
    List<String> all = head.lines().limit(SAMPLE_LINES).toList();
    char announced = Dialect.UNKNOWN;
    int preamble = 0;
    for (; preamble < all.size(); preamble++) {
      String line = all.get(preamble);
      Matcher sep = SEP_LINE.matcher(line);
      if (sep.matches()) {
        announced = sep.group(1).charAt(0);
      } else if (!line.isBlank() && !isPercentComment(line, input)) {
        break;
      }
    }
    List<String> filled = all.stream().skip(preamble).filter(line -> !line.isBlank()).toList();
    boolean comments =
        input.has(InputOption.COMMENTS)
            ? input.is(InputOption.COMMENTS, "yes")
            : !hasHashtags(filled, input);
    List<String> data =
        filled.stream()
            .filter(line -> !comments || !line.startsWith("#"))
            .filter(line -> Footer.count(line) == Footer.NONE)
            .toList();
    return new FirstLines(data, preamble, announced, comments);
  }

  /** As at the top of a KONECT file. */
  private static boolean isPercentComment(String line, Input input) {
    return (line.equals("%") || line.startsWith("% ")) && !input.is(InputOption.COMMENTS, "no");
  }

  /** Names start with {@code #} if most rows do, or some do and so do other fields. */
  private static boolean hasHashtags(List<String> filled, Input input) {
    List<String> marked = filled.stream().filter(line -> line.startsWith("#")).toList();
    if (marked.isEmpty() || !marked.stream().allMatch(Dialect::startsLikeHashtag)) {
      return false;
    }
    boolean names =
        marked.size() == filled.size()
            || filled.stream().anyMatch(line -> HASHTAG_FIELD.matcher(line).find());
    if (names) {
      input.note("a line that starts with # is data, since names do");
    }
    return names;
  }

  FirstLines withQuotesMasked() {
    List<String> masked = lines.stream().map(Quotes::mask).toList();
    return new FirstLines(masked, preambleLines, announced, comments);
  }

  /** The fraction of the lines that have the delimiter. */
  double share(char delimiter) {
    int having = 0;
    for (String line : lines) {
      having += line.strip().indexOf(delimiter) >= 0 || endsInTab(line, delimiter) ? 1 : 0;
    }
    return having / Math.max(1.0, lines.size());
  }

  private static boolean endsInTab(String line, char delimiter) {
    return delimiter == '\t' && line.endsWith("\t");
  }

  /** Whether all lines are like <code>a b {'weight': 3}</code>. */
  boolean areNetworkxEdges() {
    return lines.stream().allMatch(NETWORKX_EDGE.asMatchPredicate());
  }

  static List<String> cells(String line, char delimiter) {
    return delimiter == ' '
        ? words(line)
        : Stream.of(line.split("\\" + delimiter, -1)).map(String::strip).toList();
  }

  static List<String> words(String line) {
    return List.of(SPACES.split(line.strip(), -1));
  }
}

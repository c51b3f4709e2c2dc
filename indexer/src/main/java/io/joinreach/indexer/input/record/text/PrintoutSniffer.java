package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.spec.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the geometry of a printed table: from its rules, or else from the gaps that all lines
 * share.
 */
final class PrintoutSniffer {
  private static final int SAMPLE_LINES = 1000;
  private static final Pattern RUN = Pattern.compile("\\S++");
  private static final Pattern HEADER_CELL = Pattern.compile("\\S++(?: \\S++)*+");

  private PrintoutSniffer() {}

  /** Null unless a rule stands near the top, with a header or rows that fit it. */
  static @Nullable Dialect ruled(String head) {
    if (head.lines().limit(Header.MAX_TITLE_ROWS).noneMatch(Printout::isRule)) {
      return null;
    }
    List<String> lines = head.lines().limit(SAMPLE_LINES).toList();
    for (int at = 0; at < Math.min(lines.size(), Header.MAX_TITLE_ROWS); at++) {
      if (Printout.isRule(lines.get(at))) {
        Dialect dialect = around(lines, at);
        if (dialect != null) {
          return dialect;
        }
      }
    }
    return null;
  }

  private static @Nullable Dialect around(List<String> lines, int at) {
    String rule = lines.get(at).stripTrailing();
    List<Integer> joints =
        IntStream.range(0, rule.length()).filter(i -> isJoint(rule.charAt(i))).boxed().toList();
    boolean boxed = !joints.isEmpty() && rule.substring(0, joints.getFirst()).isBlank();
    if (boxed) {
      return inBox(lines, at, joints);
    }
    if (at == 0 || lines.get(at - 1).isBlank()) {
      return null;
    }
    List<Integer> starts = new ArrayList<>(List.of(0));
    joints.forEach(joint -> starts.add(joint + 1));
    if (joints.isEmpty()) {
      RUN.matcher(rule).results().skip(1).forEach(run -> starts.add(run.start()));
    }
    Printout printout =
        new Printout(starts, joints.isEmpty() ? Printout.Style.ALIGNED : Printout.Style.BARRED, 1);
    // One stroke under a line is a title's, unless a footer shows a console.
    boolean isTable =
        starts.size() > 1
            || lines.stream().anyMatch(line -> Footer.count(line.strip()) != Footer.NONE);
    if (!isTable || printout.cut(lines.get(at - 1)) == null) {
      return null;
    }
    return Dialect.of(
        printout.barred() || linesUp(lines, at, printout)
            ? printout
            : new Printout(starts, Printout.Style.UNPADDED, 1),
        at - 1);
  }

  private static boolean isJoint(char c) {
    return c != '-' && c != '=' && c != ' ' && !Printout.isLevelStroke(c);
  }

  /** Asked to trim its fields, sqlcmd leaves single spaces between them under the same rule. */
  private static boolean linesUp(List<String> lines, int rule, Printout printout) {
    return lines.stream()
        .skip(rule + 1L)
        .takeWhile(line -> !line.isBlank() && Footer.count(line.strip()) == Footer.NONE)
        .allMatch(line -> printout.cut(line) != null);
  }

  /** The lines above a second rule are the header, unless that rule closes the box. */
  private static @Nullable Dialect inBox(List<String> lines, int top, List<Integer> joints) {
    List<Integer> starts =
        joints.stream().limit(joints.size() - 1L).map(joint -> joint + 1).toList();
    Printout bare = new Printout(starts, Printout.Style.BOXED, 0);
    if (starts.isEmpty() || top + 1 == lines.size() || bare.cut(lines.get(top + 1)) == null) {
      return null;
    }
    for (int above = 1; above <= 3 && top + above + 2 < lines.size(); above++) {
      if (Printout.isRule(lines.get(top + above + 1))) {
        boolean rowsFollow = bare.cut(lines.get(top + above + 2)) != null;
        return Dialect.of(new Printout(starts, Printout.Style.BOXED, rowsFollow ? above : 0), top);
      }
    }
    return Dialect.of(bare, top);
  }

  /**
   * Null unless every value lines up with one of the first line, and cutting there gives other
   * fields than cutting at each space would.
   */
  static @Nullable Dialect aligned(FirstLines first, String head, Input input) {
    List<String> lines = first.lines();
    if (lines.size() < 2
        || !lines.getFirst().contains("  ")
        || Stream.of(',', ';', '|').anyMatch(mark -> first.share(mark) > 0.5)
        || lines.stream().anyMatch(line -> line.contains("\t") || line.contains("\""))) {
      return null;
    }
    List<MatchResult> names = namesOf(lines, input);
    if (names.size() < 2) {
      return null;
    }
    List<Integer> starts = startsOf(lines, names);
    if (starts == null) {
      return null;
    }
    Printout printout =
        new Printout(starts, Printout.Style.ALIGNED, isHeader(names, input) ? 1 : 0);
    boolean differs = false;
    for (String line : lines) {
      List<String> fields = printout.cut(line);
      List<String> words = FirstLines.words(line);
      if (fields == null
          || (starts.size() == 2 && words.size() == 2 && fields.getLast().isBlank())) {
        return null;
      }
      differs |= !fields.stream().map(String::strip).toList().equals(words);
    }
    return differs ? Dialect.of(printout, head.lines().toList().indexOf(lines.getFirst())) : null;
  }

  /** The cells of the first line: phrases with two spaces between them, or else words. */
  private static List<MatchResult> namesOf(List<String> lines, Input input) {
    List<MatchResult> words = RUN.matcher(lines.getFirst()).results().toList();
    List<MatchResult> phrases = HEADER_CELL.matcher(lines.getFirst()).results().toList();
    for (List<MatchResult> names : List.of(words, phrases)) {
      if (isHeader(names, input) && startsOf(lines, names) != null) {
        return names;
      }
    }
    return areParted(lines, phrases) ? phrases : List.of();
  }

  private static boolean isHeader(List<MatchResult> cells, Input input) {
    List<String> names = cells.stream().map(MatchResult::group).toList();
    return Header.isUnmistakable(names, input)
        || names.stream().allMatch(name -> name.matches("[A-Z][A-Z _%]+") && name.length() > 2);
  }

  /**
   * Without a header to go by, two spaces must part the cells of every line, and no cell may list
   * others.
   */
  private static boolean areParted(List<String> lines, List<MatchResult> first) {
    List<List<String>> rows =
        lines.stream()
            .map(line -> HEADER_CELL.matcher(line).results().map(MatchResult::group).toList())
            .toList();
    Set<String> names = rows.stream().map(List::getFirst).collect(Collectors.toSet());
    boolean tailsHaveSpaces = names.stream().anyMatch(name -> name.contains(" "));
    return rows.stream().allMatch(row -> row.size() <= first.size())
        && (tailsHaveSpaces || first.size() > 2)
        && names.stream().noneMatch(name -> name.endsWith(":"))
        && 2 * rows.stream().filter(row -> row.size() == first.size()).count() > rows.size()
        && rows.stream()
            .flatMap(row -> row.stream().skip(1))
            .noneMatch(cell ->
                cell.contains(" ") && FirstLines.words(cell).stream().anyMatch(names::contains));
  }

  /**
   * A column starts at its name if a gap is there in all lines, or else just after the name before.
   */
  private static @Nullable List<Integer> startsOf(List<String> lines, List<MatchResult> names) {
    List<Integer> starts = new ArrayList<>(List.of(0));
    int indexEnd =
        RUN.matcher(lines.getLast()).results().findFirst().map(MatchResult::end).orElse(0);
    if (indexEnd < names.getFirst().start() && isGap(lines, indexEnd)) {
      starts.add(indexEnd + 1);
    }
    for (int column = 1; column < names.size(); column++) {
      int left = names.get(column).start() - 1;
      int right = names.get(column - 1).end();
      if (!isGap(lines, left) && !isGap(lines, right)) {
        return null;
      }
      boolean flushRight =
          isGap(lines, right) && isGap(lines, names.get(column).end()) && isFlush(lines, right);
      starts.add((flushRight || !isGap(lines, left) ? right : left) + 1);
    }
    return starts;
  }

  /** Whether every line has a value that ends here. */
  private static boolean isFlush(List<String> lines, int end) {
    return lines.stream().noneMatch(line -> isGap(List.of(line), end - 1));
  }

  private static boolean isGap(List<String> lines, int position) {
    return lines.stream()
        .allMatch(line ->
            position >= line.codePointCount(0, line.length())
                || line.charAt(line.offsetByCodePoints(0, position)) == ' ');
  }
}

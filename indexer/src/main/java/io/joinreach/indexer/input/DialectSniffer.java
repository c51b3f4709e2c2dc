package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out the {@link Dialect} of a table, list or adjacency file from its first lines. */
final class DialectSniffer {
  private static final int SAMPLE_LINES = 1000;

  /** In the order of preference. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final List<Character> ALL_DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  private static final Pattern SPACES = Pattern.compile("[ \t]+");
  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([\t;|,])\"?[\t;|, ]*");
  private static final Pattern QUOTED =
      Pattern.compile("(?<![^\t;|, \r\n])\"[^\"]*+(?:\"\"[^\"]*+){0,200}+\"(?![^\t;|, \r\n])");
  private static final Pattern NETWORKX_EDGE = Pattern.compile("[^\\s,;|]+ [^\\s,;|]+ \\{.*}");
  private static final Pattern COMMA_BETWEEN_FIELDS = Pattern.compile("\\D,\\S|,[^\\d ]");
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{7,64}");
  private static final Pattern HASHTAG_FIELD = Pattern.compile("^[^#].*[\t;|,] ?#\\p{L}");

  private final Input input;
  private final Format format;
  private final String head;
  private int preambleLines;
  private char announced;
  private boolean comments;
  private List<String> lines = List.of();

  private DialectSniffer(Text text, Format format, Input input) {
    this.input = input;
    this.format = format;
    this.head = text.wholeLines();
  }

  static Dialect sniff(Text text, Format format, Input input) throws IOException {
    Dialect dialect = new DialectSniffer(text, format, input).sniff();
    if (dialect.delimiter() == ' ' && !input.isRanking() && text.head().indexOf('\u00A0') >= 0) {
      input.warn(
          0,
          "the file has no-break spaces, which are read as part of a name",
          "if they are to separate names, replace them with plain spaces");
    }
    if (dialect.delimiter() == '\t' && !input.has(InputOption.QUOTES)) {
      long line = lineOfStrayQuote(text.wholeLines());
      if (line > 0) {
        input.note("quotation marks are ordinary characters, as line " + line + " shows");
        return dialect.withoutQuotes();
      }
    }
    return dialect;
  }

  private Dialect sniff() throws InputException {
    takeSample();
    if (format == Format.LIST) {
      return dialect(Dialect.Layout.LIST, '\n', false);
    }
    char delimiter = chosenDelimiter();
    if (delimiter == 0 && format != Format.ADJACENCY) {
      delimiter = delimiterOfHeader();
      if (delimiter == ' ' && !input.isRanking()) {
        return dialect(Dialect.Layout.WORDS, ' ', false);
      }
    }
    if (delimiter == 0) {
      lines = lines.stream().map(line -> QUOTED.matcher(line).replaceAll("q")).toList();
      delimiter = isCommitList() ? ' ' : steadiestDelimiter();
    }
    if (delimiter != ' ') {
      return dialect(Dialect.Layout.DELIMITED, delimiter, format == Format.ADJACENCY);
    }
    return input.isRanking()
        ? spacedRanking()
        : dialect(Dialect.Layout.WORDS, ' ', format == Format.ADJACENCY || isAdjacency());
  }

  private Dialect dialect(Dialect.Layout layout, char delimiter, boolean isAdjacency) {
    boolean quotes = !input.is(InputOption.QUOTES, "no");
    return new Dialect(layout, delimiter, quotes, comments, preambleLines, isAdjacency);
  }

  private void takeSample() {
    List<String> all = head.lines().limit(SAMPLE_LINES).toList();
    for (; preambleLines < all.size(); preambleLines++) {
      String line = all.get(preambleLines);
      Matcher sep = SEP_LINE.matcher(line);
      if (sep.matches()) {
        announced = sep.group(1).charAt(0);
      } else if (!line.isBlank() && !line.equals("%") && !line.startsWith("% ")) {
        break;
      }
    }
    List<String> filled =
        all.subList(preambleLines, all.size()).stream().filter(line -> !line.isBlank()).toList();
    comments =
        input.has(InputOption.COMMENTS)
            ? input.is(InputOption.COMMENTS, "yes")
            : !hasHashtags(filled);
    lines = filled.stream().filter(line -> !comments || !line.startsWith("#")).toList();
  }

  /** Names start with {@code #} if most rows do, or some do and so do other fields. */
  private boolean hasHashtags(List<String> filled) {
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

  private char chosenDelimiter() {
    for (char delimiter : ALL_DELIMITERS) {
      if (input.is(InputOption.DELIMITER, Dialect.delimiterName(delimiter))) {
        return delimiter;
      }
    }
    if (format == Format.TSV) {
      return '\t';
    }
    return format == Format.CSV && announced == 0 && share(',') > 0 && share(';') == 0
        ? ','
        : announced;
  }

  /** The delimiter that cuts one of the first lines into an unmistakable header, or 0. */
  private char delimiterOfHeader() {
    for (String line : lines.subList(0, Math.min(lines.size(), Header.MAX_TITLE_ROWS))) {
      for (char delimiter : ALL_DELIMITERS) {
        boolean fits = delimiter != ' ' || DELIMITERS.stream().allMatch(d -> share(d) < 0.5);
        if (line.indexOf(delimiter) >= 0
            && fits
            && Header.isUnmistakable(cells(line.replace("\"", ""), delimiter), input)
            && (delimiter != ' ' || !input.isRanking() || share(' ') > 0.5)) {
          return delimiter;
        }
      }
    }
    return 0;
  }

  /** The delimiter that most lines have equally often, or a space if half of them have none. */
  private char steadiestDelimiter() throws InputException {
    if (lines.stream().allMatch(NETWORKX_EDGE.asMatchPredicate()) || mixesTabsAndSpaces()) {
      return ' ';
    }
    char best = ' ';
    long bestSteadiness = 0;
    for (char delimiter : DELIMITERS) {
      long steadiness = isCommon(delimiter) ? steadiness(delimiter) : 0;
      if (steadiness > bestSteadiness && (best != '\t' || share('\t') < 1)) {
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
    double tabs = share('\t');
    return tabs > 0
        && tabs <= 0.5
        && lines.stream().map(line -> words(line).size()).distinct().count() == 1;
  }

  /** In a list, a few names may hold a delimiter; in a graph, every row but a faulty one does. */
  private boolean isCommon(char delimiter) {
    double share = share(delimiter);
    if (!input.isRanking() || delimiter == '\t' || share == 1) {
      return share >= 0.5 || (share > 0 && !input.isRanking() && share(' ') == 0);
    }
    long scored =
        lines.stream()
            .map(line -> cells(line, delimiter))
            .filter(cells -> cells.size() > 1 && cells.stream().anyMatch(ScoreColumn::isScore))
            .count();
    return share > 0.9 || (scored > 0 && share >= 0.5) || (scored > 0 && hasTableExtension());
  }

  private void requireNoRival(char best, char rival) throws InputException {
    // A comma that always comes before a space, or between digits, is part of a field.
    if (rival != ',' || lines.stream().anyMatch(COMMA_BETWEEN_FIELDS.asPredicate())) {
      throw input.error(
          0,
          "cannot tell whether %c or %c separates the fields".formatted(best, rival),
          "choose with %s or %s"
              .formatted(
                  input.flag(InputOption.DELIMITER, Dialect.delimiterName(best)),
                  input.flag(InputOption.DELIMITER, Dialect.delimiterName(rival))));
    }
  }

  private double share(char delimiter) {
    int having = 0;
    for (String line : lines) {
      having += line.strip().indexOf(delimiter) >= 0 || endsInTab(line, delimiter) ? 1 : 0;
    }
    return having / Math.max(1.0, lines.size());
  }

  private static boolean endsInTab(String line, char delimiter) {
    return delimiter == '\t' && line.endsWith("\t");
  }

  /** How many lines have the delimiter as often as is most usual. */
  private long steadiness(char delimiter) {
    Map<Long, Long> linesByCount = new HashMap<>();
    for (String line : lines) {
      linesByCount.merge(line.chars().filter(c -> c == delimiter).count(), 1L, Long::sum);
    }
    linesByCount.remove(0L);
    return Collections.max(linesByCount.values());
  }

  /** Hashes of one length and nothing else, as git prints commits and their parents. */
  private boolean isCommitList() {
    if (input.isRanking() || lines.isEmpty()) {
      return false;
    }
    int length = words(lines.getFirst()).getFirst().length();
    boolean anyLetter = false;
    for (String line : lines) {
      for (String word : words(line)) {
        if (word.length() != length || !HASH.matcher(word).matches()) {
          return false;
        }
        anyLetter |= !word.chars().allMatch(Character::isDigit);
      }
    }
    return anyLetter && (share(' ') > 0 || (length == 40 && steadiestWordCount() <= 2));
  }

  private int steadiestWordCount() {
    return words(lines.get(lines.size() / 2)).size();
  }

  /** Lines of differing lengths, each about another vertex, with no column of measurements. */
  private boolean isAdjacency() {
    if (format != Format.TABLE || input.has(InputOption.FORMAT) || hasColumnFlags()) {
      return false;
    }
    if (isCommitList()) {
      return true;
    }
    List<List<String>> rows = lines.stream().map(DialectSniffer::wordsBeforeComment).toList();
    if (!rows.isEmpty() && rows.stream().allMatch(row -> row.getFirst().endsWith(":"))) {
      return true;
    }
    return !hasTableExtension()
        && rows.stream().map(List::size).distinct().count() > 1
        && rows.stream().anyMatch(row -> row.size() > 1)
        && rows.stream().map(List::getFirst).distinct().count() == rows.size()
        && !lines.stream().allMatch(NETWORKX_EDGE.asMatchPredicate())
        && !hasMeasurements(rows, 1)
        && !hasMeasurements(rows, 2);
  }

  private static boolean hasMeasurements(List<List<String>> rows, int column) {
    List<String> values =
        rows.stream().filter(row -> row.size() > column).map(row -> row.get(column)).toList();
    boolean numberedVertices = rows.stream().allMatch(row -> NumberText.isDigits(row.getFirst()));
    return !values.isEmpty()
        && values.stream().allMatch(ScoreColumn::isScore)
        && (numberedVertices
            ? !values.stream().allMatch(NumberText::isDigits)
            : rows.stream().noneMatch(row -> ScoreColumn.isScore(row.getFirst())));
  }

  /** A name and a score, either of which may hold spaces; failing that, a list of names. */
  private Dialect spacedRanking() {
    List<List<String>> rows = lines.stream().map(DialectSniffer::words).toList();
    boolean chosen =
        input.has(InputOption.DELIMITER) || input.items(InputOption.COLUMNS).size() > 1;
    if (mostly(rows, row -> row.size() > 2 && DateText.parse(allButFirst(row)) != null)) {
      return dialect(Dialect.Layout.FIRST_WORD_AND_REST, ' ', false);
    }
    boolean scoreLast = mostly(rows, row -> row.size() > 1 && isScoreOrMissing(row.getLast()));
    boolean scoreFirst = mostly(rows, row -> row.size() > 1 && isScoreOrMissing(row.getFirst()));
    boolean even = rows.stream().skip(1).map(List::size).distinct().count() <= 1;
    boolean severalScores =
        mostly(rows, row -> row.stream().filter(ScoreColumn::isScore).count() > 1);
    if (chosen || (even && severalScores) || (scoreFirst && scoreLast) || hasQuotes()) {
      boolean table = chosen || scoreFirst || scoreLast || severalScores;
      return dialect(table ? Dialect.Layout.WORDS : Dialect.Layout.LIST, table ? ' ' : '\n', false);
    }
    if (scoreLast) {
      return dialect(Dialect.Layout.REST_AND_LAST_WORD, ' ', false);
    }
    if (scoreFirst) {
      return dialect(Dialect.Layout.FIRST_WORD_AND_REST, ' ', false);
    }
    boolean scoreInside = mostly(rows, row -> row.size() > 2 && isScoreOrMissing(row.get(1)));
    return (even && scoreInside) || delimiterOfHeader() == ' '
        ? dialect(Dialect.Layout.WORDS, ' ', false)
        : dialect(Dialect.Layout.LIST, '\n', false);
  }

  /** True of more than half of the rows, not counting a first that may be a header. */
  private static boolean mostly(List<List<String>> rows, Predicate<List<String>> test) {
    long passing = rows.stream().filter(test).count();
    boolean header = rows.size() > 1 && rows.getFirst().size() > 1 && !test.test(rows.getFirst());
    return 2 * passing > rows.size() - (header && rows.size() > 2 ? 1 : 0);
  }

  private static boolean isScoreOrMissing(String word) {
    return ScoreColumn.isScore(word) || ScoreColumn.isMissing(word);
  }

  private boolean hasQuotes() {
    return QUOTED.matcher(head).find();
  }

  private boolean hasColumnFlags() {
    return input.has(InputOption.COLUMNS) || input.is(InputOption.HEADER, "yes");
  }

  private boolean hasTableExtension() {
    return input.extension().equals("csv") || input.extension().equals("tsv");
  }

  /** The first line with a field that starts with a quotation mark but is not quoted, or 0. */
  private static long lineOfStrayQuote(String head) {
    if (head.indexOf('"') < 0) {
      return 0;
    }
    byte[] bytes = head.getBytes(UTF_8);
    long line = 1;
    boolean atFieldStart = true;
    for (int at = 0; at < bytes.length; at++) {
      line += bytes[at] == '\n' ? 1 : 0;
      boolean opens = atFieldStart && bytes[at] == '"';
      atFieldStart = endsField(bytes[at]) || (atFieldStart && bytes[at] == ' ');
      if (opens) {
        at = SpacedRows.closingQuote(bytes, at + 1, bytes.length);
        int after = at + 1;
        while (after < bytes.length && bytes[after] == ' ') {
          after++;
        }
        if (after < bytes.length && !endsField(bytes[after])) {
          return line;
        }
      }
    }
    return 0;
  }

  private static boolean endsField(byte b) {
    return b == '\t' || b == '\n' || b == '\r';
  }

  private static List<String> cells(String line, char delimiter) {
    return delimiter == ' '
        ? words(line)
        : Stream.of(line.split("\\" + delimiter, -1)).map(String::strip).toList();
  }

  private static List<String> words(String line) {
    return List.of(SPACES.split(line.strip(), -1));
  }

  private static List<String> wordsBeforeComment(String line) {
    List<String> words = words(line);
    return words.indexOf("#") > 0 ? words.subList(0, words.indexOf("#")) : words;
  }

  private static String allButFirst(List<String> words) {
    return String.join(" ", words.subList(1, words.size()));
  }
}

package io.joinreach.indexer.input.record.text;

import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the lines of a text are cut into fields.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param quotes whether quotation marks quote
 * @param comments whether a line that starts with {@code #} is a comment
 * @param preambleLines how many lines at the top are no part of the table
 * @param isAdjacency whether a row is a vertex and any number of others that it has arcs to
 * @param printout null unless the layout is {@link Layout#PRINTED}
 * @param columns their names, if the dialect has its own and so no header
 */
public record Dialect(
    Layout layout,
    char delimiter,
    boolean quotes,
    boolean comments,
    int preambleLines,
    boolean isAdjacency,
    @Nullable Printout printout,
    List<String> columns) {
  enum Layout {
    DELIMITED,
    WORDS,
    /** Two fields, of which the second may hold spaces. */
    FIRST_WORD_AND_REST,
    /** Two fields, of which the first may hold spaces. */
    REST_AND_LAST_WORD,
    LIST,
    /** Chains such as {@code a -> b -> c}. */
    ARROWS,
    /** Columns that line up, as a console prints them. */
    PRINTED
  }

  /** In the order of preference. */
  static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  /** What Hive puts between fields unless it is told otherwise. */
  static final char CONTROL_A = 1;

  /** In place of a delimiter that has not been found. */
  static final char UNKNOWN = 0;

  /** Nothing but names, one to a line. */
  public static final Dialect NAMES =
      new Dialect(Layout.LIST, '\n', true, false, 0, false, null, List.of());

  static Dialect of(Printout printout, int preambleLines) {
    return new Dialect(
        Layout.PRINTED, UNKNOWN, false, false, preambleLines, false, printout, List.of());
  }

  static Dialect unquoted(char delimiter, FirstLines first, List<String> columns) {
    return new Dialect(
        Layout.DELIMITED,
        delimiter,
        false,
        first.comments(),
        first.preambleLines(),
        false,
        null,
        columns);
  }

  Rows rows(Lines lines, Input input) {
    return switch (layout) {
      case DELIMITED -> new DelimitedRows(lines, this, input);
      case WORDS, FIRST_WORD_AND_REST, REST_AND_LAST_WORD -> new SpacedRows(lines, this);
      case LIST -> new ListRows(lines, this, input);
      case ARROWS -> new ArrowRows(lines, this, input);
      case PRINTED -> new PrintedRows(lines, requireNonNull(printout), input);
    };
  }

  Dialect withoutQuotes() {
    return new Dialect(
        layout, delimiter, false, comments, preambleLines, isAdjacency, printout, columns);
  }

  String describe() {
    return switch (layout) {
      case LIST -> "list";
      case ARROWS -> "lines of arrows";
      case PRINTED -> "printed table";
      default ->
          isAdjacency
              ? "adjacency lines"
              : InputOption.delimiterName(delimiter) + "-separated table";
    };
  }

  /** Whether a text starts with {@code #} as a name might, rather than as a remark does. */
  static boolean startsLikeHashtag(String text) {
    return text.length() > 1 && text.charAt(0) == '#' && Character.isLetterOrDigit(text.charAt(1));
  }
}

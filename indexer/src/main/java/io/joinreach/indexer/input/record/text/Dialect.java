package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import java.util.List;

/**
 * How the lines of a text are cut into fields.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param quotes whether quotation marks quote
 * @param comments whether a line that starts with {@code #} is a comment
 * @param preambleLines how many lines at the top are no part of the table
 * @param isAdjacency whether a row is a vertex and any number of others that it has arcs to
 */
public record Dialect(
    Layout layout,
    char delimiter,
    boolean quotes,
    boolean comments,
    int preambleLines,
    boolean isAdjacency) {

  enum Layout {
    DELIMITED,
    WORDS,
    /** Two fields, of which the second may hold spaces. */
    FIRST_WORD_AND_REST,
    /** Two fields, of which the first may hold spaces. */
    REST_AND_LAST_WORD,
    LIST
  }

  /** In the order of preference. */
  public static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  /** In place of a delimiter that has not been found. */
  static final char UNKNOWN = 0;

  /** Nothing but names, one to a line. */
  public static final Dialect NAMES = new Dialect(Layout.LIST, '\n', true, false, 0, false);

  Rows rows(Lines lines, Input input) {
    return switch (layout) {
      case DELIMITED -> new DelimitedRows(lines, this, input);
      case WORDS, FIRST_WORD_AND_REST, REST_AND_LAST_WORD -> new SpacedRows(lines, this);
      case LIST -> new ListRows(lines, this, input);
    };
  }

  Dialect withoutQuotes() {
    return new Dialect(layout, delimiter, false, comments, preambleLines, isAdjacency);
  }

  public String describe() {
    if (layout == Layout.LIST) {
      return "list";
    }
    return isAdjacency ? "adjacency lines" : delimiterName(delimiter) + "-separated table";
  }

  public static String delimiterName(char delimiter) {
    return switch (delimiter) {
      case ',' -> "comma";
      case ';' -> "semicolon";
      case '\t' -> "tab";
      case '|' -> "pipe";
      default -> "space";
    };
  }

  /** Whether a text starts with {@code #} as a name might, rather than as a remark does. */
  static boolean startsLikeHashtag(String text) {
    return text.length() > 1 && text.charAt(0) == '#' && Character.isLetterOrDigit(text.charAt(1));
  }
}

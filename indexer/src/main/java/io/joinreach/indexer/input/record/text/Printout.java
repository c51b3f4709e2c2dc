package io.joinreach.indexer.input.record.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The geometry of a table whose columns line up, as psql, mysql, sqlcmd, DuckDB, SQLite and Spark
 * print one.
 *
 * @param starts the position at which each column starts
 * @param headerLines 0, 1, or 2 if a line of types follows the names
 */
record Printout(List<Integer> starts, Style style, int headerLines) {
  enum Style {
    /** Nothing but spaces parts the columns. */
    ALIGNED,
    /** One space does, wherever it falls. */
    UNPADDED,
    /** A bar stands before each column but the first. */
    BARRED,
    /** Bars stand at both sides too. */
    BOXED
  }

  private static final String BARS = "|│┃║┆";

  /** Whether a line only draws. */
  static boolean isRule(String line) {
    return (line.contains("--")
            || line.contains("==")
            || line.chars().anyMatch(Printout::isLevelStroke))
        && line.chars().allMatch(c -> "-=+ ".indexOf(c) >= 0 || isDrawing(c));
  }

  static boolean isLevelStroke(int c) {
    return "─━═╌".indexOf(c) >= 0;
  }

  static boolean isBar(int c) {
    return BARS.indexOf(c) >= 0;
  }

  private static boolean isDrawing(int c) {
    return Character.UnicodeBlock.BOX_DRAWING.equals(Character.UnicodeBlock.of(c));
  }

  boolean barred() {
    return style == Style.BARRED || boxed();
  }

  boolean boxed() {
    return style == Style.BOXED;
  }

  /** The fields of a line, with their padding; or null if it does not fit the columns. */
  @Nullable List<String> cut(String line) {
    if (style == Style.UNPADDED) {
      List<String> words = FirstLines.words(line);
      return words.size() == starts.size() ? words : null;
    }
    if (barred()) {
      List<String> between = betweenBars(line);
      if (between.size() <= starts.size()) {
        return between.size() == starts.size() ? between : null;
      }
    }
    List<String> byCharacter = cutAtStarts(line, false);
    return byCharacter != null ? byCharacter : cutAtStarts(line, true);
  }

  private List<String> betweenBars(String line) {
    List<String> fields = new ArrayList<>();
    int from = 0;
    for (int at = 0; at < line.length(); at++) {
      if (isBar(line.charAt(at))) {
        fields.add(line.substring(from, at));
        from = at + 1;
      }
    }
    fields.add(line.substring(from));
    if (!boxed()) {
      return fields;
    }
    boolean closed = fields.size() > 2 && fields.getFirst().isBlank() && fields.getLast().isBlank();
    return closed ? fields.subList(1, fields.size() - 1) : List.of();
  }

  /** Some tools pad by characters, and others by the cells that those take on a screen. */
  private @Nullable List<String> cutAtStarts(String whole, boolean onScreen) {
    String line =
        boxed() ? whole.stripTrailing().substring(0, whole.stripTrailing().length() - 1) : whole;
    List<String> fields = new ArrayList<>();
    int from = 0;
    int at = 0;
    int position = 0;
    for (int start : starts) {
      while (at < line.length()
          && (position < start || (onScreen && at > 0 && width(line.codePointAt(at)) == 0))) {
        position += onScreen ? width(line.codePointAt(at)) : 1;
        at = line.offsetByCodePoints(at, 1);
      }
      boolean ended = position < start;
      if (start > 0
          && !ended
          && !(barred() ? isBar(line.charAt(at - 1)) : line.charAt(at - 1) == ' ')) {
        return null;
      }
      if (start != starts.getFirst()) {
        fields.add(line.substring(from, ended ? at : at - 1));
      }
      from = at;
    }
    fields.add(line.substring(from));
    return fields;
  }

  private static int width(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        Character.isEmojiPresentation(c)
            || Character.isIdeographic(c)
            || (c >= 0x2E80 && c <= 0x33FF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60);
    return wide ? 2 : 1;
  }
}

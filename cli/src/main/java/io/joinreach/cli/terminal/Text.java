package io.joinreach.cli.terminal;

import java.util.HexFormat;

/**
 * Spells out the characters that would break a line, drive a terminal or reorder what it shows.
 * Everything else is left as it is, backslashes too, so that a printed name can be asked about.
 */
public final class Text {
  private Text() {}

  /** One line, in which tabs may stay. */
  public static String line(String text) {
    return escape(text, "\t");
  }

  /** One field of a tab-separated line. */
  public static String field(String text) {
    return escape(text, "");
  }

  /** Any number of lines. */
  public static String lines(String text) {
    return escape(text, "\t\n");
  }

  static boolean isControl(int c) {
    boolean separatorOrOverride = c >= 0x2028 && c <= 0x202e;
    boolean isolate = c >= 0x2066 && c <= 0x2069;
    return Character.isISOControl(c) || separatorOrOverride || isolate;
  }

  static String unicodeEscape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }

  private static String escape(String text, String kept) {
    StringBuilder escaped = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c) && kept.indexOf(c) < 0) {
        if (escaped == null) {
          escaped = new StringBuilder();
        }
        escaped.append(text, copied, i).append(spell(c));
        copied = i + 1;
      }
    }
    return escaped == null ? text : escaped.append(text, copied, text.length()).toString();
  }

  private static String spell(char c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> unicodeEscape(c);
    };
  }
}

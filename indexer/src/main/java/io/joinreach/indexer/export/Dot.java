package io.joinreach.indexer.export;

/** Quotes any text for Graphviz. */
public final class Dot {
  /** Graphviz refuses a string of more than 16 KiB, but joins shorter ones with {@code +}. */
  private static final int MAX_CHARS_IN_STRING = 4000;

  private Dot() {}

  /** A node id: the name, with quotes, backslashes and NUL escaped. */
  static String id(String name) {
    return quote(name, false);
  }

  /**
   * A label that is drawn as the text. Control characters but newline are drawn as {@code \xNN}.
   */
  public static String label(String text) {
    return quote(text, true);
  }

  /** Whether a node is drawn under its name when it has {@link #id} and no label. */
  static boolean idServesAsLabel(String name) {
    // Graphviz renames a node whose id starts with a percent sign.
    return !name.startsWith("%") && id(name).equals(label(name));
  }

  private static String quote(String text, boolean label) {
    StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
    int stringStart = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted.length() - stringStart > MAX_CHARS_IN_STRING && !Character.isLowSurrogate(c)) {
        stringStart = quoted.append("\" + \"").length();
      }
      switch (c) {
        case '"', '\\' -> quoted.append('\\').append(c);
        case '\n' -> quoted.append(label ? "\\n" : "\n");
        case '&' -> quoted.append(label ? "&amp;" : "&");
        default -> {
          if (label ? Character.isISOControl(c) : c == 0) {
            quoted.append(label ? "\\\\" : "\\").append("x%02X".formatted((int) c));
          } else {
            quoted.append(c);
          }
        }
      }
    }
    return quoted.append('"').toString();
  }
}

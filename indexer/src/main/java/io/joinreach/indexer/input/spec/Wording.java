package io.joinreach.indexer.input.spec;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts names and numbers into messages. */
public final class Wording {
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final int MAX_LISTED = 20;

  private Wording() {}

  /** A user's text for a message: short, in quotes, and unable to steer a terminal. */
  public static String quote(String text) {
    return '"' + shorten(text) + '"';
  }

  public static String shorten(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED_LENGTH
        ? escape(text)
        : escape(text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_LENGTH))) + "...";
  }

  public static String escape(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        shown.append(
            switch (c) {
              case '\n' -> "\\n";
              case '\r' -> "\\r";
              case '\t' -> "\\t";
              default -> "\\x" + HexFormat.of().toHexDigits((byte) c);
            });
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A count with a noun whose plural ends in s. */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The text as one word of a command line, for bash or zsh if it has control characters. */
  static String shellWord(String text) {
    // A comma at the end would pass for the punctuation of the sentence around it.
    if (text.matches("[\\p{L}\\p{N}_=,.:/@+-]*") && !text.endsWith(",")) {
      return text;
    }
    return text.chars().anyMatch(Character::isISOControl)
        ? "$'" + escape(text.replace("\\", "\\\\").replace("'", "\\'")) + "'"
        : "'" + text.replace("'", "'\\''") + "'";
  }

  /** The first few of a user's texts, with commas between them. */
  public static String list(Collection<String> texts) {
    String first =
        texts.stream().limit(MAX_LISTED).map(Wording::shorten).collect(Collectors.joining(", "));
    return texts.size() > MAX_LISTED ? first + ", ..." : first;
  }
}

package io.joinreach.indexer.input.record.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** Finds the quotation marks of RFC 4180 in text that no CSV parser has seen. */
final class Quotes {
  private static final Pattern QUOTED =
      Pattern.compile("(?<![^\t;|, \r\n])\"[^\"]*+(?:\"\"[^\"]*+){0,200}+\"(?![^\t;|, \r\n])");

  private Quotes() {}

  static boolean anyQuotedField(String text) {
    return QUOTED.matcher(text).find();
  }

  /** The line with one letter for each quoted field, so that what they hold is not counted. */
  static String mask(String line) {
    return QUOTED.matcher(line).replaceAll("q");
  }

  /** The first quotation mark that is not doubled, or {@code to}. */
  static int closing(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if (bytes[at] == '"') {
        if (at + 1 == to || bytes[at + 1] != '"') {
          return at;
        }
        at++;
      }
    }
    return to;
  }

  /** Works in place, and returns the new end. */
  static int undouble(byte[] bytes, int from, int to) {
    int end = from;
    for (int at = from; at < to; at += bytes[end - 1] == '"' ? 2 : 1) {
      bytes[end++] = bytes[at];
    }
    return end;
  }

  /** The first tab-separated line with a field that opens a quote but is not quoted, or 0. */
  static long lineOfStray(String head) {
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
        at = closing(bytes, at + 1, bytes.length);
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
}

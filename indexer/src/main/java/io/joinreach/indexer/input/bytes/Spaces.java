package io.joinreach.indexer.input.bytes;

/**
 * What is dropped from the ends of a name that has no quotes. Unlike {@link String#strip} and
 * {@link String#trim}, this spares control characters, since dropping one could make two names the
 * same.
 */
public final class Spaces {
  private Spaces() {}

  /** A byte-order mark counts, since files that were joined have one at each seam. */
  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\u00A0' || c == '\uFEFF';
  }

  public static String strip(CharSequence text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.subSequence(from, to).toString();
  }
}

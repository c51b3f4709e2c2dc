package io.joinreach.core.expression;

import io.joinreach.core.query.InvalidQueryException;

/** The characters {@code [from, to)} of an expression's {@code source}. */
public record Span(String source, int from, int to) {
  /** How much of the line is shown on either side of the caret. */
  private static final int CONTEXT = 48;

  /** All of a text, for a term that nobody wrote. */
  static Span of(String text) {
    return new Span(text, 0, text.length());
  }

  public String text() {
    return source.substring(from, to);
  }

  /** From this span's start to another's end. */
  Span through(Span last) {
    return new Span(source, from, last.to);
  }

  /** Adds the line that this span starts on to a refusal, with a caret under the place. */
  public InvalidQueryException pointedOut(InvalidQueryException refusal) {
    int lineStart = source.lastIndexOf('\n', from - 1) + 1;
    int lineBreak = source.indexOf('\n', from);
    int lineEnd = lineBreak < 0 ? source.length() : lineBreak;
    int start = atCodePoint(Math.max(lineStart, from - CONTEXT));
    int end = atCodePoint(Math.min(lineEnd, from + CONTEXT));
    String before = (start > lineStart ? "..." : "") + printable(start, from);
    String after = printable(from, Math.max(from, end)) + (end < lineEnd ? "..." : "");
    String indent = " ".repeat(before.codePoints().map(Span::width).sum());
    return refusal.followedBy("\n  " + before + after + "\n  " + indent + "^");
  }

  /** A syntax error here. */
  InvalidQueryException error(String message) {
    int character = source.codePointCount(0, from) + 1;
    return pointedOut(
        new InvalidQueryException("syntax error at character " + character + ": " + message));
  }

  private int atCodePoint(int index) {
    boolean inPair =
        index > 0 && index < source.length() && Character.isLowSurrogate(source.charAt(index));
    return inPair && index < from ? index + 1 : inPair ? index - 1 : index;
  }

  private String printable(int start, int end) {
    StringBuilder shown = new StringBuilder();
    source
        .substring(start, end)
        .codePoints()
        .forEach(point -> shown.appendCodePoint(isInvisible(point) ? ' ' : point));
    return shown.toString();
  }

  private static boolean isInvisible(int point) {
    int type = Character.getType(point);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.SURROGATE
        || Character.isSpaceChar(point);
  }

  /** The columns that a terminal gives a character. */
  private static int width(int point) {
    if (Character.getType(point) == Character.NON_SPACING_MARK) {
      return 0;
    }
    return switch (Character.UnicodeScript.of(point)) {
      case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
      default -> Character.isEmojiPresentation(point) ? 2 : 1;
    };
  }
}

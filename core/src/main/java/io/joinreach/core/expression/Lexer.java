package io.joinreach.core.expression;

import io.joinreach.core.query.InvalidQueryException;
import java.util.HexFormat;

/** Cuts an expression into tokens, one at a time. */
final class Lexer {
  private static final String NOT_IN_WORDS = "(),\"<>=$";
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";
  private static final int HEX_DIGITS = 4;

  enum Kind {
    WORD,
    STRING,
    PARAMETER,
    /** A parenthesis, a comma or a comparison. */
    SIGN,
    END
  }

  /** The text of a string is without its quotes and escapes, and a parameter's without its "$". */
  record Token(Kind kind, String text, Span span) {
    boolean isWord(String word) {
      return kind == Kind.WORD && text.equals(word);
    }

    boolean isSign(String sign) {
      return kind == Kind.SIGN && text.equals(sign);
    }
  }

  private final String source;
  private int at;

  Lexer(String source) {
    this.source = source;
  }

  Token next() {
    while (at < source.length() && isSpace(source.charAt(at))) {
      at++;
    }
    int start = at;
    if (at == source.length()) {
      return token(Kind.END, "", start);
    }
    char first = source.charAt(at);
    if (first == '"') {
      return token(Kind.STRING, string(), start);
    }
    if (isInWord(first)) {
      return token(Kind.WORD, word(), start);
    }
    at++;
    if (first == '$') {
      String name = word();
      if (name.isEmpty()) {
        throw errorAt(at, "expected a parameter's name after $");
      }
      return token(Kind.PARAMETER, name, start);
    }
    if ((first == '<' || first == '>') && source.startsWith("=", at)) {
      at++;
    }
    return token(Kind.SIGN, source.substring(start, at), start);
  }

  private String word() {
    int start = at;
    while (at < source.length() && isInWord(source.charAt(at))) {
      at++;
    }
    return source.substring(start, at);
  }

  private String string() {
    int start = at++;
    StringBuilder text = new StringBuilder();
    while (at < source.length()) {
      char next = source.charAt(at++);
      if (next == '"') {
        return text.toString();
      }
      if (next < ' ') {
        throw errorAt(at - 1, "expected a closing quote, or an escape such as \\n or \\t");
      }
      text.append(next == '\\' ? escape() : next);
    }
    throw errorAt(start, "expected a closing quote for this string");
  }

  private char escape() {
    int simple = at < source.length() ? ESCAPES.indexOf(source.charAt(at)) : -1;
    if (simple >= 0) {
      at++;
      return ESCAPED.charAt(simple);
    }
    int end = at + 1 + HEX_DIGITS;
    if (!source.startsWith("u", at)
        || end > source.length()
        || !source.substring(at + 1, end).chars().allMatch(HexFormat::isHexDigit)) {
      throw errorAt(at - 1, "expected an escape as in JSON; write a backslash as \\\\");
    }
    at = end;
    return (char) HexFormat.fromHexDigits(source, end - HEX_DIGITS, end);
  }

  private Token token(Kind kind, String text, int start) {
    return new Token(kind, text, new Span(source, start, at));
  }

  private InvalidQueryException errorAt(int index, String message) {
    return new Span(source, index, index).error(message);
  }

  private static boolean isInWord(char character) {
    return !isSpace(character) && NOT_IN_WORDS.indexOf(character) < 0;
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }
}

package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.input.bytes.Characters;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.function.IntPredicate;

/** The tokens of the DOT language, as graphviz.org/doc/info/lang.html defines them. */
final class DotLexer {
  enum Token {
    /** A bare word or number, which may be a keyword. */
    WORD,
    /** A quoted or HTML string, which is never a keyword. */
    STRING,
    /** One of <code>{ } [ ] ; , : = -> --</code>. */
    MARK,
    END
  }

  private final Characters in;
  private final Input input;
  private final StringBuilder builder = new StringBuilder();
  private Token token = Token.END;
  private String text = "";
  private long line;

  DotLexer(Characters in, Input input) throws IOException {
    this.in = in;
    this.input = input;
    advance();
  }

  Token token() {
    return token;
  }

  String text() {
    return text;
  }

  long line() {
    return line;
  }

  boolean isId() {
    return token == Token.WORD || token == Token.STRING;
  }

  /** Whether the token is this mark, or this keyword in any letter case. */
  boolean is(String markOrKeyword) {
    return token != Token.STRING && text.equalsIgnoreCase(markOrKeyword);
  }

  /** Moves past the token if {@link #is} says so. */
  boolean skip(String markOrKeyword) throws IOException {
    boolean found = is(markOrKeyword);
    if (found) {
      advance();
    }
    return found;
  }

  InputException unexpected(String expected) {
    return input.error(
        line,
        "expected %s, but found %s"
            .formatted(expected, token == Token.END ? "the end of the file" : Wording.quote(text)),
        "correct the DOT; a name with spaces or punctuation needs double quotes");
  }

  void advance() throws IOException {
    builder.setLength(0);
    if (in.peek() == '#' && (token == Token.WORD || is("="))) {
      // Graphviz would take the rest of the line for a comment, and lose any arcs on it.
      throw input.error(
          in.line(),
          "a # directly follows " + Wording.quote(text),
          "put the name or value in double quotes, or a space before a comment");
    }
    boolean touchesWord = token == Token.WORD && in.peek() == '-';
    int first = firstOfToken();
    line = in.line();
    if (first == Characters.END) {
      token = Token.END;
    } else if (first == '"' || first == '<') {
      token = Token.STRING;
      string(first);
    } else if (first == '-' && (in.peek() == '>' || in.peek() == '-')) {
      token = Token.MARK;
      builder.append('-').append((char) in.read());
    } else if (isInWord(first) || (first == '-' && !touchesWord && isInWord(in.peek()))) {
      token = Token.WORD;
      word(first);
    } else {
      token = Token.MARK;
      builder.append((char) first);
    }
    text = builder.toString();
  }

  private int firstOfToken() throws IOException {
    skipBlanks();
    return in.read();
  }

  private void skipBlanks() throws IOException {
    while (true) {
      if (Spaces.isSpace(in.peek())) {
        skipWhile(Spaces::isSpace);
      } else if (in.skip('#')) {
        skipLine();
      } else if (in.skip('/')) {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipLine() throws IOException {
    skipWhile(c -> c != '\n' && c != '\r' && c != Characters.END);
  }

  private void skipWhile(IntPredicate test) throws IOException {
    long start = in.line();
    for (long skipped = 0; test.test(in.peek()); skipped++) {
      in.checkSkipped(start, skipped);
      in.read();
    }
  }

  private void skipComment() throws IOException {
    long start = in.line();
    if (in.skip('/')) {
      skipLine();
    } else if (in.skip('*')) {
      long skipped = 0;
      for (int c = 0; c != '*' || !in.skip('/'); ) {
        in.checkSkipped(start, skipped++);
        c = readInside(start, "comment");
      }
    } else {
      throw input.error(start, "a / stands outside quotes", "put the name in double quotes");
    }
  }

  private void word(int first) throws IOException {
    builder.append((char) first);
    while (isInWord(in.peek())) {
      in.append(builder, in.read());
    }
  }

  /** Graphviz would split {@code a.b} or {@code 1x} in two, which nobody who writes it means. */
  private static boolean isInWord(int c) {
    return c == '_'
        || c == '.'
        || (c >= 0x80 && !Spaces.isSpace(c))
        || Character.isLetterOrDigit(c);
  }

  private void string(int opening) throws IOException {
    if (opening == '<') {
      html();
      return;
    }
    quoted();
    for (skipBlanks(); in.skip('+'); skipBlanks()) {
      if (firstOfToken() != '"') {
        throw input.error(in.line(), "a + is not between two quoted strings", "remove it");
      }
      quoted();
    }
  }

  private void quoted() throws IOException {
    long continued = 0;
    for (int c = readInside(line, "quote"); c != '"'; c = readInside(line, "quote")) {
      if (c != '\\') {
        in.append(builder, c);
      } else if (in.peek() == '"' || in.peek() == '\\') {
        in.append(builder, in.read());
      } else {
        boolean carriageReturn = in.skip('\r');
        boolean continuesOnNextLine = in.skip('\n') || carriageReturn;
        if (continuesOnNextLine) {
          in.checkSkipped(line, ++continued);
        } else {
          in.append(builder, c);
        }
      }
    }
  }

  private void html() throws IOException {
    for (int depth = 1; ; ) {
      int c = readInside(line, "HTML string");
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      if (depth == 0) {
        return;
      }
      in.append(builder, c);
    }
  }

  private int readInside(long start, String what) throws IOException {
    if (in.peek() == Characters.END) {
      throw input.neverClosed(start, what);
    }
    return in.read();
  }
}

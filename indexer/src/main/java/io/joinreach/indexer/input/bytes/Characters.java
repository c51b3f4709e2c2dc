package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;

/** Steps through the characters of a text that is not made of lines, and counts its lines. */
public final class Characters {
  public static final int END = -1;

  private final Reader in;
  private final Input input;
  private final char[] buffer = new char[1 << 13];
  private int position;
  private int limit;
  private int previous;
  private long line = 1;

  public Characters(Reader in, Input input) {
    this.in = in;
    this.input = input;
  }

  public Characters(DecodedText text, Input input) {
    this(new InputStreamReader(text.bytes(), UTF_8), input);
  }

  /** The next character, which stays unread, or {@link #END}. */
  public int peek() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(in.read(buffer), 0);
    }
    return position < limit ? buffer[position] : END;
  }

  public int read() throws IOException {
    int c = peek();
    if (c != END) {
      position++;
      line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
      previous = c;
    }
    return c;
  }

  /** Reads the next character if it is this one. */
  public boolean skip(char expected) throws IOException {
    return peek() == expected && read() == expected;
  }

  /** Adds to a token, which may be as long as a line. */
  public void append(StringBuilder token, int c) throws InputException {
    if (token.length() == InputLimits.LINE_BYTES) {
      throw input.pastLimit(line, "a word or string", InputLimits.LINE_BYTES, "characters");
    }
    token.append((char) c);
  }

  /** Refuses a comment, or a run of blanks, of which this many characters have been passed over. */
  public void checkSkipped(long startLine, long skipped) throws InputException {
    if (skipped > InputLimits.LINE_BYTES) {
      throw input.pastLimit(
          startLine, "a comment or a run of blanks", InputLimits.LINE_BYTES, "characters");
    }
  }

  /** The line of the next character, counted from 1. */
  public long line() {
    return line;
  }
}

package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;

/** Steps through UTF-8 lines that end in LF, CRLF or CR, without copying or decoding them. */
public final class Lines {
  private final InputStream in;
  private final Input input;
  private byte[] bytes = new byte[1 << 16];
  private int start;
  private int end;
  private int next;
  private int limit;
  private long number;
  private String breakBefore = "";

  public Lines(InputStream in, Input input) {
    this.in = in;
    this.input = input;
  }

  /** Moves to the next line, and never waits for bytes beyond it. */
  public boolean next() throws IOException {
    breakBefore = "\n";
    if (end < next && bytes[end] == '\r') {
      boolean pair = (next < limit || fill()) && bytes[next] == '\n';
      breakBefore = pair ? "\r\n" : "\r";
      next += pair ? 1 : 0;
    }
    int length = lineEnd(next) - next;
    while (next + length == limit && fill()) {
      length = lineEnd(next + length) - next;
    }
    start = next;
    end = start + length;
    if (start == limit) {
      return false;
    }
    next = Math.min(end + 1, limit);
    number++;
    return true;
  }

  /** Whether a further line has arrived whole. */
  boolean ready() {
    boolean pair = end < next && next < limit && bytes[end] == '\r' && bytes[next] == '\n';
    return lineEnd(pair ? next + 1 : next) < limit;
  }

  /** The buffer that holds the line, until the next move. */
  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** The line's number, counted from 1. */
  public long number() {
    return number;
  }

  public String text() {
    return new String(bytes, start, end - start, UTF_8);
  }

  public boolean startsWith(char ascii) {
    return start < end && bytes[start] == ascii;
  }

  /** The characters that ended the line before this one. */
  public String breakBefore() {
    return breakBefore;
  }

  /** Gives up this line and all that follows to another reader. */
  public InputStream rest() {
    return new SequenceInputStream(new ByteArrayInputStream(bytes, start, limit - start), in);
  }

  private int lineEnd(int from) {
    byte[] buffer = bytes;
    for (int at = from; at < limit; at++) {
      if (buffer[at] == '\n' || buffer[at] == '\r') {
        return at;
      }
    }
    return limit;
  }

  private boolean fill() throws IOException {
    int kept = limit - next;
    if (kept > InputLimits.LINE_BYTES) {
      throw input.pastLimit(number + 1, "the line", InputLimits.LINE_BYTES, "bytes");
    }
    if (next > 0) {
      System.arraycopy(bytes, next, bytes, 0, kept);
    } else if (kept == bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(2 * kept, InputLimits.LINE_BYTES + 1));
    }
    next = 0;
    int read = in.read(bytes, kept, bytes.length - kept);
    limit = kept + Math.max(read, 0);
    return read >= 0;
  }
}

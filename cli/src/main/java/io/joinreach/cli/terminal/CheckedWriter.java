package io.joinreach.cli.terminal;

import java.io.IOException;
import java.io.Writer;

/**
 * Holds text back until a check has passed after it was made. It passes on whole lines where it
 * can, so that a failed check leaves no part of a name to be taken for a name. For one thread.
 */
final class CheckedWriter extends Writer {
  private final Writer out;
  private final Runnable check;
  private final char[] held;
  private int length;

  CheckedWriter(Writer out, Runnable check, int capacity) {
    this.out = out;
    this.check = check;
    this.held = new char[capacity];
  }

  @Override
  public void write(char[] text, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (length == held.length) {
        release(endOfLines());
        // Passing text on may wait for a reader, for any length of time.
        check.run();
      }
      int taken = Math.min(count - done, held.length - length);
      System.arraycopy(text, offset + done, held, length, taken);
      length += taken;
      done += taken;
    }
  }

  /** Checks even if nothing is held, since an empty answer can be wrong too. */
  @Override
  public void flush() throws IOException {
    release(length);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  private int endOfLines() {
    for (int end = length; end > 0; end--) {
      if (held[end - 1] == '\n') {
        return end;
      }
    }
    return length;
  }

  private void release(int end) throws IOException {
    check.run();
    length -= end;
    out.write(held, 0, end);
    System.arraycopy(held, end, held, 0, length);
  }
}

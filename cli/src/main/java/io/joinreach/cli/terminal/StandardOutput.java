package io.joinreach.cli.terminal;

import java.io.IOException;
import java.io.OutputStream;

/** Standard output, with its failures told apart from those of the files that a command reads. */
final class StandardOutput extends OutputStream {
  private final OutputStream out;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      // Java gives the error's text but not its number. The launcher's locale keeps that English.
      if ("Broken pipe".equals(e.getMessage())) {
        throw new ClosedPipeException(e);
      }
      throw new IOException("standard output cannot be written: " + e.getMessage(), e);
    }
  }
}

package io.joinreach.indexer.input.bytes;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Location;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file or pipe, decompressed and decoded as any input is. A line is returned as soon
 * as it has arrived, so a program at the other end of a pipe can wait for its answer.
 */
public final class TextLines implements AutoCloseable {
  private final Input input;
  private final ByteSource source;
  private final Lines lines;

  private TextLines(Path file, Input input) throws IOException {
    this.input = input;
    this.source = ByteSource.open(new Location.Local(file), input);
    try {
      this.lines = new Lines(source.utf8(), input);
    } catch (InputException e) {
      source.close();
      throw e;
    }
  }

  /** Opens a file, or standard input for {@code -}. */
  public static TextLines open(Path file) throws InputException {
    Input input = Input.withoutFlags(file);
    try {
      return new TextLines(file, input);
    } catch (IOException e) {
      throw input.explain(e);
    }
  }

  /** The next line as it stands, without its line break, or null at the end. */
  public @Nullable String next() throws InputException {
    try {
      return lines.next() ? lines.text() : null;
    } catch (IOException e) {
      throw input.explain(e);
    }
  }

  /** The number of the line last returned, counted from 1. */
  public long lineNumber() {
    return lines.number();
  }

  /** True if {@link #next} is sure not to wait. */
  public boolean ready() {
    return lines.ready();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}

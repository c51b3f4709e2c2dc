package io.joinreach.cli.terminal;

import java.io.IOException;

/** Whoever read standard output has had enough, as {@code head} does. This is no failure. */
public final class ClosedPipeException extends IOException {
  private static final long serialVersionUID = 1;

  ClosedPipeException(IOException cause) {
    super(cause);
  }
}

package io.joinreach.indexer.plan;

import java.io.IOException;

/** The index cannot be built as the user asked. The message gives the cause and a remedy. */
public final class BuildException extends IOException {
  private static final long serialVersionUID = 1;

  public BuildException(String message) {
    super(message);
  }
}

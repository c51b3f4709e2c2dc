package io.joinreach.indexer.input.spec;

import java.io.IOException;

/** Input that cannot be read without doubt. The message names file, line, cause and remedy. */
public final class InputException extends IOException {
  private static final long serialVersionUID = 1;

  InputException(String message) {
    super(message);
  }
}

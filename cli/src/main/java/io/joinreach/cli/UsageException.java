package io.joinreach.cli;

import org.jspecify.annotations.Nullable;

/** Arguments that parse, but make no sense. The exit status is 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(@Nullable String message) {
    super(message);
  }

  static void throwIf(boolean wrong, String message) {
    if (wrong) {
      throw new UsageException(message);
    }
  }
}

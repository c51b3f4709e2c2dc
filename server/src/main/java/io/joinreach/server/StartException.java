package io.joinreach.server;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The server could not start. The message gives the cause and the remedy, ready for the user. */
public final class StartException extends IOException {
  private static final long serialVersionUID = 1;

  StartException(@Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}

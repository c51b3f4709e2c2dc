package io.joinreach.cli.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A question that the source refuses before giving any result, such as one about an unknown vertex.
 * Other questions may still be asked.
 */
public final class QuestionException extends IOException {
  private static final long serialVersionUID = 1;

  public QuestionException(@Nullable String reason) {
    super(reason);
  }

  QuestionException(String reason, Throwable cause) {
    super(reason, cause);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}

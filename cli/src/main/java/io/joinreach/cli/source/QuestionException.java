package io.joinreach.cli.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A question that the source refuses, such as one about an unknown vertex. The source works on. */
public final class QuestionException extends IOException {
  private static final long serialVersionUID = 1;

  public QuestionException(@Nullable String message) {
    super(message);
  }
}

package io.joinreach.core.verify;

/** An index answered otherwise than plain search does. The message is ready for the user. */
public final class WrongAnswerException extends Exception {
  private static final long serialVersionUID = 1;

  WrongAnswerException(String question, String fault) {
    super(
        "wrong answer for %s: %s\n  build the index again, and report a bug if this remains"
            .formatted(question, fault));
  }
}

package io.joinreach.cli.source;

import io.joinreach.core.question.Question;

/**
 * A question, and how much of its answer is wanted.
 *
 * @param count asks for the size of the answer instead of its names
 * @param limit the most names to list; positive
 */
public record AnswerRequest(Question question, boolean count, int limit) {
  /** An index has fewer vertices than this. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /** The same request about something else. */
  public AnswerRequest about(Question.Subject other) {
    return new AnswerRequest(question.about(other), count, limit);
  }
}

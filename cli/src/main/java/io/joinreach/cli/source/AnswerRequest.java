package io.joinreach.cli.source;

import io.joinreach.core.question.Question;
import java.util.List;

/**
 * A question, and how much of its answer is wanted.
 *
 * @param count asks for the size of the answer instead of its names
 * @param limit the most names to list; positive
 * @param show the properties and rankings to give beside each name, none twice
 */
public record AnswerRequest(Question question, boolean count, int limit, List<String> show) {
  /** An index has fewer vertices than this. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  public Question.Subject subject() {
    return question.subject();
  }

  /** The same request about something else. */
  public AnswerRequest about(Question.Subject other) {
    return new AnswerRequest(question.about(other), count, limit, show);
  }
}

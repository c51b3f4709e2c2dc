package io.joinreach.embedded;

import io.joinreach.core.query.InvalidQueryException;
import java.util.List;

/** The index cannot answer a question as it is put. The message is ready for the user. */
public final class RefusedQuestionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong. Later releases may add more. */
  public enum Fault {
    /** Anything that has no fault of its own, such as a syntax error. */
    INVALID,
    /** No vertex has the name, alias, label or id. */
    UNKNOWN_VERTEX,
    /** Several vertices have the alias or label. They are the suggestions. */
    AMBIGUOUS_VERTEX,
    /** The index has no such graph or ranking. */
    UNKNOWN_GRAPH,
    /** The index has no such property or ranking. */
    UNKNOWN_PROPERTY,
    /** The expression has a parameter that was not given. */
    UNKNOWN_PARAMETER,
    /** The question is past a limit, which the message states. */
    TOO_LARGE,
    /** The page token is malformed, or belongs to another question. */
    BAD_PAGE_TOKEN,
    /** The page token is from another version. The subject is the one that was asked. */
    STALE_PAGE_TOKEN
  }

  private final InvalidQueryException refusal;

  RefusedQuestionException(InvalidQueryException refusal) {
    super(refusal.getMessage());
    this.refusal = refusal;
  }

  /** What is wrong. */
  public Fault fault() {
    return switch (refusal.fault()) {
      case INVALID -> Fault.INVALID;
      case UNKNOWN_VERTEX -> Fault.UNKNOWN_VERTEX;
      case AMBIGUOUS_VERTEX -> Fault.AMBIGUOUS_VERTEX;
      case UNKNOWN_GRAPH -> Fault.UNKNOWN_GRAPH;
      case UNKNOWN_PROPERTY -> Fault.UNKNOWN_PROPERTY;
      case UNKNOWN_PARAMETER -> Fault.UNKNOWN_PARAMETER;
      case TOO_LARGE -> Fault.TOO_LARGE;
      case BAD_PAGE_TOKEN -> Fault.BAD_PAGE_TOKEN;
      case STALE_PAGE_TOKEN -> Fault.STALE_PAGE_TOKEN;
    };
  }

  /** The name that is at fault. Empty if there is none. */
  public String subject() {
    return refusal.subject();
  }

  /** Names that may have been meant, likeliest first. */
  public List<String> suggestions() {
    return refusal.suggestions();
  }
}

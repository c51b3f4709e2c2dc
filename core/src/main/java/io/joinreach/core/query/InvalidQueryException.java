package io.joinreach.core.query;

import java.util.List;

/** A question that this index cannot answer as it is put. The message is ready for the user. */
public final class InvalidQueryException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is wrong, for a front door to turn into its own codes. */
  public enum Fault {
    /** Anything that has no fault of its own, such as a syntax error. */
    INVALID,
    UNKNOWN_VERTEX,
    /** Several vertices have the alias or label. They are the suggestions. */
    AMBIGUOUS_VERTEX,
    UNKNOWN_GRAPH,
    UNKNOWN_PROPERTY,
    UNKNOWN_PARAMETER,
    /** An expression is past one of the limits of the language. */
    TOO_LARGE,
    /** A page token is malformed, or belongs to another question. */
    BAD_PAGE_TOKEN,
    /** A page token is from another version. The subject is the one that was asked. */
    STALE_PAGE_TOKEN
  }

  private final Fault fault;
  private final String subject;
  private final String[] suggestions;

  public InvalidQueryException(String message) {
    this(Fault.INVALID, message);
  }

  public InvalidQueryException(Fault fault, String message) {
    this(fault, message, "", List.of());
  }

  public InvalidQueryException(
      Fault fault, String message, String subject, List<String> suggestions) {
    super(message, null, true, false);
    this.fault = fault;
    this.subject = subject;
    this.suggestions = suggestions.toArray(String[]::new);
  }

  public Fault fault() {
    return fault;
  }

  /** The name that is at fault, or nothing. */
  public String subject() {
    return subject;
  }

  /** Names that may have been meant. */
  public List<String> suggestions() {
    return List.of(suggestions);
  }

  /** The same refusal, with more said after its message. */
  public InvalidQueryException followedBy(String more) {
    return new InvalidQueryException(fault, getMessage() + more, subject, suggestions());
  }
}

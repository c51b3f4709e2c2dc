package io.joinreach.core.query;

/** A query that this index cannot answer as it is put. The message is ready for the user. */
public final class InvalidQueryException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public InvalidQueryException(String message) {
    super(message);
  }

  InvalidQueryException(String message, Throwable cause) {
    super(message, cause);
  }
}

package io.joinreach.client;

import io.grpc.Status;
import io.joinreach.v1.Failure;
import io.joinreach.v1.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call failed, after any retries. If the server refused it, the message is the server's own.
 *
 * <p>The nested classes are the failures that a program may want to handle apart. Later releases
 * may add more.
 */
public class JoinReachException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Failure failure;

  JoinReachException(Failure failure, @Nullable Throwable cause) {
    super(failure.getMessage(), cause);
    this.failure = failure;
  }

  /** The gRPC status code. */
  public final Status.Code code() {
    return Status.fromCodeValue(failure.getCode()).getCode();
  }

  /** The cause as the server gave it, or {@code REASON_UNSPECIFIED}. */
  public final Reason reason() {
    return failure.getReason();
  }

  /** The unknown name, the limit's name or the version now served. Empty if there is none. */
  public final String subject() {
    return failure.getSubject();
  }

  /** Known names that resemble an unknown one, best first. */
  public final List<String> nearMatches() {
    return failure.getNearMatchesList();
  }

  /** There is no such index or vertex; {@link #reason} says which. */
  public static final class NotFound extends JoinReachException {
    private static final long serialVersionUID = 1;

    NotFound(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }

  /**
   * The question makes no sense for this index: a syntax error, an unknown graph, property or
   * parameter, an ambiguous label, a bad bound or page token.
   */
  public static final class InvalidQuery extends JoinReachException {
    private static final long serialVersionUID = 1;

    InvalidQuery(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }

  /** The version of a pin, a page token or a broken stream is no longer served. Start over. */
  public static final class StaleVersion extends JoinReachException {
    private static final long serialVersionUID = 1;

    StaleVersion(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }

  /** A limit of the server was passed. */
  public static final class LimitExceeded extends JoinReachException {
    private static final long serialVersionUID = 1;

    LimitExceeded(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }

  /** The timeout passed before the answer was complete. */
  public static final class DeadlineExceeded extends JoinReachException {
    private static final long serialVersionUID = 1;

    DeadlineExceeded(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }

  /** No server could be reached, or none was serving. The same call may work later. */
  public static final class Unavailable extends JoinReachException {
    private static final long serialVersionUID = 1;

    Unavailable(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }

  /** The token is missing or wrong, or does not allow this call. */
  public static final class AccessDenied extends JoinReachException {
    private static final long serialVersionUID = 1;

    AccessDenied(Failure failure, @Nullable Throwable cause) {
      super(failure, cause);
    }
  }
}

package io.joinreach.client;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Metadata;
import io.grpc.Status;
import io.joinreach.v1.Failure;
import io.joinreach.v1.Reason;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns what the server and the transport report into typed exceptions. */
final class Failures {
  static final Metadata.Key<byte[]> TRAILER =
      Metadata.Key.of("joinreach-failure-bin", Metadata.BINARY_BYTE_MARSHALLER);

  private Failures() {}

  /** The failure of one query of a Lookup. */
  static JoinReachException of(Failure failure) {
    return typed(failure, null);
  }

  /** The failure of a whole call to one of {@code addresses}. */
  static JoinReachException of(Status status, Metadata trailers, String addresses) {
    String description = Objects.requireNonNullElse(status.getDescription(), status.getCode() + "");
    Failure fromServer = parse(trailers.get(TRAILER));
    if (fromServer != null) {
      int code = status.getCode().value();
      return of(fromServer.toBuilder().setCode(code).setMessage(description).build());
    }
    Throwable cause = status.getCause();
    // After its first line, gRPC's description of a failed handshake lists Netty's handlers.
    String summary = description.lines().findFirst().orElse("");
    String detail = cause == null ? description : summary + ": " + rootMessage(cause);
    return switch (status.getCode()) {
      // Which of these a broken connection gives depends on the moment, and on any proxy between.
      case UNAVAILABLE, INTERNAL, UNKNOWN, CANCELLED ->
          local(Status.Code.UNAVAILABLE, "no answer from " + addresses + ": " + detail, cause);
      case DEADLINE_EXCEEDED -> timedOut();
      default -> local(status.getCode(), detail, cause);
    };
  }

  /** A server's list of indexes lacks the one that was asked for. */
  static JoinReachException unlisted(String index) {
    return of(
        Failure.newBuilder()
            .setCode(Status.Code.NOT_FOUND.value())
            .setReason(Reason.REASON_UNKNOWN_INDEX)
            .setSubject(index)
            .setMessage("the index has just been removed from the server")
            .build());
  }

  static JoinReachException timedOut() {
    return local(
        Status.Code.DEADLINE_EXCEEDED, "the timeout passed before the answer was complete", null);
  }

  static JoinReachException cancelled(String why) {
    return local(Status.Code.CANCELLED, why, null);
  }

  /** The server's answer broke a promise of the API, so it must not be believed. */
  static JoinReachException misbehaved(String how) {
    return local(Status.Code.INTERNAL, "the server " + how, null);
  }

  private static JoinReachException local(
      Status.Code code, String message, @Nullable Throwable cause) {
    return typed(Failure.newBuilder().setCode(code.value()).setMessage(message).build(), cause);
  }

  private static JoinReachException typed(Failure failure, @Nullable Throwable cause) {
    return switch (Status.fromCodeValue(failure.getCode()).getCode()) {
      case NOT_FOUND -> new JoinReachException.NotFound(failure, cause);
      case INVALID_ARGUMENT -> new JoinReachException.InvalidQuery(failure, cause);
      case FAILED_PRECONDITION -> new JoinReachException.StaleVersion(failure, cause);
      case RESOURCE_EXHAUSTED -> new JoinReachException.LimitExceeded(failure, cause);
      case DEADLINE_EXCEEDED -> new JoinReachException.DeadlineExceeded(failure, cause);
      case UNAVAILABLE -> new JoinReachException.Unavailable(failure, cause);
      case UNAUTHENTICATED, PERMISSION_DENIED ->
          new JoinReachException.AccessDenied(failure, cause);
      default -> new JoinReachException(failure, cause);
    };
  }

  private static @Nullable Failure parse(byte @Nullable [] trailer) {
    try {
      return trailer == null ? null : Failure.parseFrom(trailer);
    } catch (InvalidProtocolBufferException e) {
      return null; // The status alone still says what went wrong.
    }
  }

  private static String rootMessage(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
  }
}

package io.joinreach.server.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedOutputStream;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.protobuf.ProtoUtils;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.Failure;
import io.joinreach.v1.Reason;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a call, or one query of a Lookup, is not answered. Its texts are clipped, however long the
 * names in them, so that the trailer leaves at least a third of the {@link StatusBound} to the
 * message.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final Metadata.Key<Failure> TRAILER =
      Metadata.Key.of(
          "joinreach-failure-bin", ProtoUtils.metadataMarshaller(Failure.getDefaultInstance()));

  private static final int MAX_MESSAGE_BYTES = 1500;
  private static final int MAX_SUBJECT_BYTES = 256;
  private static final int MAX_NEAR_MATCH_BYTES = 1280;

  private final Failure failure;
  private final @Nullable Limit limit;

  private Refusal(
      Reason reason, String message, String subject, List<String> near, @Nullable Limit limit) {
    super(message, null, false, false);
    Failure.Builder failure =
        Failure.newBuilder()
            .setCode(codeOf(reason).value())
            .setReason(reason)
            .setMessage(clip(message, MAX_MESSAGE_BYTES))
            .setSubject(clip(subject, MAX_SUBJECT_BYTES));
    int room = MAX_NEAR_MATCH_BYTES;
    for (String match : near) {
      room -= CodedOutputStream.computeStringSize(Failure.NEAR_MATCHES_FIELD_NUMBER, match);
      if (room >= 0) {
        failure.addNearMatches(match);
      }
    }
    this.failure = failure.build();
    this.limit = limit;
  }

  public static Refusal of(Reason reason, String message) {
    return about(reason, message, "", List.of());
  }

  public static Refusal of(InvalidQueryException cause) {
    Reason reason = reasonFor(cause.fault());
    boolean unnamedLimit = reason == Reason.REASON_LIMIT_EXCEEDED && cause.subject().isEmpty();
    String subject = unnamedLimit ? "query" : cause.subject();
    return about(reason, String.valueOf(cause.getMessage()), subject, cause.suggestions());
  }

  public static Refusal about(Reason reason, String message, String subject, List<String> near) {
    return new Refusal(reason, message, subject, near, null);
  }

  public static Refusal invalid(String message) {
    return of(Reason.REASON_INVALID_QUERY, message);
  }

  /** {@code what} says what was too much, such as "the request has 20000 pairs". */
  public static Refusal past(Limit limit, long value, String what) {
    String message = "%s, past the server's limit --%s %d".formatted(what, limit.flag(), value);
    return new Refusal(Reason.REASON_LIMIT_EXCEEDED, message, limit.flag(), List.of(), limit);
  }

  public static Refusal draining() {
    return of(Reason.REASON_NOT_SERVING, "the server is shutting down; call again");
  }

  public Failure failure() {
    return failure;
  }

  public Status status() {
    return StatusBound.fit(
        Status.fromCodeValue(failure.getCode()).withDescription(failure.getMessage()), trailers());
  }

  public Metadata trailers() {
    Metadata trailers = new Metadata();
    trailers.put(TRAILER, failure.toBuilder().clearMessage().build());
    return trailers;
  }

  public StatusException asStatusException() {
    return status().asException(trailers());
  }

  /** The limit that was passed, if that is the reason. */
  @Nullable Limit limit() {
    return limit;
  }

  private static Reason reasonFor(InvalidQueryException.Fault fault) {
    return switch (fault) {
      case INVALID -> Reason.REASON_INVALID_QUERY;
      case UNKNOWN_VERTEX -> Reason.REASON_UNKNOWN_VERTEX;
      case AMBIGUOUS_VERTEX -> Reason.REASON_AMBIGUOUS_VERTEX;
      case UNKNOWN_GRAPH -> Reason.REASON_UNKNOWN_GRAPH;
      case UNKNOWN_PROPERTY -> Reason.REASON_UNKNOWN_PROPERTY;
      case UNKNOWN_PARAMETER -> Reason.REASON_UNKNOWN_PARAMETER;
      case TOO_LARGE -> Reason.REASON_LIMIT_EXCEEDED;
      case BAD_PAGE_TOKEN -> Reason.REASON_INVALID_PAGE_TOKEN;
      case STALE_PAGE_TOKEN -> Reason.REASON_STALE_VERSION;
    };
  }

  private static Status.Code codeOf(Reason reason) {
    return switch (reason) {
      case REASON_UNKNOWN_INDEX, REASON_UNKNOWN_VERTEX -> Status.Code.NOT_FOUND;
      case REASON_AMBIGUOUS_VERTEX,
          REASON_UNKNOWN_GRAPH,
          REASON_UNKNOWN_PROPERTY,
          REASON_UNKNOWN_PARAMETER,
          REASON_INVALID_QUERY,
          REASON_INVALID_PAGE_TOKEN ->
          Status.Code.INVALID_ARGUMENT;
      case REASON_STALE_VERSION -> Status.Code.FAILED_PRECONDITION;
      case REASON_LIMIT_EXCEEDED -> Status.Code.RESOURCE_EXHAUSTED;
      case REASON_NOT_SERVING -> Status.Code.UNAVAILABLE;
      case REASON_UNAUTHENTICATED -> Status.Code.UNAUTHENTICATED;
      case REASON_NOT_ADMIN -> Status.Code.PERMISSION_DENIED;
      case REASON_UNSPECIFIED, UNRECOGNIZED -> Status.Code.INTERNAL;
    };
  }

  private static String clip(String text, int maxBytes) {
    CharBuffer rest = CharBuffer.wrap(text);
    UTF_8.newEncoder().encode(rest, ByteBuffer.allocate(maxBytes), true);
    return rest.hasRemaining() ? text.substring(0, rest.position()) + "..." : text;
  }
}

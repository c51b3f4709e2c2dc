package io.joinreach.server.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;

/**
 * Shortens a status's message until it fits, with its trailers, in every client and proxy at their
 * defaults. As an interceptor it does so for services that word their own statuses.
 *
 * <p>The tightest is nginx, which reads them into a buffer of 4 KiB along with any other frames
 * that precede them, and otherwise answers 502. gRPC's clients allow 8 KiB and Envoy 60 KiB. Sizes
 * are those on the wire before HPACK: a message is percent-encoded, and a binary trailer is in
 * Base64.
 */
public final class StatusBound implements ServerInterceptor {
  private static final int MAX_BYTES = 3584;

  /** Room for the names of all fields, the values of the small ones, and HTTP/2's 32 for each. */
  private static final int FIXED_BYTES = 288;

  private static final String CUT = "...";

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    return next.startCall(
        new SimpleForwardingServerCall<>(call) {
          @Override
          public void close(Status status, Metadata trailers) {
            super.close(fit(status, trailers), trailers);
          }
        },
        headers);
  }

  /** The status with as much of its message as the binary trailers leave room for. */
  static Status fit(Status status, Metadata trailers) {
    String message = status.getDescription();
    if (message == null) {
      return status;
    }
    int room = MAX_BYTES - FIXED_BYTES - base64Bytes(trailers);
    return endOfFit(message, room) == message.length()
        ? status
        : status.withDescription(
            message.substring(0, endOfFit(message, room - CUT.length())) + CUT);
  }

  private static int base64Bytes(Metadata trailers) {
    int bytes = 0;
    for (String name : trailers.keys()) {
      byte[] value =
          name.endsWith(Metadata.BINARY_HEADER_SUFFIX)
              ? trailers.get(Metadata.Key.of(name, Metadata.BINARY_BYTE_MARSHALLER))
              : null;
      bytes += value == null ? 0 : 4 * Math.ceilDiv(value.length, 3);
    }
    return bytes;
  }

  /** The end of the longest start of a text whose percent-encoding takes at most so many bytes. */
  private static int endOfFit(String text, int room) {
    int end = 0;
    for (int bytes = 0; end < text.length(); ) {
      int point = text.codePointAt(end);
      // grpc-java also escapes the tilde, which the protocol would allow.
      boolean plain = point >= ' ' && point < '~' && point != '%';
      bytes += plain ? 1 : 3 * Character.toString(point).getBytes(UTF_8).length;
      if (bytes > room) {
        break;
      }
      end += Character.charCount(point);
    }
    return end;
  }
}

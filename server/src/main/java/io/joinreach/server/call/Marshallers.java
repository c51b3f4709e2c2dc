package io.joinreach.server.call;

import io.grpc.Drainable;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor.Marshaller;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Passes messages through gRPC as bytes. Requests are parsed later, where a large one can leave the
 * event loop and a malformed one gets a proper status; responses arrive already encoded.
 */
final class Marshallers {
  /** Stands for a compressed request that inflates past the limit. */
  static final byte[] OVERSIZED = new byte[0];

  /** Stands for a compressed request that does not inflate. */
  static final byte[] UNREADABLE = new byte[0];

  /**
   * Sending this resets the stream and frees what is queued on it. gRPC's only other way to end a
   * call, a status, waits behind that queue for a client that may never read.
   */
  static final Wire RESET = new Wire();

  static final Marshaller<byte[]> REQUEST =
      new Marshaller<>() {
        @Override
        public InputStream stream(byte[] request) {
          return new ByteArrayInputStream(request);
        }

        @Override
        public byte[] parse(InputStream in) {
          try {
            if (!(in instanceof KnownLength)) {
              return in.readAllBytes();
            }
            byte[] request = new byte[in.available()];
            in.readNBytes(request, 0, request.length);
            return request;
          } catch (StatusRuntimeException _) {
            return OVERSIZED;
          } catch (IOException _) {
            return UNREADABLE;
          }
        }
      };

  /** gRPC copies a response before {@code sendMessage} returns, so its wire can be reused. */
  static final Marshaller<Wire> RESPONSE =
      new Marshaller<>() {
        @Override
        public InputStream stream(Wire response) {
          if (response.equals(RESET)) {
            throw Status.CANCELLED
                .withDescription("the client stopped reading")
                .asRuntimeException();
          }
          return new Encoded(response);
        }

        @Override
        public Wire parse(InputStream in) {
          throw new UnsupportedOperationException("a server does not read responses");
        }
      };

  private Marshallers() {}

  private static final class Encoded extends ByteArrayInputStream
      implements KnownLength, Drainable {
    Encoded(Wire wire) {
      super(wire.array(), 0, wire.size());
    }

    @Override
    public int drainTo(OutputStream target) throws IOException {
      int length = count - pos;
      target.write(buf, pos, length);
      pos = count;
      return length;
    }
  }
}

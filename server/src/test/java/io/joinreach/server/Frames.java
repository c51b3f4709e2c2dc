package io.joinreach.server;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.joinreach.v1.JoinReachServiceGrpc;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;

/** HTTP/2 written by hand, for a client that stops where no real one can be made to. */
final class Frames {
  private static final int DATA = 0;
  private static final int HEADERS = 1;
  private static final int SETTINGS = 4;
  private static final int END_HEADERS = 4;
  private static final int BYTES_PER_FRAME = 10_000;

  private Frames() {}

  /** Opens a connection with empty settings. */
  static Socket connect(Served served) throws IOException {
    Socket socket = new Socket(InetAddress.ofLiteral("127.0.0.1"), served.server.port());
    socket.getOutputStream().write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(US_ASCII));
    send(socket, SETTINGS, 0, 0, new byte[0]);
    return socket;
  }

  /** Calls a method, announces a request of a megabyte, and sends only so many bytes of it. */
  static void startRequest(Socket socket, int stream, String method, int bytes) throws IOException {
    String path = "/" + JoinReachServiceGrpc.SERVICE_NAME + "/" + method;
    ByteArrayOutputStream headers = new ByteArrayOutputStream();
    for (String header :
        List.of(
            ":method POST",
            ":scheme http",
            ":path " + path,
            "content-type application/grpc",
            "te trailers")) {
      headers.write(0); // A literal name and value follow.
      for (String text : header.split(" ", 2)) {
        headers.write(text.length());
        headers.write(text.getBytes(US_ASCII));
      }
    }
    send(socket, HEADERS, END_HEADERS, stream, headers.toByteArray());
    send(socket, DATA, 0, stream, ByteBuffer.allocate(5).putInt(1, 1 << 20).array());
    for (int left = bytes; left > 0; left -= BYTES_PER_FRAME) {
      send(socket, DATA, 0, stream, new byte[Math.min(left, BYTES_PER_FRAME)]);
    }
  }

  private static void send(Socket socket, int type, int flags, int stream, byte[] payload)
      throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(9 + payload.length);
    frame.putInt(payload.length << 8 | type).put((byte) flags).putInt(stream).put(payload);
    socket.getOutputStream().write(frame.array());
  }
}

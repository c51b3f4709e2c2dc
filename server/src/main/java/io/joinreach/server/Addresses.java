package io.joinreach.server;

import io.joinreach.core.file.Causes;
import io.joinreach.server.options.ServerOptions;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Where the server may listen: beyond loopback only when that is safe, or explicitly allowed. */
final class Addresses {
  private Addresses() {}

  static InetSocketAddress forCalls(ServerOptions options) throws IOException {
    InetSocketAddress address = resolve("--host", options.host(), options.port());
    boolean secure = options.tlsCertificate() != null && options.authenticates();
    if (!address.getAddress().isLoopbackAddress() && !secure && !options.insecure()) {
      throw new IOException(
          "--host "
              + options.host()
              + " lets other machines connect, which needs TLS and authentication\n"
              + "  give --tls-cert and --tls-key with --token-file or --tls-client-ca,"
              + " or accept the risk with --insecure");
    }
    return address;
  }

  static @Nullable InetSocketAddress forMetrics(ServerOptions options) throws IOException {
    Integer port = options.metricsPort();
    if (port == null) {
      return null;
    }
    InetSocketAddress address = resolve("--metrics-host", options.metricsHost(), port);
    if (!address.getAddress().isLoopbackAddress()
        && !options.insecure()
        && !options.insecureMetrics()) {
      throw new IOException(
          "--metrics-host "
              + options.metricsHost()
              + " shows metrics to other machines over plain HTTP\n"
              + "  accept that with --insecure-metrics");
    }
    return address;
  }

  static String text(String host, int port) {
    return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
  }

  static IOException cannotListen(InetSocketAddress address, String portFlag, IOException failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    // The native transport puts the system call and its error number before the reason.
    String reason = Causes.of(cause).replaceFirst("^\\w+\\(\\.\\.\\) failed[^:]*: ", "");
    return new IOException(
        "cannot listen on %s: %s\n  stop what holds the port, or choose another with %s (0 picks a free one)"
            .formatted(text(address.getHostString(), address.getPort()), reason, portFlag),
        failure);
  }

  private static InetSocketAddress resolve(String flag, String host, int port) throws IOException {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new IOException(
          flag + " " + host + ": no such host\n  give an address of this machine");
    }
    return address;
  }
}

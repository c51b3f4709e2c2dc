package io.joinreach.server;

import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.protobuf.services.HealthStatusManager;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.server.transport.Transport;
import java.io.IOException;
import java.net.InetSocketAddress;

/** A running server. */
public final class JoinReachServer implements AutoCloseable {
  private final Transport transport;
  private final Server server;
  private final String host;

  private JoinReachServer(Transport transport, Server server, String host) {
    this.transport = transport;
    this.server = server;
    this.host = host;
  }

  /** Returns once the server answers. */
  public static JoinReachServer start(ServerOptions options) throws StartException {
    Transport transport = new Transport(options.threads());
    HealthStatusManager health = new HealthStatusManager();
    health.setStatus("", ServingStatus.NOT_SERVING);
    InetSocketAddress address = new InetSocketAddress(options.host(), options.port());
    try {
      Server server =
          transport
              .serverBuilder(address, options.limits())
              .addService(health.getHealthService())
              .build()
              .start();
      return new JoinReachServer(transport, server, options.host());
    } catch (IOException e) {
      transport.close();
      throw new StartException("cannot listen on " + address, e);
    }
  }

  public int port() {
    return server.getPort();
  }

  /** The address as {@code HOST:PORT}. */
  public String address() {
    return host + ":" + port();
  }

  /** Waits until {@link #close} has finished. */
  public void awaitTermination() throws InterruptedException {
    server.awaitTermination();
  }

  @Override
  public void close() {
    server.shutdownNow();
    transport.close();
  }
}

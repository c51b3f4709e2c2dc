package io.joinreach.server;

import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.joinreach.server.call.Arrival;
import io.joinreach.server.call.Dispatcher;
import io.joinreach.server.call.EndOnDrain;
import io.joinreach.server.call.SmallRequests;
import io.joinreach.server.call.StatusBound;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.catalog.Watcher;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.server.rpc.AdminService;
import io.joinreach.server.rpc.QueryService;
import io.joinreach.server.security.Security;
import io.joinreach.server.telemetry.LibraryLog;
import io.joinreach.server.telemetry.Log;
import io.joinreach.server.telemetry.Metrics;
import io.joinreach.server.transport.ConnectionGate;
import io.joinreach.server.transport.Transport;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A running server. Its threads are daemons, so the caller keeps the process alive. */
public final class JoinReachServer implements AutoCloseable {
  /** How long cancelled calls get to let go of their versions. */
  private static final int CANCEL_SECONDS = 10;

  private final ServerOptions options;
  private final Log log;
  private final Catalog catalog;
  private final Watcher watcher;
  private final String transportName;
  private final Health health;
  private final Dispatcher calls;
  private final Server server;
  private final int port;
  private final OptionalInt metricsPort;
  private final Parts parts;
  private final CountDownLatch closed = new CountDownLatch(1);

  /** Held through {@link #load}, whose warm-up reads versions that closing would unmap. */
  private final Object loading = new Object();

  private volatile boolean closing;

  private JoinReachServer(ServerOptions options, Log log, Parts parts) throws IOException {
    this.options = options;
    this.log = log;
    this.parts = parts;
    InetSocketAddress address = Addresses.forCalls(options);
    InetSocketAddress metricsAddress = Addresses.forMetrics(options);

    parts.add(LibraryLog.redirectTo(log));
    Security security = parts.add(new Security(options, log));
    Metrics metrics = new Metrics();
    catalog = new Catalog(options.retention(), metrics);
    health = new Health(catalog);
    watcher = parts.add(new Watcher(catalog, options, log, metrics, health::update));
    Transport transport = parts.add(new Transport(options.threads()));
    transportName = transport.name();
    calls = parts.add(new Dispatcher(transport.loops(), options.limits(), log, metrics));

    // Listening comes before loading, so that a taken port fails at once and probes get an answer.
    NettyServerBuilder builder = transport.serverBuilder(address, options.limits(), gate(metrics));
    security.applyTo(builder);
    addServices(builder, metrics);
    server = builder.build();
    try {
      port = server.start().getPort();
    } catch (IOException e) {
      throw Addresses.cannotListen(address, "--port", e);
    }
    parts.add(() -> server.shutdownNow().awaitTermination(CANCEL_SECONDS, TimeUnit.SECONDS));
    metricsPort = metricsAddress == null ? OptionalInt.empty() : serve(metrics, metricsAddress);
  }

  /**
   * Returns once the indexes that are there have loaded and the server answers.
   *
   * @throws IOException with the cause and the remedy, ready for the operator
   */
  public static JoinReachServer start(ServerOptions options) throws IOException {
    JoinReachServer server = listen(options);
    server.load();
    return server;
  }

  /**
   * The first half of {@link #start}, for a caller who must be able to {@link #close} the server
   * during the second, {@link #load}.
   */
  public static JoinReachServer listen(ServerOptions options) throws IOException {
    Log log = new Log(options.logFormat(), options.logLines());
    Parts parts = new Parts(log);
    try {
      return new JoinReachServer(options, log, parts);
    } catch (IOException | RuntimeException | Error e) {
      parts.close();
      throw e;
    } finally {
      log.flush();
    }
  }

  /**
   * Loads the indexes, warms up and turns healthy. Returns false, and early, if another thread
   * closes the server meanwhile. A failure stops the server.
   */
  public boolean load() throws IOException {
    synchronized (loading) {
      try {
        return !closing && loadAndOpen();
      } catch (IOException | RuntimeException | Error e) {
        parts.close();
        closed.countDown();
        throw e;
      } finally {
        log.flush();
      }
    }
  }

  private boolean loadAndOpen() throws IOException {
    try {
      watcher.start();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the start was interrupted");
    }
    WarmUp.run(catalog, options, log, () -> closing);
    if (closing) {
      return false;
    }
    health.setOpen(true);
    int indexes = catalog.served().size();
    log.info("serving", "address", address(), "transport", transportName, "indexes", indexes);
    return true;
  }

  public int port() {
    return port;
  }

  /** The address as {@code HOST:PORT}. */
  public String address() {
    return Addresses.text(options.host(), port);
  }

  /** The port of the metrics, if they are served. */
  public OptionalInt metricsPort() {
    return metricsPort;
  }

  /** Waits until {@link #close} has finished. */
  public void awaitTermination() throws InterruptedException {
    closed.await();
  }

  /**
   * Drains: turns health to NOT_SERVING, stops taking calls, lets the running ones finish up to the
   * deadline, cancels the rest and frees everything. An interrupt cuts the waiting short.
   */
  @Override
  public synchronized void close() {
    if (closed.getCount() == 0) {
      return;
    }
    closing = true;
    if (!catalog.isComplete()) {
      watcher.stop();
    }
    synchronized (loading) {
      log.info("draining", "seconds", options.drainTimeout().toSeconds());
      health.setOpen(false);
    }
    boolean interrupted = false;
    try {
      drain();
    } catch (InterruptedException _) {
      interrupted = true;
    }
    parts.close();
    log.info("stopped");
    log.flush();
    closed.countDown();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void drain() throws InterruptedException {
    Thread.sleep(options.drainDelay());
    server.shutdown();
    calls.drain();
    if (!server.awaitTermination(options.drainTimeout().toMillis(), TimeUnit.MILLISECONDS)) {
      log.warn("cancelling the calls that outlasted the drain");
    }
  }

  private ConnectionGate gate(Metrics metrics) {
    ConnectionGate gate =
        new ConnectionGate(
            options.limits().getInt(Limit.MAX_CONNECTIONS),
            () ->
                calls.note(calls.past(Limit.MAX_CONNECTIONS, "a client made one more connection")));
    metrics.watch("open_connections", "Connections open", gate::openConnections);
    return gate;
  }

  private void addServices(NettyServerBuilder builder, Metrics metrics) {
    @SuppressWarnings("deprecation") // Many tools still ask for the older version of reflection.
    BindableService olderReflection =
        io.grpc.protobuf.services.ProtoReflectionService.newInstance();
    List<ServerServiceDefinition> services =
        List.of(
            QueryService.of(catalog, calls, options.limits(), metrics),
            guarded(new AdminService(watcher)),
            guarded(health.service()),
            guarded(ProtoReflectionServiceV1.newInstance()),
            guarded(olderReflection));
    builder
        .addServices(services)
        .addStreamTracerFactory(metrics.callTracer(services))
        .addStreamTracerFactory(Arrival.TRACING);
  }

  /** Gives a service that runs on gRPC's own stubs the bounds that the dispatcher's calls have. */
  private static ServerServiceDefinition guarded(BindableService service) {
    return ServerInterceptors.intercept(
        service, new SmallRequests(), new EndOnDrain(), new StatusBound());
  }

  private OptionalInt serve(Metrics metrics, InetSocketAddress address) throws IOException {
    try {
      int bound = parts.add(metrics.serve(address)).getPort();
      log.info("serving metrics", "address", Addresses.text(options.metricsHost(), bound));
      return OptionalInt.of(bound);
    } catch (IOException e) {
      throw Addresses.cannotListen(address, "--metrics-port", e);
    }
  }
}

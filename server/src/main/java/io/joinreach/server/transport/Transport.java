package io.joinreach.server.transport;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.netty.NettyServerBuilder;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.Limits;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.SocketAddress;

/**
 * The event loops, on epoll where there is one, and the settings of a gRPC server that runs its
 * calls on them. Benchmarks give their baseline services the same transport through this class.
 */
public final class Transport implements AutoCloseable {
  /**
   * How much a client may send on a stream ahead of the server's reading. It is fixed, because
   * gRPC's own tuning would let each stalled stream buffer 8 MiB.
   */
  public static final int INBOUND_WINDOW_BYTES = 256 << 10;

  private static final int HANDSHAKE_SECONDS = 20;
  private static final int SHUTDOWN_SECONDS = 5;

  static {
    // By default Netty takes a stack trace for one buffer in 128, which slows about 1% of calls.
    if (System.getProperty("io.netty.leakDetection.level") == null) {
      ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.DISABLED);
    }
  }

  private final EventLoopGroup acceptor = group("joinreach-accept", 1);
  private final EventLoopGroup loops;

  public Transport(int threads) {
    loops = group("joinreach-loop", threads);
  }

  public EventLoopGroup loops() {
    return loops;
  }

  /** The kind of transport, for the log. */
  public String name() {
    return Epoll.isAvailable() ? "epoll" : "nio";
  }

  /**
   * A server without services.
   *
   * @param gates handlers that see each accepted connection before gRPC does
   */
  public NettyServerBuilder serverBuilder(
      SocketAddress address, Limits limits, ChannelHandler... gates) {
    NettyServerBuilder server =
        NettyServerBuilder.forAddress(address)
            .channelFactory(() -> listener(gates))
            .bossEventLoopGroup(acceptor)
            .workerEventLoopGroup(loops)
            .directExecutor()
            .withChildOption(ChannelOption.TCP_NODELAY, true)
            .flowControlWindow(INBOUND_WINDOW_BYTES)
            .maxInboundMessageSize(limits.getInt(Limit.MAX_REQUEST_BYTES))
            .maxConcurrentCallsPerConnection(limits.getInt(Limit.MAX_STREAMS_PER_CONNECTION))
            .handshakeTimeout(HANDSHAKE_SECONDS, SECONDS)
            // The grace is left endless: a call that makes progress is never cut, and others idle
            // out.
            .maxConnectionAge(limits.get(Limit.MAX_CONNECTION_AGE_SECONDS), SECONDS);
    Keepalive.applyTo(server, limits);
    return server;
  }

  private static ServerChannel listener(ChannelHandler[] gates) {
    ServerChannel channel =
        Epoll.isAvailable() ? new EpollServerSocketChannel() : new NioServerSocketChannel();
    channel.pipeline().addLast(gates);
    return channel;
  }

  private static EventLoopGroup group(String name, int threads) {
    IoHandlerFactory io =
        Epoll.isAvailable() ? EpollIoHandler.newFactory() : NioIoHandler.newFactory();
    return new MultiThreadIoEventLoopGroup(threads, new DefaultThreadFactory(name, true), io);
  }

  /** Closes every connection that is left, and waits for the threads to end. */
  @Override
  public void close() {
    acceptor.shutdownGracefully(0, SHUTDOWN_SECONDS, SECONDS).awaitUninterruptibly();
    loops.shutdownGracefully(0, SHUTDOWN_SECONDS, SECONDS).awaitUninterruptibly();
  }
}

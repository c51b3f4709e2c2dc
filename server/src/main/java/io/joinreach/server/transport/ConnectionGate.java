package io.joinreach.server.transport;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.concurrent.atomic.AtomicInteger;

/** Closes connections past a limit as they are accepted, before they cost a TLS handshake. */
@ChannelHandler.Sharable
public final class ConnectionGate extends ChannelInboundHandlerAdapter {
  private final AtomicInteger open = new AtomicInteger();
  private final int limit;
  private final Runnable onRefusal;

  public ConnectionGate(int limit, Runnable onRefusal) {
    this.limit = limit;
    this.onRefusal = onRefusal;
  }

  public int openConnections() {
    return open.get();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object accepted) {
    Channel connection = (Channel) accepted;
    if (open.get() >= limit) {
      onRefusal.run();
      // An ordinary close needs an event loop, and the connection has none yet.
      connection.unsafe().closeForcibly();
      return;
    }
    open.incrementAndGet();
    connection.closeFuture().addListener(_ -> open.decrementAndGet());
    context.fireChannelRead(connection);
  }
}

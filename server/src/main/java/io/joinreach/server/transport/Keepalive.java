package io.joinreach.server.transport;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.netty.NettyServerBuilder;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.Limits;
import io.netty.channel.ChannelOption;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import java.net.SocketOption;
import jdk.net.ExtendedSocketOptions;

/**
 * Tells a peer that is dead from one that has paused.
 *
 * <p>A proxy whose own client has paused stops reading, so it does not see an HTTP/2 ping, which
 * waits behind the answer. Its kernel still answers TCP's probes. So those find a dead host, and
 * pings find only a frozen process, once its calls have had all the time that the idle limit gives.
 *
 * <p>TCP_USER_TIMEOUT is not set, because Linux applies it to a full window as well.
 */
final class Keepalive {
  private static final int PROBES = 4;

  /** The probes are sent in the last quarter of the silence that is allowed. */
  private static final int INTERVALS_PER_SILENCE = 4 * PROBES;

  /** The most that Linux takes for either time. */
  private static final int MAX_TCP_SECONDS = 32_767;

  /** One idle period ends a call, and its status waits for the client during a second. */
  private static final int IDLE_PERIODS_PER_PING = 2;

  private static final int PERMIT_CLIENT_PING_SECONDS = 5;

  private Keepalive() {}

  static void applyTo(NettyServerBuilder server, Limits limits) {
    long silence = limits.get(Limit.MAX_SILENCE_SECONDS);
    int interval = Math.clamp(silence / INTERVALS_PER_SILENCE, 1, MAX_TCP_SECONDS);
    int quiet = Math.clamp(silence - (long) PROBES * interval, 1, MAX_TCP_SECONDS);
    long idle = limits.get(Limit.MAX_IDLE_SECONDS);
    server
        .withChildOption(ChannelOption.SO_KEEPALIVE, true)
        .withChildOption(
            option(EpollChannelOption.TCP_KEEPIDLE, ExtendedSocketOptions.TCP_KEEPIDLE), quiet)
        .withChildOption(
            option(EpollChannelOption.TCP_KEEPINTVL, ExtendedSocketOptions.TCP_KEEPINTERVAL),
            interval)
        .withChildOption(
            option(EpollChannelOption.TCP_KEEPCNT, ExtendedSocketOptions.TCP_KEEPCOUNT), PROBES)
        .keepAliveTime(idle, SECONDS)
        .keepAliveTimeout(IDLE_PERIODS_PER_PING * idle, SECONDS)
        .permitKeepAliveTime(PERMIT_CLIENT_PING_SECONDS, SECONDS)
        .permitKeepAliveWithoutCalls(true);
  }

  private static ChannelOption<Integer> option(
      ChannelOption<Integer> onEpoll, SocketOption<Integer> onNio) {
    return Epoll.isAvailable() ? onEpoll : NioChannelOption.of(onNio);
  }
}

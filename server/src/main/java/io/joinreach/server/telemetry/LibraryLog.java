package io.joinreach.server.telemetry;

import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.JdkLoggerFactory;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;

/**
 * While open, sends the warnings of gRPC and Netty to a {@link Log} instead of the console. Their
 * finer levels, which can show headers and so tokens, are dropped.
 */
public final class LibraryLog extends Handler implements AutoCloseable {
  private static final List<Logger> LIBRARIES =
      Stream.of("io.grpc", "io.netty", "io.prometheus").map(Logger::getLogger).toList();

  static {
    // Netty would otherwise ask SLF4J, which complains on the console that it has no provider.
    InternalLoggerFactory.setDefaultFactory(JdkLoggerFactory.INSTANCE);
  }

  private final Log log;
  private final Throttle throttle = new Throttle();

  private LibraryLog(Log log) {
    this.log = log;
  }

  public static LibraryLog redirectTo(Log log) {
    LibraryLog handler = new LibraryLog(log);
    handler.setLevel(Level.WARNING);
    for (Logger library : LIBRARIES) {
      library.addHandler(handler);
      library.setUseParentHandlers(false);
    }
    return handler;
  }

  @Override
  public void publish(LogRecord event) {
    if (isLoggable(event) && throttle.admits()) {
      String detail = new SimpleFormatter().formatMessage(event);
      Throwable cause = event.getThrown();
      log.warn("transport warning", "detail", cause == null ? detail : detail + ": " + cause);
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    for (Logger library : LIBRARIES) {
      library.removeHandler(this);
      library.setUseParentHandlers(library.getHandlers().length == 0);
    }
  }
}

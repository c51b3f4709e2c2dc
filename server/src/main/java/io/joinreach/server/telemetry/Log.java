package io.joinreach.server.telemetry;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.joinreach.server.options.LogFormat;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Writes events, one to a line: a fixed message, and fields that hold whatever varies.
 *
 * <p>Field values are quoted and escaped, so a file name cannot forge a line. This does not go
 * through {@code java.util.logging}, which drops its handlers on SIGTERM, just as the drain begins.
 *
 * <p>A thread of its own does the writing, so that a log which nobody reads cannot stop an event
 * loop. Lines that do not fit its queue are dropped and counted.
 */
public final class Log {
  private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./:@+-]+");

  private static final int MAX_QUEUED_LINES = 1024;

  private final LogFormat format;
  private final Consumer<String> lines;
  private final AtomicLong dropped = new AtomicLong();
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          1,
          1,
          1,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_QUEUED_LINES),
          Thread.ofPlatform().name("joinreach-log").daemon().factory(),
          (_, _) -> dropped.incrementAndGet());

  public Log(LogFormat format, Consumer<String> lines) {
    this.format = format;
    this.lines = lines;
    writer.allowCoreThreadTimeOut(true);
  }

  /** Waits, for a second at most, until the events so far are written. */
  public void flush() {
    CountDownLatch written = new CountDownLatch(1);
    writer.execute(written::countDown);
    try {
      var _ = written.await(1, TimeUnit.SECONDS);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  /** Reports an ordinary event. The fields alternate between keys and values. */
  public void info(String message, Object... fields) {
    write("INFO", message, fields);
  }

  /** Reports something that an operator should put right. */
  public void warn(String message, Object... fields) {
    write("WARN", message, fields);
  }

  /** Reports a fault of the server's own, with its stack trace. */
  public void error(String message, Throwable cause) {
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    write("ERROR", message, "trace", trace);
  }

  private void write(String level, String message, Object... fields) {
    String line = line(level, message, fields);
    writer.execute(() -> {
      lines.accept(line);
      long lost = dropped.getAndSet(0);
      if (lost > 0) {
        lines.accept(line("WARN", "the log was blocked", "dropped", lost));
      }
    });
  }

  private String line(String level, String message, Object... fields) {
    String time = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
    return switch (format) {
      case TEXT -> text(time, level, message, fields);
      case JSON -> json(time, level, message, fields);
    };
  }

  private static String text(String time, String level, String message, Object[] fields) {
    StringBuilder line = new StringBuilder(time + " " + level + " " + message);
    for (int i = 0; i < fields.length; i += 2) {
      String value = fields[i + 1].toString();
      line.append(' ').append(fields[i]).append('=');
      line.append(NEEDS_NO_QUOTES.matcher(value).matches() ? value : new JsonPrimitive(value));
    }
    return line.toString();
  }

  private static String json(String time, String level, String message, Object[] fields) {
    JsonObject event = new JsonObject();
    event.addProperty("time", time);
    event.addProperty("level", level);
    event.addProperty("message", message);
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i + 1] instanceof Number number) {
        event.addProperty(fields[i].toString(), number);
      } else {
        event.addProperty(fields[i].toString(), fields[i + 1].toString());
      }
    }
    return event.toString();
  }
}

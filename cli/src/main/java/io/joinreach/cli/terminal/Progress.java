package io.joinreach.cli.terminal;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * One line on standard error with the current step and the time so far, rubbed out at the end. It
 * prints nothing unless standard error is a screen. Any thread may report a step.
 */
public final class Progress implements Consumer<String>, AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";
  // A line that wrapped could not be erased.
  private static final String WRAP_OFF = "\033[?7l";
  private static final String WRAP_ON = "\033[?7h";
  private static final long REDRAW_MILLIS = 200;

  private final Terminal terminal;
  private final long startNanos = System.nanoTime();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Thread.ofPlatform().daemon().factory());
  private volatile String step = "";

  @SuppressWarnings("FutureReturnValueIgnored") // The task ends with its executor.
  public Progress(Terminal terminal) {
    this.terminal = terminal;
    if (terminal.errIsScreen()) {
      clock.scheduleAtFixedRate(this::draw, REDRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public void accept(String step) {
    this.step = step;
  }

  /** Prints a warning above the line. */
  public synchronized void warn(String message) {
    erase();
    terminal.warn(message);
  }

  /** The time since this was made, such as "1.4 s". */
  public String elapsed() {
    return Units.seconds(System.nanoTime() - startNanos);
  }

  @Override
  public void close() {
    clock.close();
    erase();
  }

  private void erase() {
    if (terminal.errIsScreen()) {
      terminal.err().append(ERASE_LINE).flush();
    }
  }

  private synchronized void draw() {
    String line = elapsed() + "  " + Text.field(step);
    terminal.err().append(ERASE_LINE + WRAP_OFF + line + WRAP_ON).flush();
  }
}

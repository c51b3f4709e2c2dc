package io.joinreach.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;

/**
 * What a command sees of the world besides its arguments. Text is UTF-8, whatever the locale.
 *
 * @param out for results; buffered, and flushed when the command ends
 * @param err for progress, warnings and errors
 */
public record Terminal(
    Writer out,
    PrintWriter err,
    Map<String, String> environment,
    boolean outIsScreen,
    boolean errIsScreen) {
  private static final int BUFFER_CHARS = 1 << 15;

  /**
   * This process's streams. Java cannot ask whether one of them is a screen, so the launcher says.
   */
  public static Terminal system() {
    return over(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        Boolean.getBoolean("joinreach.terminal.out"),
        Boolean.getBoolean("joinreach.terminal.err") && !"dumb".equals(System.getenv("TERM")));
  }

  public static Terminal over(
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      boolean outIsScreen,
      boolean errIsScreen) {
    return new Terminal(
        new BufferedWriter(new OutputStreamWriter(new StandardOutput(out), UTF_8), BUFFER_CHARS),
        new PrintWriter(err, true, UTF_8),
        environment,
        outIsScreen,
        errIsScreen);
  }

  /** This terminal, with results held back until {@code check} has run after they were made. */
  public Terminal checkedBy(Runnable check) {
    return new Terminal(
        new CheckedWriter(out, check, BUFFER_CHARS), err, environment, outIsScreen, errIsScreen);
  }

  /** Prints one line of results, with any control character in it spelled out. */
  public void println(String line) throws IOException {
    out.write(Text.line(line));
    out.write('\n');
  }

  /** Prints a message of one or more lines on standard error. */
  public void note(String message) {
    err.println(Text.lines(message));
  }

  public void warn(String message) {
    note("warning: " + message);
  }
}

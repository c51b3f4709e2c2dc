package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.file.OverwriteGuard;
import io.joinreach.core.query.Index;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Runs a command on an index file that it maps in place, since a private copy would make a short
 * command slow. If the file is written to meanwhile, no result or error that may come of that is
 * shown, and the command fails saying so.
 */
final class GuardedRead {
  /** The work of a command, which may fail with an {@code E} of its own. */
  interface Body<T, E extends Exception> {
    /** Results go to {@code checked}. Anything else that it gives out must wait for the guard. */
    T run(OverwriteGuard guard, Terminal checked) throws IOException, E;
  }

  private GuardedRead() {}

  static <T, E extends Exception> T of(Path file, Terminal terminal, Body<T, E> body)
      throws IOException, E {
    // This words what is wrong with a path, and refuses a pipe before opening it can block.
    Index.channel(file).close();
    try (OverwriteGuard guard = OverwriteGuard.of(file)) {
      Terminal checked = terminal.checkedBy(guard::check);
      T result;
      try {
        result = body.run(guard, checked);
      } catch (Exception | VirtualMachineError | AssertionError failure) {
        guard.check();
        flushAfterFailure(checked);
        throw failure;
      }
      checked.out().flush();
      return result;
    }
  }

  private static void flushAfterFailure(Terminal checked) {
    try {
      checked.out().flush();
    } catch (IOException _) {
      // The first failure is the one to report.
    }
  }
}

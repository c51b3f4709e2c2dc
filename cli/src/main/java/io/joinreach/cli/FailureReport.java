package io.joinreach.cli;

import io.joinreach.cli.terminal.ClosedPipeException;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import io.joinreach.indexer.input.spec.DatabaseUrl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Words whatever ended a command. A checked exception's message is ready for the user; an unchecked
 * one is a fault of ours.
 */
final class FailureReport {
  private static final long GIB = 1L << 30;

  private FailureReport() {}

  /** Returns the exit status. */
  static int report(Throwable thrown, Terminal terminal) {
    Throwable failure = unwrap(thrown);
    if (failure instanceof ClosedPipeException) {
      return ExitCode.OK;
    }
    if (failure instanceof UsageException && thrown instanceof CommandLine.ExecutionException e) {
      return report(new ParameterException(e.getCommandLine(), failure.getMessage()), terminal);
    }
    if (failure instanceof ParameterException e) {
      reportUsage(e, terminal);
      return ExitCode.USAGE;
    }
    try {
      terminal.out().flush();
    } catch (IOException e) {
      // The first failure is the one to report.
    }
    terminal.note("error: " + message(failure));
    if (terminal.environment().containsKey("JOINREACH_DEBUG")) {
      failure.printStackTrace(terminal.err());
    }
    return ExitCode.SOFTWARE;
  }

  private static void reportUsage(ParameterException e, Terminal terminal) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(terminal.err());
      return;
    }
    // Picocli repeats what it cannot place, which may be a password or a URL with one.
    String message = DatabaseUrl.hideIn(String.valueOf(e.getMessage()));
    terminal.note("error: " + message.replaceFirst("(?s)('--pass[\\w-]*)(?:=|', ).*", "$1'"));
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> suggestions = unmatched.getSuggestions();
      if (!suggestions.isEmpty()) {
        terminal.note("  did you mean " + String.join(" or ", suggestions) + "?");
      }
    }
    terminal.note("  see " + command.getCommandSpec().qualifiedName() + " --help");
  }

  static Throwable unwrap(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return cause;
      }
    }
    boolean wrapper =
        thrown instanceof CommandLine.ExecutionException
            || thrown instanceof UncheckedIOException
            || thrown instanceof CompletionException;
    Throwable cause = thrown.getCause();
    return wrapper && cause != null ? unwrap(cause) : thrown;
  }

  static String message(Throwable failure) {
    return switch (failure) {
      case NoSuchFileException e -> e.getFile() + ": no such file\n  check the path";
      case AccessDeniedException e -> e.getFile() + ": permission denied";
      case OutOfMemoryError e -> outOfMemory(e);
      case InternalError e when String.valueOf(e.getMessage()).contains("unsafe memory access") ->
          "an index file was cut short while it was being read\n"
              + "  run the command again, and replace index files by renaming";
      case Exception e when !(e instanceof RuntimeException) && e.getMessage() != null ->
          e.getMessage();
      default ->
          "a fault in joinreach: %s\n  JOINREACH_DEBUG=1 prints the details for a bug report"
              .formatted(failure);
    };
  }

  private static String outOfMemory(OutOfMemoryError e) {
    long heap = Runtime.getRuntime().maxMemory();
    return "out of memory with a heap of %s (%s)\n  allow more, for example with JOINREACH_HEAP=%dg"
        .formatted(Units.bytes(heap), e.getMessage(), Math.ceilDiv(2 * heap, GIB));
  }
}

package io.joinreach.cli;

import io.joinreach.server.JoinReachServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/**
 * While open, answers SIGTERM by draining the server, if there is one yet, and exiting with 0. Left
 * to itself the JVM would exit with 143, which service managers take for a failure.
 */
final class ShutdownDrain implements AutoCloseable {
  private final Thread hook = new Thread(this::drainAndExit, "drain");
  private @Nullable JoinReachServer server;

  private ShutdownDrain() {}

  static ShutdownDrain install() {
    ShutdownDrain drain = new ShutdownDrain();
    Runtime.getRuntime().addShutdownHook(drain.hook);
    return drain;
  }

  /** Call it before the server has an index. Until then it has no call that is worth a wait. */
  synchronized void attach(JoinReachServer listening) {
    server = listening;
  }

  /** Lets a command that fails exit with its own status. */
  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException _) {
      // The signal has come, and the hook ends the process.
    }
  }

  private synchronized void drainAndExit() {
    if (server != null) {
      server.close();
    }
    Runtime.getRuntime().halt(ExitCode.OK);
  }
}

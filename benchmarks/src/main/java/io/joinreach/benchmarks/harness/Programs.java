package io.joinreach.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Starts other programs, and clears up after them. */
public final class Programs {
  /** What a program that succeeded wrote to both its streams, and how long it ran. */
  public record Outcome(String output, long nanos) {}

  /** A running program. It is stopped when this is closed, or when this JVM is told to end. */
  public record Child(Process process, Thread exitHook) implements AutoCloseable {
    @Override
    public void close() {
      stop(process);
      Runtime.getRuntime().removeShutdownHook(exitHook);
    }
  }

  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private Programs() {}

  public static Child start(ProcessBuilder command) throws IOException {
    Process process = command.start();
    Thread exitHook = new Thread(() -> stop(process));
    Runtime.getRuntime().addShutdownHook(exitHook);
    return new Child(process, exitHook);
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Returns the command for a JVM with the flags and the class path of this one. */
  public static ProcessBuilder jvm(Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectError(Redirect.INHERIT);
  }

  /** Returns a {@code joinreach} command, with a heap size such as {@code 4g}. */
  public static ProcessBuilder joinreach(Settings settings, String heap, List<String> arguments) {
    ProcessBuilder command = new ProcessBuilder(settings.launcher().toString());
    command.command().addAll(arguments);
    command.environment().put("JOINREACH_HEAP", heap);
    return command;
  }

  /** Runs a program to its end, and throws with its output if it fails. */
  public static Outcome run(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    try (Child child = start(command.redirectErrorStream(true))) {
      String output = new String(child.process().getInputStream().readAllBytes(), UTF_8);
      if (child.process().waitFor() != 0) {
        throw new IOException(String.join(" ", command.command()) + " failed:\n" + output);
      }
      return new Outcome(output, System.nanoTime() - start);
    }
  }

  /** Deletes a folder and all that is in it, if it exists. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static void stop(Process process) {
    process.destroy();
    try {
      process.waitFor(PATIENCE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.destroyForcibly();
  }
}

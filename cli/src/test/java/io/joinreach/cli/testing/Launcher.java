package io.joinreach.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a program as a process of its own; by default the packaged command, in tests named *IT. */
public record Launcher(Path program, Map<String, String> environment) {
  private static final int PATIENCE_MINUTES = 10;

  /** The command in the unpacked distribution, with its start-up cache in the build folder. */
  public static Launcher packaged() {
    Path program = Path.of(System.getProperty("joinreach.launcher"));
    return new Launcher(
        program, Map.of("JOINREACH_CACHE", Path.of("target/cache").toAbsolutePath().toString()));
  }

  public Launcher at(Path other) {
    return new Launcher(other, environment);
  }

  public Launcher with(String variable, Object value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(variable, value.toString());
    return new Launcher(program, more);
  }

  public ProcessBuilder command(Object... args) {
    var builder = new ProcessBuilder(Cli.words(program, List.of(args)));
    builder.environment().putAll(environment);
    return builder;
  }

  public Outcome run(Object... args) throws IOException, InterruptedException {
    return runWithInput("", args);
  }

  public Outcome runWithInput(String input, Object... args)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("joinreach", ".out");
    Path err = Files.createTempFile("joinreach", ".err");
    Process process =
        command(args).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      try (var in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      return new Outcome(waitFor(process), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Starts {@code serve} on a free port, unless the arguments name one, and waits for it. */
  public Served serve(Object... args) throws IOException {
    Path log = Files.createTempFile("joinreach", ".log");
    ProcessBuilder serve = with("JOINREACH_PORT", 0).command("serve", List.of(args));
    Process process = serve.redirectError(log.toFile()).start();
    String line = process.inputReader(UTF_8).readLine();
    assertThat(line).as(Files.readString(log)).startsWith("listening on ");
    return new Served(process, line.substring("listening on ".length()), log);
  }

  public static int waitFor(Process process) throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as("ended").isTrue();
    return process.exitValue();
  }

  /** A running server, whose address is HOST:PORT. Closing kills it. */
  public record Served(Process process, String address, Path log) implements AutoCloseable {
    @Override
    public void close() throws IOException {
      process.destroyForcibly().onExit().join();
      Files.delete(log);
    }
  }
}

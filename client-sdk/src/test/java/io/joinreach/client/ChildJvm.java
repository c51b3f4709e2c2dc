package io.joinreach.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * An application in a JVM of its own, for settings that a JVM reads only once. For each line of
 * input it makes one call, and prints the version that answered or the failure.
 */
final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final Writer questions;

  ChildJvm(String address, String... options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(options));
    command.addAll(List.of(ChildJvm.class.getName(), address));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    answers = process.inputReader(UTF_8);
    questions = process.outputWriter(UTF_8);
  }

  /** Starts a call. */
  void ask() throws IOException {
    questions.write('\n');
    questions.flush();
  }

  /** The next line that it prints. */
  String answer() throws IOException {
    return answers.readLine();
  }

  String call() throws IOException {
    ask();
    return answer();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] args) throws IOException {
    // The timeout is below the 30 seconds after which a JVM forgets a name by default.
    try (var client =
        JoinReachClient.builder(args[0])
            .retryFor(Duration.ofSeconds(20))
            .timeout(Duration.ofSeconds(20))
            .build()) {
      while (System.in.read() >= 0) {
        System.out.println(client.index().idsOf(List.of()).version());
      }
    } catch (RuntimeException e) {
      System.out.println(e.toString().replace('\n', ' '));
    }
  }
}

package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** SIGTERM before a server is healthy ends it as it does later: with a drain, and status 0. */
@Tag("external") // Each case starts the packaged command.
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EarlySignalIT {
  private static final int AN_HOUR_IN_MILLIS = 3_600_000;

  @TempDir Path folder;

  /** Signals the server once it has logged something, and returns its log from there on. */
  private List<String> signalAfter(String event) throws Exception {
    Process server =
        Launcher.packaged()
            .command(
                "serve",
                folder,
                "--port",
                0,
                "--metrics-port",
                0,
                "--warm-up-millis",
                AN_HOUR_IN_MILLIS)
            .start();
    try (BufferedReader log = server.errorReader(UTF_8)) {
      assertThat(log.lines().anyMatch(line -> line.contains(event))).as(event).isTrue();
      server.toHandle().destroy();
      List<String> rest = log.lines().toList();
      assertThat(Launcher.waitFor(server)).as("%s", rest).isZero();
      assertThat(server.getInputStream()).as("never said to be listening").isEmpty();
      assertThat(rest).allMatch(line -> line.contains(" INFO "));
      return rest;
    } finally {
      server.destroyForcibly();
    }
  }

  private static void assertDrained(List<String> log) {
    assertThat(String.join("\n", log)).containsSubsequence("INFO draining", "INFO stopped");
  }

  @Test
  void duringTheWarmUp() throws Exception {
    Fixtures.demo(folder);
    assertDrained(signalAfter("loaded index"));
  }

  @Test
  void whileIndexesAreLoading() throws Exception {
    Path chain = Fixtures.chain(folder, 3000);
    int copies = 2000;
    for (int copy = 0; copy < copies; copy++) {
      Files.createLink(folder.resolve(copy + ".jri"), chain);
    }
    List<String> log = signalAfter("loaded index");
    assertDrained(log);
    assertThat(log).hasSizeLessThan(copies);
  }

  @Test
  void beforeTheFirstIndex() throws Exception {
    Fixtures.chain(folder, 3000);
    signalAfter("serving metrics");
  }
}

package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.io.BufferedReader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process can show: its streams, signals, heap and loaded classes. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherIT {
  private static final int CHAIN = 150_000;
  private static final Launcher JOINREACH = Launcher.packaged();

  @TempDir static Path folder;
  private static Path demo;
  private static Path chain;

  @BeforeAll
  static void index() throws Exception {
    demo = Fixtures.demo(folder);
    chain = Fixtures.chain(folder, CHAIN);
  }

  @Test
  void theDemoShowsAnAnswerChangeAndPrintsNoWarning() throws Exception {
    Outcome tour = JOINREACH.run("demo").succeeded();
    assertThat(tour.err()).isEmpty();
    assertThat(tour.out())
        .containsSubsequence(
            "grpc://127.0.0.1:",
            "built\n  db-driver\n  reports\n  billing\n  checkout\n\n",
            "no restart",
            "built\n  reports\n  checkout\n\n",
            "Try these next");
  }

  @Test
  void aQueryOnAFileStartsFromTheCacheAndLoadsNoHeavyLibrary() throws Exception {
    Path log = folder.resolve("classes.log");
    Outcome answer =
        JOINREACH
            .with("JOINREACH_JAVA_OPTS", "-Xlog:class+load:file=" + log)
            .run("query", demo, "tls", "--count");
    assertThat(answer).isEqualTo(new Outcome(0, "5\n", ""));
    assertThat(Files.readAllLines(log))
        .anyMatch(
            line -> line.endsWith("io.joinreach.cli.QueryCommand source: shared objects file"))
        .noneMatch(
            line -> line.matches(".* (net\\.openhft|io\\.grpc|io\\.netty|jdk\\.incubator)\\..*"));
  }

  @Test
  void aClosedPipeEndsQuietly() throws Exception {
    Process query = JOINREACH.command("query", chain, Fixtures.chainName(CHAIN - 1)).start();
    try (BufferedReader out = query.inputReader(UTF_8)) {
      assertThat(out.readLine()).isNotEmpty();
    }
    assertThat(Launcher.waitFor(query)).isZero();
    assertThat(query.getErrorStream()).isEmpty();
  }

  @Test
  void aBatchOnAPipeAnswersEachLineBeforeTheNextArrives() throws Exception {
    Process batch = JOINREACH.command("query", demo, "--batch", "-", "--count").start();
    try (Writer in = batch.outputWriter(UTF_8)) {
      in.append("tls\n").flush();
      assertThat(batch.inputReader(UTF_8).readLine()).isEqualTo("tls\t5");
      in.append("search\n").flush();
      assertThat(batch.inputReader(UTF_8).readLine()).isEqualTo("search\t1");
    }
    assertThat(Launcher.waitFor(batch)).isZero();
  }

  @Test
  void aBatchOnAPipeSaysThatItsFileWasCopiedOver() throws Exception {
    Path file = Files.copy(demo, folder.resolve("overwritten.jri"));
    Process batch = JOINREACH.command("query", file, "--batch", "-", "--count").start();
    try (Writer in = batch.outputWriter(UTF_8)) {
      in.append("tls\n").flush();
      assertThat(batch.inputReader(UTF_8).readLine()).isEqualTo("tls\t5");
      Files.write(file, Files.readAllBytes(chain));
      in.append("tls\n").flush();
    }
    assertThat(Launcher.waitFor(batch)).isEqualTo(1);
    assertThat(batch.inputReader(UTF_8).lines()).isEmpty();
    assertThat(batch.errorReader(UTF_8).lines())
        .hasSize(2)
        .contains("error: " + file + ": the file changed while it was being read");
  }

  @Test
  void anExportPastItsLimitIsCountedInASmallHeap() throws Exception {
    // Each of the first half comes before each of the second in both, and no other pair does.
    int half = 3000;
    StringBuilder scores = new StringBuilder("vertex,up,down\n");
    for (int v = 0; v < 2 * half; v++) {
      scores.append("v%d,%d,%d\n".formatted(v, v, (v < half ? half : 4 * half) - v));
    }
    Path table = Files.writeString(folder.resolve("halves.csv"), scores);
    Path index = folder.resolve("halves.jri");
    Cli.run(
            "index",
            "-o",
            index,
            "--ranking",
            "up=" + table,
            "--columns",
            "up=vertex,up",
            "--ranking",
            "down=" + table,
            "--columns",
            "down=vertex,down")
        .succeeded();
    JOINREACH
        .with("JOINREACH_HEAP", "48m")
        .run("export", index, "-o", "-", "--no-steiner", "--max-size", 8_000_000)
        .failed("it needs 9,006,000", "--max-size 9006000");
  }

  @Test
  void sighupIsIgnoredAndSigtermLetsARunningAnswerFinish() throws Exception {
    try (Launcher.Served server =
        JOINREACH.with("JOINREACH_WARM_UP_MILLIS", 0).serve(chain, "--drain-seconds", 300)) {
      String url = "grpc://" + server.address();
      JOINREACH.at(Path.of("sh")).run("-c", "kill -HUP $0", server.process().pid()).succeeded();
      Process query = JOINREACH.command("query", url, Fixtures.chainName(CHAIN - 1)).start();
      BufferedReader out = query.inputReader(UTF_8);
      assertThat(out.readLine()).isNotEmpty();
      server.process().toHandle().destroy();
      assertThat(out.lines().count()).isEqualTo(CHAIN - 1);
      assertThat(Launcher.waitFor(query)).isZero();
      assertThat(Launcher.waitFor(server.process())).isZero();
      assertThat(server.log()).content().doesNotContain("WARNING", "SLF4J");
    }
  }

  @Test
  void runningOutOfMemoryNamesTheRemedy() throws Exception {
    JOINREACH
        .with("JOINREACH_HEAP", "12m")
        .run(
            "index",
            "-o",
            folder.resolve("big.jri"),
            "--ranking",
            "r=" + folder.resolve("chain.tsv"))
        .failed("out of memory", "JOINREACH_HEAP=1g");
    assertThat(folder.resolve("big.jri")).doesNotExist();
  }

  @Test
  void aCoverThatOutgrowsTheHeapFitsWithTheBudgetThatIsOffered() throws Exception {
    Random random = new Random(1);
    StringBuilder arcs = new StringBuilder("from,to\n");
    for (int to = 1; to < 30_000; to++) {
      for (int arc = 0; arc < 6; arc++) {
        arcs.append(random.nextInt(to)).append(',').append(to).append('\n');
      }
    }
    Path dense = Files.writeString(folder.resolve("dense.csv"), arcs);
    Path index = folder.resolve("dense.jri");
    Launcher cramped = JOINREACH.with("JOINREACH_HEAP", "64m");
    cramped
        .run("index", "-o", index, "--graph", "g=" + dense)
        .failed("out of memory", "JOINREACH_HEAP=1g", "--size-budget of a quarter of the heap");
    cramped.run("index", "-o", index, "--graph", "g=" + dense, "--size-budget", "16m").succeeded();
  }

  @Test
  void badSettingsOfTheLauncherAreNamed() throws Exception {
    JOINREACH.with("JOINREACH_HEAP", "4").run("--version").failed("JOINREACH_HEAP=4", "8g");
    JOINREACH
        .with("JOINREACH_JAVA_HOME", folder)
        .run("--version")
        .failed("needs JDK 25", "install");
  }

  @Test
  @Tag("external")
  void aTerminalShowsProgress() throws Exception {
    String command =
        "'%s' index -o '%s/shown.jri' --ranking r='%2$s/chain.tsv'"
            .formatted(JOINREACH.program(), folder);
    Outcome screen =
        JOINREACH.at(Path.of("script")).with("TERM", "xterm").run("-qec", command, "/dev/null");
    assertThat(screen.succeeded().out())
        .containsPattern("\r\033\\[K.*\\d s  [a-z]+")
        .contains("\r\033[Kr: ");
  }
}

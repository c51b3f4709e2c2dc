package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each mistake gets a plain message and a failing exit, and leaves the last good index whole. */
class BadInputTest {
  @TempDir static Path folder;
  private static Path index;
  private static byte[] good;

  @BeforeAll
  static void buildGoodIndex() throws IOException {
    index = Fixtures.demo(folder);
    good = Files.readAllBytes(index);
  }

  @AfterEach
  void theGoodIndexIsUntouched() {
    assertThat(index).hasBinaryContent(good);
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  private static Outcome indexing(String flag, String content, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("input.csv"), content);
    return Cli.run("index", "-o", index, flag, "g=" + file, List.of(more));
  }

  @Test
  void aMissingFile() {
    Path absent = folder.resolve("absent");
    Cli.run("index", "-o", index, "--graph", "g=" + absent).failed(absent + ": ");
    Cli.run("query", absent, "tls").failed(absent + ": no such file");
    Cli.run("query", index, "--batch", absent).failed(absent + ": ");
    Cli.run("verify", absent).failed(absent + ": no such file");
    Cli.run("serve", absent, "--port", 0).failed(absent.toString());
  }

  @Test
  void aFolderForAFile() throws IOException {
    Path empty = Files.createDirectory(folder.resolve("empty"));
    Cli.run("index", "-o", index, "--graph", "g=" + empty).failed(empty + ": ", "no data in it");
    Cli.run(Fixtures.indexDemo(folder, "built.csv")).failed(folder + ": ", "folder");
    Cli.run(Fixtures.indexDemo(folder.resolve("absent/x.jri"), "built.csv"))
        .failed("folder does not exist");
    Cli.run("query", folder, "tls").failed(folder + ": ", "folder");
  }

  @Test
  void anEmptyFile() throws IOException {
    indexing("--graph", "").failed("input.csv", "empty");
    indexing("--ranking", "").failed("input.csv", "empty");
  }

  @Test
  void aShortRow() throws IOException {
    indexing("--graph", "from,to\na,b\nc\nd,e\n").failed("input.csv:3");
  }

  @Test
  void aScoreThatIsNoNumber() throws IOException {
    indexing("--ranking", "vertex,score\na,1\nb,many\nc,3\n").failed("input.csv:3", "many");
  }

  @Test
  void twoScoresForOneVertex() throws IOException {
    indexing("--ranking", "vertex,score\nalpha,1\nb,2\nalpha,3\n").failed("input.csv:4", "alpha");
  }

  @Test
  void anUnknownVertexOrGraph() {
    Cli.run("query", index, "Billing").failed("Billing", "billing");
    Cli.run("query", index, "tls", "--any", "size").failed("size", "depends", "built");
  }

  @Test
  void aMethodThatDoesNotFit() throws IOException {
    indexing("--graph", "from,to\na,hub\nb,hub\nc,hub\n", "--method", "g=path").failed("hub");
  }

  @Test
  void anOutputThatIsAnInput() throws IOException {
    Path input = Files.writeString(folder.resolve("precious.csv"), "from,to\na,b\n");
    Cli.run("index", "-o", input, "--graph", "g=" + input).misused("precious.csv");
    assertThat(input).hasContent("from,to\na,b\n");
  }

  @Test
  void indexFlagsThatMakeNoSense() throws IOException {
    String arcs = "from,to\na,b\n";
    Cli.run("index", "-o", index).misused("--graph");
    indexing("--graph", arcs, "--ranking", "g=other").misused("two inputs are called g");
    indexing("--graph", arcs, "--reverse", "h").misused("no input is called h");
    indexing("--graph", arcs, "--columns", "h=1,2").misused("no input is called h");
    indexing("--graph", arcs, "--header", "g=yes", "--header", "g=no").misused("twice");
    indexing("--graph", arcs, "--input-format", "g=xls").misused("xls", "graphml");
    indexing("--graph", arcs, "--method", "g=magic").misused("magic", "tree-cover");
    indexing("--graph", arcs, "--size-budget", "lots").misused("lots");
  }

  @Test
  void aTakenPort() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli.run("serve", index, "--port", taken.getLocalPort())
          .failed(":" + taken.getLocalPort(), "--port");
    }
  }

  @Test
  void aServerThatNeverAnswers() throws IOException {
    try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli.run("query", "grpc://127.0.0.1:" + silent.getLocalPort(), "tls", "--timeout-seconds", 1)
          .failed("--timeout-seconds");
    }
  }

  @Test
  void aMalformedServerAddress() {
    Cli.run("query", "http://127.0.0.1:0", "tls").misused("grpc://HOST:PORT");
    Cli.run("query", "grpc://127.0.0.1", "tls").misused("HOST:PORT");
    Cli.run("reload", index).misused("grpc://HOST:PORT");
  }

  @Test
  void aDamagedIndex() throws IOException {
    Path damaged = folder.resolve("damaged.jri");
    for (byte[] bytes :
        List.of(
            new byte[0],
            "from,to\n".repeat(20).getBytes(UTF_8),
            Arrays.copyOf(good, good.length / 2))) {
      Files.write(damaged, bytes);
      Cli.run("query", damaged, "tls").failed("damaged.jri: ");
      Cli.run("inspect", damaged).failed("damaged.jri: ");
      Cli.run("verify", damaged).failed("damaged.jri: ");
    }
    Cli.run("serve", damaged, "--port", 0).failed("damaged.jri: ");
  }

  @Test
  void aFlippedBitIsRefusedOrChangesNoAnswer() throws IOException {
    Path damaged = folder.resolve("flipped.jri");
    Outcome right = Cli.run("query", index, "tls").succeeded();
    for (int offset = 0; offset < good.length; offset += 1 + offset / 8) {
      byte[] bytes = good.clone();
      bytes[offset] ^= 1;
      Files.write(damaged, bytes);
      Cli.run("verify", damaged).failed("flipped.jri: ");
      Outcome answer = Cli.run("query", damaged, "tls");
      if (!answer.equals(right)) {
        answer.failed("flipped.jri: ");
      }
    }
  }

  @Test
  void noCommandOrAnUnknownOne() {
    Cli.run().misused("Commands:");
    Cli.run("qeury").misused("did you mean", "query");
  }
}

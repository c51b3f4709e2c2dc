package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexCommandTest {
  @TempDir Path folder;

  private Path index() {
    return folder.resolve("out.jri");
  }

  private String input(String name, String content) throws IOException {
    return name + "=" + Files.writeString(folder.resolve(name + ".csv"), content);
  }

  @Test
  void endsWithASummary() {
    Outcome built = Cli.run(Fixtures.indexDemo(index(), "built.csv")).succeeded();
    assertThat(built.err()).isEmpty();
    assertThat(built.out())
        .contains("depends.csv", "built.csv", "UTF-8", "13 vertices, 13 shared by all the graphs")
        .containsPattern("depends +graph +13 +13 +[a-z-]+")
        .containsPattern("built +ranking +13 +.* path")
        .containsPattern("out.jri: [\\d.]+ KiB, version [0-9a-f]{16}, in [\\d.]+ s");
  }

  @Test
  void keepsTheInputsInCommandLineOrder() throws IOException {
    String arcs = "from,to\nx,y\n";
    Cli.run(
            "index",
            "-o",
            index(),
            "--graph",
            input("c", arcs),
            "--ranking",
            input("a", "vertex,score\nx,1\ny,2\n"),
            "--graph",
            input("b", arcs))
        .succeeded();
    assertThat(Cli.run("inspect", index(), "--format", "json").out())
        .containsSubsequence("\"name\":\"c\"", "\"name\":\"a\"", "\"name\":\"b\"");
  }

  @Test
  void readsColumnsAndReverses() throws IOException {
    Cli.run(
            "index",
            "-o",
            index(),
            "--graph",
            input("g", "note,p,q\nn,x,y\n"),
            "--columns",
            "g=p,q",
            "--reverse",
            "g")
        .succeeded();
    assertThat(Cli.run("query", index(), "x").lines()).containsExactlyInAnyOrder("x", "y");
  }

  @Test
  void reversingARankingTurnsItsBoundsAndOrderRound() throws IOException {
    Path scores = Files.writeString(folder.resolve("r.csv"), "name,score\na,1\nb,2\nc,3\n");
    Cli.run("index", "-o", index(), "--ranking", "r=" + scores, "--reverse", "r").succeeded();
    assertThat(Cli.run("query", index(), "--bound", "r=2", "--order-by", "r").lines())
        .containsExactly("c", "b");
  }

  @Test
  void listsOnlyTheChosenVertices() throws IOException {
    Path listed = Files.writeString(folder.resolve("listed.txt"), "reports\ncheckout\n");
    Cli.run(Fixtures.indexDemo(index(), "built.csv"), "--vertices", listed).succeeded();
    assertThat(Cli.run("query", index(), "tls").lines())
        .containsExactlyInAnyOrder("reports", "checkout");
  }

  @Test
  void buildsOneDirectionWithAForcedMethod() {
    Cli.run(
            Fixtures.indexDemo(index(), "built.csv"),
            "--directions",
            "predecessors",
            "--method",
            "depends=tree-cover",
            "--favor",
            "space")
        .succeeded();
    assertThat(Cli.run("inspect", index()).out())
        .contains("tree-cover")
        .doesNotContain("successors");
    assertThat(Cli.run("query", index(), "tls", "--count").lines()).containsExactly("5");
    Cli.run("query", index(), "tls", "--successors").failed("--directions");
  }

  @Test
  void verifiesWhatItWrote() {
    Path index = Fixtures.demo(folder);
    assertThat(Cli.run("verify", index).lines())
        .singleElement()
        .asString()
        .contains("demo.jri: ok");
    Cli.run("verify", index, "--samples", 10).misused("need --deep");
    Cli.run("verify", index, "--seed", 1).misused("need --deep");
    assertThat(Cli.run("verify", index, "--deep").succeeded().out())
        .contains("agree with plain search");
  }
}

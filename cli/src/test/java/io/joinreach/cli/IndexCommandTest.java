package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import io.joinreach.indexer.testing.DatabaseServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

  @Test
  void aDryRunShowsHowEachInputIsReadAndBuildsNothing() throws IOException {
    String graph = input("g", "id,parent,state\n1,NULL,on\n2,1,on\n2,1,on\n3,2,new\n4,2,off\n");
    String sizes = input("r", "id,size\n1,1K\n2,900\n");
    List<String> command =
        List.of(
            "index",
            "--dry-run",
            "--graph",
            graph,
            "--filter",
            "g=state=on",
            "--filter",
            "g=state=new",
            "--ranking",
            sizes);
    assertThat(Cli.run(command.toArray()).succeeded().lines())
        .contains(
            "  the filter left out 1 record",
            "  vertices: 3",
            "  arcs: 2 (\"2\" -> \"1\", \"3\" -> \"2\")",
            "  roots, which no arc leaves: 1 (\"1\")",
            "  leaves, which no arc enters: 1 (\"3\")",
            "  first: \"2\" (900), \"1\" (1024)",
            "3 vertices; nothing was built");
    Cli.run(command, "-o", index()).succeeded();
    assertThat(index()).doesNotExist();
    Cli.run("index", "--graph", graph).misused("--output");
  }

  @Test
  void aBoundMayBeASizeOrAVersion() throws IOException {
    String sizes = input("size", "name,size\na,1.5G\nb,900M\nc,12K\n");
    String versions = input("version", "name,version\na,1.9.0\nb,1.10.2\nc,1.2.3\n");
    Cli.run("index", "-o", index(), "--ranking", sizes, "--ranking", versions).succeeded();
    assertThat(
            Cli.run(
                    "query",
                    index(),
                    "--bound",
                    "size=1G",
                    "--any",
                    "version",
                    "--order-by",
                    "size")
                .lines())
        .containsExactly("c", "b");
    assertThat(
            Cli.run(
                    "query",
                    index(),
                    "--bound",
                    "size=2GB",
                    "--bound",
                    "version=1.10",
                    "--order-by",
                    "version")
                .lines())
        .containsExactly("c", "a");
  }

  @Test
  void aDatabaseThatFailsLeavesTheOldIndexAndShowsNoPassword() throws IOException {
    Cli.run("index", "-o", index(), "--graph", input("g", "a,b\n")).succeeded();
    byte[] before = Files.readAllBytes(index());
    String url =
        "jdbc:postgresql://127.0.0.1:%d/hr?user=u&password=s3cret"
            .formatted(DatabaseServer.freePort());
    for (List<String> flags :
        List.of(
            List.of("--graph", "g=" + url),
            List.of("--graph", url),
            List.of("--graph", "g", url),
            List.of("--graph", "g=" + url, url),
            List.of("--graph", "g=" + url.replace("postgresql", "other")),
            List.of("--graph", "g=" + url.replace("jdbc:", "JDBC:")),
            List.of("--graph", "g=postgresql+psycopg2://u:s3cret@127.0.0.1/hr"),
            List.of("--graph", "g=" + url, "--password-file", "g=s3cret"),
            List.of("--graph", "g=" + url, "--password", "g=s3cret"),
            List.of("--graph", "g=" + url, "--table", url))) {
      Outcome failed = Cli.run(List.of("index", "-o", index()), flags.toArray());
      assertThat(failed.err()).as("%s", flags).startsWith("error: ").doesNotContain("s3cret");
    }
    assertThat(index()).hasBinaryContent(before);
  }

  @Test
  void anIndexReplacesNeitherItsDatabaseNorAPart() throws IOException {
    Path database = Files.writeString(folder.resolve("data.db"), "");
    Cli.run("index", "-o", database, "--graph", "g=jdbc:sqlite:" + database)
        .misused("one of the inputs");
    Cli.run("index", "-o", index(), "--graph", "g=" + folder).misused("a folder of input");
  }
}

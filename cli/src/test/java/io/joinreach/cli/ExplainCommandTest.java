package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import io.joinreach.server.JoinReachServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every pair here is explained by a file and by a server, whose outcomes must be the same. */
class ExplainCommandTest {
  private static final String ODD = "東京 \"a\\\" &lt;";

  @TempDir static Path folder;
  private static Path index;
  private static JoinReachServer server;

  @BeforeAll
  static void indexAndServe() throws Exception {
    String odd = '"' + ODD.replace("\"", "\"\"") + '"';
    String arcs = "from,to\napp,lib\nlib,libc\ntool," + odd + "\n" + odd + ",libc\n";
    Path uses = Files.writeString(folder.resolve("uses.csv"), arcs, UTF_8);
    Path size =
        Files.writeString(folder.resolve("size.csv"), "vertex,score\napp,5\nlib,2\nlibc,12.5\n");
    index = folder.resolve("apps.jri");
    Cli.run("index", "-o", index, "--graph", "uses=" + uses, "--ranking", "size=" + size)
        .succeeded();
    server = Fixtures.serve(index);
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void textGivesAPathAndTwoScores() {
    assertThat(explain("app", "libc").lines())
        .containsExactly(
            "app reaches libc in every graph",
            "  uses: app -> lib -> libc",
            "  size: app (5) -> libc (12.5)");
    assertThat(explain("tool", "tool").lines())
        .containsExactly(
            "tool reaches tool in every graph", "  uses: tool", "  size: tool (unranked)");
  }

  @Test
  void textNamesTheGraphsWithoutAPath() {
    assertThat(explain("app", "lib").lines())
        .containsExactly(
            "app does not reach lib in size",
            "  uses: app -> lib",
            "  size: app (5) comes after lib (2)");
    assertThat(explain("libc", "tool").lines())
        .containsExactly(
            "libc does not reach tool in uses, size",
            "  uses: no path",
            "  size: libc (12.5), tool (unranked)");
  }

  @Test
  void jsonIsOneObject() {
    assertThat(explain("tool", "libc", "--format", "json").lines())
        .containsExactly(
            """
            {"from":"tool","to":"libc","reaches":false,"graphs":[\
            {"name":"uses","reaches":true,"path":["tool","東京 \\"a\\\\\\" &lt;","libc"]},\
            {"name":"size","reaches":false,"from_score":null,"to_score":"12.5"}]}\
            """);
  }

  @Test
  @Tag("external")
  void graphvizDrawsTheExplanation() throws Exception {
    String dot = explain("tool", "libc", "--format", "dot").succeeded().out();
    String svg =
        new Launcher(Path.of("dot"), Map.of()).runWithInput(dot, "-Tsvg").succeeded().out();
    assertThat(svg)
        .contains(">東京 &quot;a\\&quot; &amp;lt;<", ">tool (unranked)<", ">uses<", "\"red\"");
    assertThat(svg.split("class=\"edge\"", -1)).hasSize(1 + 3);
  }

  @Test
  void anUnknownVertexIsAnError() {
    explain("app", "libcc").failed("libcc", "libc\"");
  }

  private static Outcome explain(String... args) {
    Outcome fromFile = Cli.run("explain", index, List.of(args));
    assertThat(Cli.run("explain", "grpc://127.0.0.1:" + server.port(), List.of(args)))
        .isEqualTo(fromFile);
    return fromFile;
  }
}

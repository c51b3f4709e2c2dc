package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import io.joinreach.server.JoinReachServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PropertyFlagsTest {
  @TempDir Path folder;
  private Path index;
  private String teams;

  @BeforeEach
  void writeTeams() throws IOException {
    index = folder.resolve("demo.jri");
    teams =
        "team="
            + Files.writeString(
                folder.resolve("teams.csv"), "name,team\ntls,core\njson,core\ntls,security\n");
  }

  private Outcome indexDemo(Object... flags) {
    return Cli.run(Fixtures.indexDemo(index, "built.csv"), List.of(flags));
  }

  @Test
  void theSummaryAndADryRunShowTheProperties() {
    for (List<String> flags : List.of(List.of("--dry-run"), List.<String>of())) {
      assertThat(indexDemo("--property", teams, flags).succeeded().out())
          .contains("values in column \"team\" for the names in column \"name\"")
          .contains("\n\nproperty  vertices  values\nteam      2         2\n\n13 vertices");
    }
  }

  @Test
  void aFileAndItsServerDescribePropertiesAndReversedRankingsAlike() throws IOException {
    indexDemo("--property", teams, "--reverse", "built").succeeded();
    try (JoinReachServer server = Fixtures.serve(index)) {
      for (Object source : List.of(index, "grpc://" + server.address())) {
        assertThat(Cli.run("inspect", source).lines())
            .contains("reversed, with the greatest score first: built", "team      2         2");
        assertThat(Cli.run("inspect", source, "--format", "json").succeeded().out())
            .containsSubsequence(
                "\"depends\"", "\"reversed\":false", "\"built\"", "\"reversed\":true")
            .contains("\"properties\":[{\"name\":\"team\",\"vertices\":2,\"values\":2}]");
      }
    }
  }

  @Test
  void propertiesChangeNeitherAnswersNorTheExport() {
    indexDemo().succeeded();
    List<String> answer = Cli.run("query", index, "tls").lines();
    List<String> export = Cli.run("export", index, "-o", "-").lines();
    assertThat(Cli.run("inspect", index).out()).doesNotContain("property", "reversed");
    indexDemo("--property", teams).succeeded();
    assertThat(Cli.run("query", index, "tls").lines()).isEqualTo(answer).hasSize(5);
    assertThat(Cli.run("export", index, "-o", "-").lines()).isEqualTo(export);
    Cli.run("verify", index, "--deep").succeeded();
  }

  @Test
  void withoutItsLabelsAGraphStaysInFormatOne() throws IOException {
    Path dot = Files.writeString(folder.resolve("g.dot"), "digraph { a -> b; a [label=Ann] }");
    Cli.run("index", "-o", index, "--graph", "g=" + dot).succeeded();
    assertThat(Files.readAllBytes(index)[Long.BYTES]).isEqualTo((byte) 2);
    Cli.run("index", "-o", index, "--graph", "g=" + dot, "--no-labels").succeeded();
    assertThat(Files.readAllBytes(index)[Long.BYTES]).isEqualTo((byte) 1);
  }

  @Test
  void aPropertyNeedsAGraphAndANameOfItsOwn() {
    Cli.run("index", "-o", index, "--property", teams).misused("at least one --graph");
    indexDemo("--property", teams.replace("team=", "built="))
        .misused("two inputs are called built");
    indexDemo("--property", teams, "--method", "team=tree").failed("--method names no graph: team");
  }
}

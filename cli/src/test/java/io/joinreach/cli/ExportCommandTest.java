package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  @TempDir static Path shared;
  private static Path index;

  @TempDir Path folder;

  @BeforeAll
  static void indexTheDemo() {
    index = Fixtures.demo(shared);
  }

  @Test
  void anExportIndexedAgainAnswersAsTheIndexDoes() throws IOException {
    Path arcs = folder.resolve("join.tsv");
    Path names = folder.resolve("names.txt");
    Path again = folder.resolve("again.jri");
    Outcome export = Cli.run("export", index, "-o", arcs, "--vertex-list", names).succeeded();
    assertThat(export.out()).isEmpty();
    assertThat(export.err()).contains("wrote " + arcs, Files.readAllLines(names).size() + " vert");
    Cli.run("index", "-o", again, "--graph", "join=" + arcs, "--vertices", names).succeeded();
    assertThat(Cli.run("query", again, "--batch", names).lines())
        .hasSizeGreaterThan(Files.readAllLines(names).size())
        .containsExactlyInAnyOrderElementsOf(Cli.run("query", index, "--batch", names).lines());
  }

  @Test
  void theFormatFollowsTheFlagOrElseTheExtension() throws IOException {
    assertThat(exported("a.out")).startsWith("from\tto\n");
    assertThat(exported("a.gv")).startsWith("digraph");
    assertThat(exported("a.GraphML")).startsWith("<?xml");
    assertThat(exported("a.tsv", "--format", "dot")).startsWith("digraph");
    assertThat(Cli.run("export", index, "-o", "-", "--no-steiner").succeeded().out())
        .isEqualTo(exported("b.tsv", "--no-steiner"));
  }

  @Test
  void aGraphPastTheLimitLeavesNothingBehind() {
    Path names = folder.resolve("names.txt");
    Cli.run("export", index, "-o", folder.resolve("a"), "--vertex-list", names, "--max-size", 20)
        .failed("limit of 20", "--max-size");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void mistakesAreNamed() {
    Path out = folder.resolve("a.tsv");
    Cli.run("export", index, "-o", index).misused("overwrite the index");
    Cli.run("export", index, "-o", out, "--vertex-list", index).misused("overwrite the index");
    Cli.run("export", index, "-o", out, "--vertex-list", out).misused("a file of its own");
    Cli.run("export", index, "-o", out, "--max-size", 0).misused("--max-size");
    Cli.run("export", "grpc://127.0.0.1:1", "-o", out).misused("not a server");
    Cli.run("export", index, "-o", folder.resolve("a.tsv.gz")).misused("does not compress");
    Cli.run("export", index, "-o", folder.resolve("a.CSV")).misused("tabs, not commas");
    Cli.run("export", index, "-o", folder.resolve("no/a.tsv")).failed("folder does not exist");
    Cli.run("export", folder.resolve("no.jri"), "-o", out).failed("no such file");
  }

  private String exported(String name, String... flags) throws IOException {
    Cli.run("export", index, "-o", folder.resolve(name), List.of(flags)).succeeded();
    return Files.readString(folder.resolve(name));
  }
}

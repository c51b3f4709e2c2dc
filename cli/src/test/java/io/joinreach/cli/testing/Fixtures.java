package io.joinreach.cli.testing;

import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small indexes, built through the command line, and servers for them. */
public final class Fixtures {
  public static final Path DEMO = Path.of("../examples/demo").toAbsolutePath().normalize();

  private Fixtures() {}

  /** The arguments that index the demo's data, as the graphs "depends" and "built". */
  public static List<Object> indexDemo(Path index, String ranking) {
    return List.of(
        "index",
        "-o",
        index,
        "--graph",
        "depends=" + DEMO.resolve("depends.csv"),
        "--ranking",
        "built=" + DEMO.resolve(ranking));
  }

  public static Path demo(Path folder) {
    Path index = folder.resolve("demo.jri");
    Cli.run(indexDemo(index, "built.csv")).succeeded();
    return index;
  }

  /** The demo, in which db-driver has the label "Database driver" and the aliases db and sql. */
  public static Path labelledDemo(Path folder) throws IOException {
    Path labels =
        Files.writeString(
            folder.resolve("labels.csv"), "vertex,label\ndb-driver,Database driver\n");
    Path aliases =
        Files.writeString(
            folder.resolve("aliases.csv"), "vertex,alias\ndb-driver,db\ndb-driver,sql\n");
    Path index = folder.resolve("demo.jri");
    Cli.run(
            indexDemo(index, "built.csv"),
            "--property",
            "label=" + labels,
            "--property",
            "alias=" + aliases)
        .succeeded();
    return index;
  }

  /** An index of one ranking: the names {@link #chainName} 0 to length - 1, in that order. */
  public static Path chain(Path folder, int length) throws IOException {
    String rows =
        IntStream.range(0, length)
            .mapToObj(i -> chainName(i) + "\t" + i + "\n")
            .collect(Collectors.joining());
    Path scores = Files.writeString(folder.resolve("chain.tsv"), "vertex\tscore\n" + rows);
    Path index = folder.resolve("chain.jri");
    Cli.run("index", "-o", index, "--ranking", "order=" + scores).succeeded();
    return index;
  }

  public static String chainName(int position) {
    return "a-name-that-is-long-enough-to-fill-pages-quickly-" + position;
  }

  /** Options for a quiet server on a free port. */
  public static ServerOptions.Builder serving(Path source) {
    return ServerOptions.serving(List.of(source)).port(0).warmUp(Duration.ZERO).logLines(_ -> {});
  }

  public static JoinReachServer serve(Path source) throws IOException {
    return JoinReachServer.start(serving(source).build());
  }
}

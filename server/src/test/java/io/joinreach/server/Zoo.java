package io.joinreach.server;

import io.grpc.StatusException;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.ResolveRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives the tests of a class a server of a small taxonomy with labels and aliases. Arcs of "parent"
 * lead from a taxon to its parent, and only species have a "mass".
 *
 * <pre>
 * t0 Mammalia
 *   t1 Primates
 *     t2 Homo sapiens (human, man)     t3 Pan troglodytes (chimp)
 *   t4 Rodentia
 *     t5 Mus musculus (mouse)          t6 Apodemus sylvaticus (mouse, t2)
 * </pre>
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Zoo {
  private static final int[] PARENTS = {-1, 0, 1, 1, 0, 4, 4};
  private static final int[] MASSES = {-1, -1, 70_000, 50_000, -1, 20, 25};
  private static final List<String> LABELS =
      List.of(
          "Mammalia",
          "Primates",
          "Homo sapiens",
          "Pan troglodytes",
          "Rodentia",
          "Mus musculus",
          "Apodemus sylvaticus");
  private static final Map<Integer, List<String>> ALIASES =
      Map.of(
          2,
          List.of("human", "man"),
          3,
          List.of("chimp"),
          5,
          List.of("mouse"),
          6,
          List.of("mouse", "t2"));

  Client client;
  String version;
  private Served served;

  @BeforeAll
  void serve(@TempDir Path folder) throws Exception {
    Graphs.Arcs arcs = new Graphs.Arcs();
    IntStream.range(1, PARENTS.length).forEach(taxon -> arcs.add(taxon, PARENTS[taxon]));
    Path file = folder.resolve("zoo.jri");
    new TestJoin(PARENTS.length)
        .named(taxon -> "t" + taxon)
        .graph("parent", arcs.build(PARENTS.length))
        .ranking("mass", MASSES)
        .property("label", taxon -> List.of(LABELS.get(taxon)))
        .property("alias", taxon -> ALIASES.getOrDefault(taxon, List.of()))
        .build(file);
    served = new Served(file, options -> options.limit(Limit.MAX_NAME_BYTES, 100));
    client = served.client;
    version = client.index().getVersion();
  }

  @AfterAll
  void stop() {
    served.close();
  }

  int idOf(String name) throws StatusException {
    return client.stub().resolve(ResolveRequest.newBuilder().addVertices(name).build()).getIds(0);
  }
}

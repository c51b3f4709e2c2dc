package io.joinreach.indexer;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.Graphs;
import io.joinreach.indexer.testing.Lattices;
import io.joinreach.indexer.testing.MergeHistories;
import io.joinreach.indexer.testing.PlanarGraphs;
import io.joinreach.indexer.testing.RealData;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Writes the samples of a new format for {@link ReleasedFormatsTest}, with answers from the oracle.
 * Run it once, with the folder of formats as its argument. It refuses to replace any, and keeps
 * only the files that need the new format.
 */
final class FormatSamples {
  /** Large enough that queries choose kernels over walks. */
  private static final int N = 512;

  private static final int QUESTIONS = 24;

  private final Random random = new Random(1);
  private final Map<String, TestJoin> joins = new LinkedHashMap<>();

  private FormatSamples() {
    Digraph in = Graphs.randomTree(random, N, 2);
    Digraph out = Graphs.randomTree(random, N, 2).reversed();
    Digraph wide = Graphs.withCycles(random, Graphs.randomDag(random, N - 20, 3 * N), N);
    ranked(ranked(ranked(add("three-rankings"))));
    ranked(add("tree", in, Method.TREE));
    ranked(add("heavy-path", in, Method.HEAVY_PATH));
    with(add("two-trees", out, Method.TREE), Graphs.shuffled(random, out), Method.TREE);
    Digraph unoriented = Graphs.unoriented(random, Graphs.caterpillar(N));
    with(add("unoriented", unoriented, Method.TREE), Graphs.zigzag(N, 200), Method.PATH);
    ranked(add("planar", PlanarGraphs.gridWithCycles(random, 22), Method.PLANAR))
        .options(options -> options.withFavor(Favor.SPEED).withStoredAnswers(false));
    ranked(add("st-planar", PlanarGraphs.sphericalSt(random, 25, 20), Method.ST_PLANAR));
    ranked(add("lattice", Lattices.subsets(8), Method.LATTICE));
    with(add("dipath-cover", MergeHistories.random(random, N, 3), Method.DIPATH_COVER), in, null);
    BitSet listed = new BitSet();
    random.ints(N, 0, N).forEach(listed::set);
    ranked(add("tree-cover", wide, Method.TREE_COVER))
        .listing(listed)
        .options(options -> options.withStoredAnswers(true));
    ranked(add("links", wide, null)).options(options -> options.withSizeBudget(1));
    ranked(add("properties", in, Method.TREE))
        .property("rank", v -> v % 5 == 0 ? List.of() : List.of("r" + v % 3))
        .property("label", v -> List.of("東京 " + v, "é", "l" + v % 40).subList(0, v % 4));
    ranked(add("no-name-map", in, Method.TREE)).options(IndexOptions::withoutNameMap);
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectory(Path.of(arguments[0], "" + IndexFile.FORMAT));
    FormatSamples samples = new FormatSamples();
    List<String> answers = new ArrayList<>();
    for (Map.Entry<String, TestJoin> sample : samples.joins.entrySet()) {
      Path file = folder.resolve(sample.getKey() + ".jri");
      sample.getValue().build(file);
      if (ReleasedFormatsTest.formatOf(file) == IndexFile.FORMAT) {
        answers.addAll(samples.answers(sample.getKey(), sample.getValue()));
      } else {
        Files.delete(file);
      }
    }
    Files.write(folder.resolve("answers.tsv"), answers);
    writeScores(folder.resolve("scores.jri"));
    List<String> contents = new ArrayList<>();
    for (Path file : ReleasedFormatsTest.indexesIn(folder)) {
      try (Index index = Index.open(file)) {
        contents.add(file.getFileName() + "\t" + ReleasedFormatsTest.content(index));
      }
    }
    Files.write(folder.resolve("contents.tsv"), contents);
  }

  /** One ranking for each way that scores are stored. */
  private static void writeScores(Path file) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("list", "vertex\né\nb\n東京\n");
    texts.put("whole", "vertex,score\né,-3\nb,7\n東京,7\n");
    texts.put("fixed", "vertex,score\né,0.25\nb,1.5\n東京,-2\n");
    texts.put("huge", "vertex,score\né,1e40\nb,123456789012345678901234567890\n東京,1e-30\n");
    texts.put("day", "vertex,score\né,2024-02-29\nb,1969-12-31\n東京,2030-01-01\n");
    texts.put("size", "vertex,score\né,1.5G\nb,900\n東京,3.4 MB\n");
    texts.put("version", "vertex,score\né,1.10.2\nb,v1.9\n東京,2.0.0-rc.1\n");
    texts.put("time", "vertex,score\né,2024-02-29T12:00:00.5Z\nb,2024-02-29T13:00:00+02:00\n");
    List<InputSpec> inputs = new ArrayList<>();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Path input = Files.writeString(Files.createTempFile("scores", ".csv"), text.getValue());
      input.toFile().deleteOnExit();
      inputs.add(InputSpec.ranking(text.getKey(), input));
    }
    for (String base : List.of("size-1000", "size-1024")) {
      inputs.add(InputSpec.ranking(base, inputs.get(5).location()).with(InputOption.SCORES, base));
    }
    inputs.add(InputSpec.ranking("reversed", inputs.get(1).location()).reversed());
    Indexer.build(
        Inputs.read(inputs, null, s -> {}).dataset(), IndexOptions.DEFAULTS, file, s -> {});
  }

  private List<String> answers(String name, TestJoin join) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < QUESTIONS; i++) {
      Direction direction = i % 2 == 0 ? Direction.PREDECESSORS : Direction.SUCCESSORS;
      int[] targets = random.ints(i % 4 < 2 ? 1 : join.graphCount(), 0, N).toArray();
      BitSet answer = join.expected(direction, targets);
      lines.add(
          String.join(
              "\t",
              name,
              direction.label(),
              "" + answer.cardinality(),
              RealData.digest(answer.stream().mapToObj(join::name)),
              Arrays.stream(targets).mapToObj(join::name).collect(Collectors.joining("\t"))));
    }
    return lines;
  }

  private TestJoin add(String name) {
    joins.put(name, new TestJoin(N));
    return joins.get(name);
  }

  private TestJoin add(String name, Digraph graph, Method method) {
    return with(add(name), graph, method);
  }

  private static TestJoin with(TestJoin join, Digraph graph, Method method) {
    String name = "g" + join.graphCount();
    join.graph(name, graph);
    return method == null ? join : join.method(name, method);
  }

  private TestJoin ranked(TestJoin join) {
    return join.ranking("r" + join.graphCount(), random.ints(N, -10, N).toArray());
  }
}

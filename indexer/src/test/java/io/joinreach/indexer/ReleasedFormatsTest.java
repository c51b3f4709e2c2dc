package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.join.KernelKind;
import io.joinreach.core.name.NameMap;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.verify.DeepVerifier;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that earlier releases wrote still open, whole. Never rebuild them to make this pass. */
class ReleasedFormatsTest {
  private static final Path FORMATS = Path.of("src/test/resources/formats");

  @TempDir Path scratch;

  static List<Path> samples() throws IOException {
    List<Path> samples = new ArrayList<>();
    for (int format = 1; format <= IndexFile.FORMAT; format++) {
      samples.addAll(indexesIn(FORMATS.resolve("" + format)));
    }
    return samples;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aReleasedFileHasItsContentAndItsAnswers(Path file) throws Exception {
    String name = file.getFileName().toString();
    try (Index index = Index.openVerified(file);
        NameMap names = index.openNameMap(scratch)) {
      assertThat(Files.readAllLines(file.resolveSibling("contents.tsv")))
          .contains(name + "\t" + content(index));
      for (int id = 0; id < index.vertexCount(); id++) {
        assertThat(names.find(index.names().name(id))).isEqualTo(id);
        assertThat(index.names().find(index.names().name(id))).isEqualTo(id);
      }
      assertThat(DeepVerifier.verify(index, 100, 1, stage -> {}).results()).isPositive();
      if (!name.equals("scores.jri")) {
        Path answers = file.resolveSibling("answers.tsv");
        RealData.assertAnswers(index, RealData.expected(answers, name.replace(".jri", "")));
      }
    }
  }

  @Test
  void thereIsASampleOfEveryMethodAndKernel() throws IOException {
    Set<String> methods = new HashSet<>();
    Set<String> kernels = new HashSet<>();
    boolean links = false;
    for (Path file : samples()) {
      try (Index index = Index.open(file)) {
        Description description = index.describe();
        description.graphs().forEach(graph -> graph.covers().forEach(c -> methods.add(c.method())));
        description.directions().forEach(side -> kernels.addAll(side.kernels()));
        links |= index.checksSlowly();
      }
    }
    assertThat(methods).containsAll(Arrays.stream(Method.values()).map(Method::label).toList());
    assertThat(kernels)
        .containsAll(Arrays.stream(KernelKind.values()).map(KernelKind::label).toList())
        .contains("counting", "stored probes", "stored answers");
    assertThat(links).isTrue();
  }

  @Test
  void onlyAnIndexThatNeedsTheNewFormatStatesIt() throws IOException {
    for (Map.Entry<String, Integer> score :
        Map.of("12", 1, "2024-03-04", 1, "1.5G", 2, "1.10.2", 2).entrySet()) {
      Path input =
          Files.writeString(scratch.resolve("scores.csv"), "vertex,score\na," + score.getKey());
      Dataset dataset =
          Inputs.read(List.of(InputSpec.ranking("r", input)), null, _ -> {}).dataset();
      Indexer.build(dataset, IndexOptions.DEFAULTS, scratch.resolve("r.jri"), _ -> {});
      assertThat(formatOf(scratch.resolve("r.jri"))).as(score.getKey()).isEqualTo(score.getValue());
    }
  }

  /** It follows the eight bytes of the magic. */
  static int formatOf(Path file) throws IOException {
    return Files.readAllBytes(file)[Long.BYTES];
  }

  static List<Path> indexesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jri")).sorted().toList();
    }
  }

  /** The version, and a digest of every name, arc, score and value. */
  static String content(Index index) {
    List<String> facts = new ArrayList<>();
    for (StoredGraph graph : index.graphs()) {
      for (int id = 0; id < index.vertexCount(); id++) {
        String subject =
            graph.name() + " " + index.names().name(id) + " " + (id < index.listedCount());
        facts.add(subject);
        if (!graph.isRanking()) {
          for (int arc = graph.arcs().start(id); arc < graph.arcs().end(id); arc++) {
            facts.add(subject + " " + index.names().name(graph.arcs().head(arc)));
          }
        } else if (graph.level(id) >= 0) {
          facts.add(subject + " " + graph.scores().text(graph.level(id)));
        }
      }
    }
    for (StoredProperty property : index.properties()) {
      for (int id = 0; id < index.vertexCount(); id++) {
        facts.add(property.name() + " " + index.names().name(id) + " " + property.valuesOf(id));
      }
    }
    return index.version() + "\t" + RealData.digest(facts.stream());
  }
}

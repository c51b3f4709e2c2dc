package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.InputRole;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Jazzer target for every parser: any bytes are read, or refused with an {@link
 * InputException}, and nothing else. docs/input.md has the command.
 */
public final class ParserFuzzer {
  private static final InputSpec GRAPH = InputSpec.graph("g", Path.of("-"));

  private static final InputSpec RANKING = InputSpec.ranking("r", Path.of("-"));

  /** The low four bits of the first byte pick one. */
  private static final List<InputSpec> SPECS =
      List.of(
          GRAPH,
          RANKING,
          GRAPH.with(InputOption.FORMAT, "json"),
          GRAPH.with(InputOption.FORMAT, "dot"),
          GRAPH.with(InputOption.FORMAT, "newick"),
          GRAPH.with(InputOption.FORMAT, "obo"),
          GRAPH.with(InputOption.FORMAT, "graphml"),
          GRAPH.with(InputOption.FORMAT, "adjacency"),
          GRAPH.with(InputOption.SHAPE, "paths"),
          GRAPH.with(InputOption.SHAPE, "levels"),
          GRAPH.with(InputOption.SHAPE, "nested"),
          GRAPH.with(InputOption.RECORDS, "/rows"),
          GRAPH.with(InputOption.FILTER, "1!=a").with(InputOption.IDS, "loose"),
          GRAPH.with(InputOption.SEPARATOR, ";").with(InputOption.NULL, "0"),
          RANKING.with(InputOption.SCORES, "version"),
          RANKING.with(InputOption.DATE_ORDER, "ymd"));

  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws Exception {
    if (bytes.length > 0) {
      check(SPECS.get(bytes[0] & 15), Arrays.copyOfRange(bytes, 1, bytes.length));
    }
  }

  private static void check(InputSpec spec, byte[] bytes) throws Exception {
    Read read;
    try {
      read = SourcesTest.withStandardInput(new ByteArrayInputStream(bytes), () -> Read.of(spec));
    } catch (InputException refusal) {
      assertThat(refusal.getMessage().split("\n", -1)).hasSize(2);
      return;
    }
    assertThat(read.vertices())
        .doesNotHaveDuplicates()
        .allMatch(name -> !name.isEmpty() && Normalizer.isNormalized(name, Normalizer.Form.NFC));
    if (spec.role() == InputRole.RANKING) {
      assertThat(read.ranks()).hasSizeGreaterThanOrEqualTo(read.levels());
    } else {
      ArcList graph = (ArcList) read.result().dataset().relations().getFirst();
      assertThat(
              IntStream.concat(Arrays.stream(graph.from()), Arrays.stream(graph.to()))
                  .allMatch(graph.members()::get))
          .isTrue();
      assertThat(read.members()).isEqualTo(read.vertices());
    }
  }
}

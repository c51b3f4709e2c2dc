package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Jazzer target for every parser: any bytes are read, or refused with an {@link
 * InputException}, and nothing else. docs/input.md has the command.
 */
public final class ParserFuzzer {
  private static InputSpec spec = InputSpec.graph("g", Path.of("-"));

  private ParserFuzzer() {}

  /** Takes {@code graph} or {@code ranking}, and then a format unless it is to be detected. */
  public static void fuzzerInitialize(String[] arguments) {
    spec = spec(arguments);
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws Exception {
    check(spec, bytes);
  }

  static InputSpec spec(String... arguments) {
    Path pipe = Path.of("-");
    InputSpec detected =
        arguments[0].equals("ranking") ? InputSpec.ranking("r", pipe) : InputSpec.graph("g", pipe);
    return arguments.length > 1 ? detected.with(InputOption.FORMAT, arguments[1]) : detected;
  }

  static void check(InputSpec spec, byte[] bytes) throws Exception {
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
    if (spec.isRanking()) {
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

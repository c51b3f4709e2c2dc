package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The files in {@code src/test/resources/samples} hold small inputs of each kind that is easily
 * misread. A sample starts with a line {@code === FLAGS}, and ends with one of these:
 *
 * <pre>
 * graph: ARCS          what it gives, as {@link Read#graph} writes it
 * order: NAMES         the same for a ranking
 * stops: CAUSE         and then, for each flag that the remedy offers and in that order, a graph or
 *                      order line; or "with VALUE graph: ..." for a flag that only holds a place;
 *                      or "other: WHAT" for one that is meant for another kind of file
 * </pre>
 *
 * <p>The first flag may be "ranking". ␉ stands for a tab, and ␠ for a space at the end of a line.
 */
class SamplesTest extends InputTestCase {
  private static final Pattern OUTCOME =
      Pattern.compile("(?:with (\\S+) )?(graph|order|stops|other): ?(.*)");

  static List<Named<String>> samples() throws IOException {
    List<Named<String>> samples = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/samples"))) {
      for (Path file : files.sorted().toList()) {
        long line = 1;
        for (String sample : Files.readString(file).split("(?m)^(?====(?: |$))", -1)) {
          if (sample.startsWith("===")) {
            samples.add(Named.of(file.getFileName() + ":" + line, sample));
          }
          line += sample.lines().count();
        }
      }
    }
    return samples;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aSampleIsReadRightOrStopsWithRemediesThatWork(String sample) throws IOException {
    List<String> lines = sample.stripTrailing().lines().toList();
    int end = lines.size();
    while (OUTCOME.matcher(lines.get(end - 1)).matches()) {
      end--;
    }
    List<MatchResult> outcomes =
        lines.subList(end, lines.size()).stream()
            .map(line -> OUTCOME.matcher(line).results().findFirst().orElseThrow())
            .toList();
    String[] flags = lines.getFirst().substring("===".length()).strip().split(" (?=--)", -1);
    Path file =
        file(String.join("\n", lines.subList(1, end)).replace("␉", "\t").replace('␠', ' ') + "\n");
    InputSpec spec =
        flags[0].equals("ranking") ? InputSpec.ranking("r", file) : InputSpec.graph("g", file);
    spec =
        with(spec, Stream.of(flags).filter(flag -> flag.startsWith("--")).toArray(String[]::new));

    if (!outcomes.getFirst().group(2).equals("stops")) {
      assertGives(Read.of(spec), outcomes.getFirst());
      return;
    }
    Stop stop = Stop.of(spec, outcomes.getFirst().group(3));
    assertThat(stop.flags()).as(stop.message()).hasSize(outcomes.size() - 1);
    for (int place = 0; place < outcomes.size() - 1; place++) {
      MatchResult outcome = outcomes.get(place + 1);
      if (!outcome.group(2).equals("other")) {
        assertGives(
            outcome.group(1) == null ? stop.remedy(place) : stop.remedy(place, outcome.group(1)),
            outcome);
      }
    }
  }

  private static void assertGives(Read read, MatchResult outcome) {
    assertThat(outcome.group(2).equals("graph") ? read.graph() : read.order())
        .as(read.summary())
        .isEqualTo(outcome.group(3));
  }
}

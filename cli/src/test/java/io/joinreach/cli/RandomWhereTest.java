package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.indexer.testing.RandomQuestions;
import io.joinreach.indexer.testing.RandomQuestions.Case;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.server.JoinReachServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random expressions against brute force, from a file and from a server. */
class RandomWhereTest {
  private static final int QUESTIONS = 3;

  static List<String> methods() {
    return RandomQuestions.methods();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void listsCountsColumnsAndExplanationsAreExact(String method, @TempDir Path folder)
      throws IOException {
    Random random = new Random(17L * method.hashCode());
    TestJoin join = RandomQuestions.joinWith(method, random, 16 + random.nextInt(400));
    Path index = folder.resolve("random.jri");
    join.build(index);
    RandomQuestions cases = new RandomQuestions(join, random);
    try (JoinReachServer server = Fixtures.serve(index)) {
      for (int i = 0; i < QUESTIONS; i++) {
        Case asked = cases.next();
        assertListed(index, server, asked);
        String vertex = join.name(random.nextInt(join.vertexCount()));
        String verdict =
            Cli.runOnFileAndServer("explain", index, server, vertex, flagsOf(asked))
                .lines()
                .getFirst();
        assertThat(verdict.equals(vertex + " is in the set"))
            .as("%s for %s", asked, vertex)
            .isEqualTo(asked.expected().contains(vertex));
      }
    }
  }

  private static void assertListed(Path index, JoinReachServer server, Case asked) {
    List<String> flags = flagsOf(asked);
    List<String> names = Cli.runOnFileAndServer("query", index, server, flags).lines();
    assertThat(names).as("%s", asked).containsExactlyInAnyOrderElementsOf(asked.expected());
    assertThat(Cli.runOnFileAndServer("query", index, server, flags, "--count").lines())
        .containsExactly(String.valueOf(names.size()));
    assertThat(
            Cli.runOnFileAndServer(
                    "query", index, server, flags, "--show", RandomQuestions.TAGS, "--limit", 50)
                .lines())
        .isEqualTo(names.stream().limit(50).map(name -> name + "\t" + tagsOf(name)).toList());
  }

  private static String tagsOf(String name) {
    int vertex = Integer.parseInt(name.substring(1));
    return String.join("|", RandomQuestions.valuesOf(RandomQuestions.TAGS, vertex));
  }

  private static List<String> flagsOf(Case asked) {
    List<String> flags = new ArrayList<>(List.of("--where", asked.expression()));
    asked
        .parameters()
        .forEach((name, texts) -> {
          flags.add("--param=" + name + "=");
          texts.forEach(text -> flags.add("--param=" + name + "=" + text));
        });
    if (asked.excludeSelf()) {
      flags.add("--exclude-self");
    }
    return flags;
  }
}

package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.core.query.Direction;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.RealData;
import io.joinreach.indexer.testing.RealData.Expected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The packaged command indexes each standard join in a 1 GiB heap and serves it. Every answer that
 * networkx computed must then come from the file, and the same output from the server.
 */
@Tag("real-data")
class ExpectedAnswersIT {
  private static final Launcher JOINREACH = Launcher.packaged().with("JOINREACH_HEAP", "1g");

  @TempDir static Path folder;
  private static Path served;
  private static Launcher.Served server;

  @BeforeAll
  static void serve() throws IOException {
    served = Files.createDirectory(folder.resolve("served"));
    server = JOINREACH.serve(served);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void theJoinsHave960Answers() throws IOException {
    int answers = 0;
    for (String join : RealData.joins()) {
      answers += RealData.expected(join).size();
    }
    assertThat(answers).isEqualTo(960);
  }

  @ParameterizedTest
  @MethodSource("io.joinreach.indexer.testing.RealData#joins")
  void everyAnswerMatchesFromTheFileAndThroughTheServer(String join) throws Exception {
    Path index = served.resolve(join + ".jri");
    JOINREACH
        .run(
            "index",
            "-o",
            index,
            RealData.inputs(join).stream().map(ExpectedAnswersIT::flag).toList())
        .succeeded();
    String url = "grpc://" + server.address() + "/" + join;
    Cli.run("reload", "grpc://" + server.address()).succeeded();

    for (Direction direction : Direction.values()) {
      List<Expected> expected =
          RealData.expected(join).stream().filter(each -> each.direction() == direction).toList();
      Path batch = folder.resolve("batch.tsv");
      Files.write(batch, expected.stream().map(each -> String.join("\t", each.targets())).toList());
      List<Object> ask =
          List.of(
              "--batch",
              batch,
              "--format",
              "json",
              direction == Direction.SUCCESSORS ? "--successors" : List.of());

      List<String> answers = Cli.run("query", index, ask).lines();
      List<String> counts = Cli.run("query", index, ask, "--count").lines();
      assertThat(answers.size()).isPositive().isEqualTo(expected.size());
      for (int i = 0; i < expected.size(); i++) {
        Expected right = expected.get(i);
        assertThat(RealData.digest(results(answers.get(i))))
            .as("%s", right)
            .isEqualTo(right.digest());
        assertThat(counts.get(i)).endsWith("\"count\":" + right.count() + "}");
      }
      boolean same = Cli.run("query", url, ask).lines().equals(answers);
      assertThat(same).as("the server lists the same %s of %s", direction, join).isTrue();
      assertThat(Cli.run("query", url, ask, "--count").lines()).isEqualTo(counts);
    }
    Files.delete(index);
  }

  private static String flag(InputSpec input) {
    return input.role().flag() + "=" + input.name() + "=" + input.location().shown();
  }

  private static Stream<String> results(String line) throws IOException {
    Stream.Builder<String> names = Stream.builder();
    try (JsonParser json = new JsonFactory().createParser(line)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING && json.getParsingContext().inArray()) {
          names.add(json.getText());
        }
      }
    }
    return names.build();
  }
}

package io.joinreach.indexer.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The standard joins and their independent answers, in the folder {@code joinreach.data}. */
public final class RealData {
  /** One line of expected.tsv. The targets are one vertex, or one for each graph. */
  public record Expected(Direction direction, int count, String digest, List<String> targets) {}

  private RealData() {}

  public static Path folder() {
    String folder = System.getProperty("joinreach.data");
    assertThat(folder).as("the system property joinreach.data").isNotNull();
    return Path.of(folder);
  }

  public static List<String> joins() throws IOException {
    return rows(folder().resolve("joins.tsv")).skip(1).map(List::getFirst).toList();
  }

  /** A join's graphs, then its rankings. */
  public static List<InputSpec> inputs(String join) throws IOException {
    List<String> row = rowsOf(folder().resolve("joins.tsv"), join).findFirst().orElseThrow();
    Path files = folder().resolve(row.get(1));
    List<InputSpec> inputs = new ArrayList<>();
    names(row.get(2)).forEach(n -> inputs.add(InputSpec.graph(n, files.resolve(n + ".tsv.gz"))));
    names(row.get(3)).forEach(n -> inputs.add(InputSpec.ranking(n, files.resolve(n + ".tsv.gz"))));
    return inputs;
  }

  public static Dataset read(String join) throws IOException {
    return Inputs.read(inputs(join), null, stage -> {}).dataset();
  }

  public static List<Expected> expected(String join) throws IOException {
    return expected(folder().resolve("expected.tsv"), join);
  }

  /** A join's answers from any file in the form of expected.tsv. */
  public static List<Expected> expected(Path file, String join) throws IOException {
    return rowsOf(file, join)
        .map(row ->
            new Expected(
                Direction.valueOf(row.get(1).toUpperCase(Locale.ROOT)),
                Integer.parseInt(row.get(2)),
                row.get(3),
                row.subList(4, row.size())))
        .toList();
  }

  /** Checks that an index lists and counts each of these answers. */
  public static void assertAnswers(Index index, List<Expected> answers) {
    assertThat(answers).isNotEmpty();
    Query query = index.newQuery();
    Cursor cursor = index.newCursor();
    for (Expected answer : answers) {
      List<String> targets = answer.targets();
      query.reset(answer.direction()).vertex(index.names().find(targets.getFirst()));
      for (int graph = 1; graph < targets.size(); graph++) {
        query.target(graph, index.names().find(targets.get(graph)));
      }
      Stream<String> names =
          Arrays.stream(IndexChecks.list(cursor, query)).mapToObj(index.names()::name);
      assertThat(digest(names)).as("%s", answer).isEqualTo(answer.digest());
      cursor.start(query);
      assertThat(cursor.count()).as("%s", answer).isEqualTo(answer.count());
    }
  }

  /** The start of the SHA-256 of the names, sorted by their UTF-8 and each ending a line. */
  public static String digest(Stream<String> names) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (byte[] name :
          names.map(n -> n.getBytes(UTF_8)).sorted(Arrays::compareUnsigned).toList()) {
        digest.update(name);
        digest.update((byte) '\n');
      }
      return HexFormat.of().formatHex(digest.digest(), 0, Long.BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<String> names(String list) {
    return Arrays.stream(list.split(",")).filter(name -> !name.isEmpty());
  }

  private static Stream<List<String>> rowsOf(Path file, String join) throws IOException {
    return rows(file).filter(row -> row.getFirst().equals(join));
  }

  private static Stream<List<String>> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().map(line -> List.of(line.split("\t", -1)));
  }
}

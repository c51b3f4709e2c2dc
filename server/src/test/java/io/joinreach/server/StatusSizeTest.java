package io.joinreach.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.where;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.Failure;
import io.joinreach.v1.Reason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every refusal reaches a client that takes no more headers than the documented bound. */
class StatusSizeTest {
  private static final int BOUND_BYTES = 3584;

  @TempDir Path folder;

  private Served served;
  private Client client;

  private void serve(Path source) throws Exception {
    served = new Served(source);
    client =
        new Client(
            Client.channelTo(served.server.port())
                .usePlaintext()
                .maxInboundMetadataSize(BOUND_BYTES));
  }

  /** An index whose vertices and many rankings have long names that start alike. */
  private void serveNamesOf(String stem) throws Exception {
    TestJoin join = new TestJoin(20).named(vertex -> stem + vertex);
    for (int ranking = 0; ranking < 30; ranking++) {
      join.ranking("ranking" + "é".repeat(50) + ranking, IntStream.range(0, 20).toArray());
    }
    join.build(folder.resolve("long.jri"));
    serve(folder);
  }

  @AfterEach
  void stop() {
    client.close();
    served.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "%", "~", "é", "語", "🙂"})
  void anUnknownVertexKeepsItsSubjectAndWholeNearMatches(String letter) throws Exception {
    String stem = letter.repeat(100);
    serveNamesOf(stem);
    Failure failure = failure(NOT_FOUND, () -> client.count(stem));
    assertThat(failure.getReason()).isEqualTo(Reason.REASON_UNKNOWN_VERTEX);
    assertThat(failure.getMessage()).startsWith("unknown vertex").doesNotContain("\uFFFD");
    assertThat(failure.getSubject()).startsWith(letter.repeat(60));
    assertThat(failure.getNearMatchesList())
        .isNotEmpty()
        .allMatch(name -> name.matches(stem + "\\d+"));
    assertThat(failure(NOT_FOUND, () -> client.count(letter.repeat(10_000))).getSubject())
        .endsWith(letter + "...");
  }

  @Test
  void longListsOfGraphsAndPropertiesAreCut() throws Exception {
    serveNamesOf("v");
    for (String expression : new String[] {"pred(nothing, v1)", "nothing <= 3"}) {
      Failure failure = failure(INVALID_ARGUMENT, () -> client.count(where(expression)));
      assertThat(failure.getSubject()).isEqualTo("nothing");
      assertThat(failure.getNearMatchesList()).hasSizeBetween(5, 29);
    }
  }

  @Test
  void aSyntaxErrorKeepsItsCaret() throws Exception {
    serveNamesOf("v");
    String name = "\"" + "語".repeat(500) + "\"";
    Failure failure = failure(INVALID_ARGUMENT, () -> client.count(where(name + " ) " + name)));
    assertThat(failure.getMessage()).startsWith("syntax error").endsWith(" ^");
  }

  @Test
  void longListsOfIndexesAndLoadErrorsAreCut() throws Exception {
    String name = "%".repeat(240);
    Path deep = Files.createDirectories(folder.resolve((name + "/").repeat(6)));
    Sample sample = Sample.random(1, 20);
    for (int index = 0; index < 20; index++) {
      sample.writeTo(deep.resolve(name + index + ".jri"));
    }
    Files.writeString(deep.resolve("damaged.jri"), "not an index");
    serve(deep);

    assertThat(failure(NOT_FOUND, () -> countIn("nothing")).getNearMatchesList()).isNotEmpty();
    assertThat(failure(INVALID_ARGUMENT, () -> countIn("")).getMessage()).endsWith("...");
    assertThat(failure(UNAVAILABLE, () -> countIn("damaged")).getSubject()).isEqualTo("damaged");
    assertThat(failure(NOT_FOUND, () -> client.reload("語".repeat(2000))).getReason())
        .isEqualTo(Reason.REASON_UNKNOWN_INDEX);
  }

  @Test
  void theStatusOfGrpcsOwnServiceIsCutToo() throws Exception {
    serveNamesOf("v");
    var request = HealthCheckRequest.newBuilder().setService("語".repeat(2000)).build();
    assertThat(
            failure(NOT_FOUND, () -> HealthGrpc.newBlockingV2Stub(client.channel).check(request))
                .getMessage())
        .endsWith("語...");
  }

  private void countIn(String index) throws Exception {
    client
        .stub()
        .count(CountRequest.newBuilder().setIndex(index).setQuery(Client.query("v")).build());
  }
}

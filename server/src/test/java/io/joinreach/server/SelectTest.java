package io.joinreach.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.where;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.Direction;
import io.joinreach.v1.Failure;
import io.joinreach.v1.Query;
import io.joinreach.v1.Reason;
import io.joinreach.v1.SelectColumn;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.SelectResponse;
import io.joinreach.v1.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectTest extends Zoo {
  @Test
  void eachColumnHasACellForEachVertex() throws Exception {
    SelectResponse page =
        client
            .stub()
            .select(
                select("pred(parent, t1)", "alias", "mass")
                    .setOrderBy("mass")
                    .setDescending(true)
                    .build());
    assertThat(page.getVerticesList()).containsExactly("t2", "t3", "t1");
    assertThat(page.getColumnsList())
        .extracting(SelectColumn::getName)
        .containsExactly("alias", "mass");
    assertThat(cells(page, 0))
        .containsExactly(List.of("human", "man"), List.of("chimp"), List.of());
    assertThat(cells(page, 1)).containsExactly(List.of("70000"), List.of("50000"), List.of());
    assertThat(page.getNextPageToken()).isEmpty();
    assertThat(page.getVersion()).isEqualTo(version);
  }

  @Test
  void anEmptyAnswerStillNamesItsColumns() throws Exception {
    SelectResponse page = client.stub().select(select("not all", "label").build());
    assertThat(page.getVerticesList()).isEmpty();
    assertThat(page.getColumnsList())
        .containsExactly(SelectColumn.newBuilder().setName("label").build());
  }

  @Test
  void aQueryWithTargetsFollowsTheDirection() throws Exception {
    Query.Builder query =
        query("t5").toBuilder().putTargets("mass", Target.newBuilder().setAny(true).build());
    SelectRequest.Builder request = SelectRequest.newBuilder().setQuery(query);
    assertThat(client.stub().select(request.build()).getVerticesList()).containsExactly("t5");
    assertThat(
            client
                .stub()
                .select(request.setDirection(Direction.DIRECTION_SUCCESSORS).build())
                .getVerticesList())
        .containsExactlyInAnyOrder("t5", "t4", "t0");
  }

  @Test
  void onlyPropertiesAndRankingsCanBeShown() {
    for (String name : List.of("lable", "parent")) {
      Failure failure = failure(INVALID_ARGUMENT, () -> client.pages(select("all", name)));
      assertThat(failure.getReason()).isEqualTo(Reason.REASON_UNKNOWN_PROPERTY);
      assertThat(failure.getNearMatchesList()).containsExactlyInAnyOrder("label", "alias", "mass");
    }
    failure(
        RESOURCE_EXHAUSTED,
        () -> client.pages(select("all").addAllShow(Collections.nCopies(65, "mass"))));
  }

  @ParameterizedTest
  @CsvSource({"4194304, 262144", "20000, 10000"})
  void aPageEndsAtABoundedSize(int maxResponseBytes, int pageBytes, @TempDir Path folder)
      throws Exception {
    int size = 3000;
    try (Served served = serveNotes(folder, size, 200, maxResponseBytes)) {
      List<SelectResponse> pages =
          served.client.pages(select("all", "note", "rank").setOrderBy("rank"));
      assertThat(pages.subList(0, pages.size() - 1))
          .isNotEmpty()
          .allSatisfy(
              page -> assertThat(page.getSerializedSize()).isBetween(pageBytes, pageBytes + 500));
      assertThat(pages.stream().flatMap(page -> page.getVerticesList().stream()))
          .isEqualTo(IntStream.range(0, size).mapToObj(vertex -> "v" + vertex).toList());
      assertThat(pages.stream().flatMap(page -> cells(page, 0).stream()))
          .isEqualTo(IntStream.range(0, size).mapToObj(vertex -> note(vertex, 200)).toList());
      assertThat(served.metric("results_total")).isEqualTo(size);
    }
  }

  @Test
  void aRowThatCannotFitIsRefused(@TempDir Path folder) throws Exception {
    try (Served served = serveNotes(folder, 2, 2000, 1000)) {
      assertThat(
              failure(RESOURCE_EXHAUSTED, () -> served.client.pages(select("all", "note")))
                  .getSubject())
          .isEqualTo("max-response-bytes");
    }
  }

  private static Served serveNotes(Path folder, int size, int noteLength, int maxResponseBytes)
      throws IOException {
    Path file = folder.resolve("notes.jri");
    new TestJoin(size)
        .ranking("rank", IntStream.range(0, size).toArray())
        .property("note", vertex -> note(vertex, noteLength))
        .build(file);
    return new Served(file, options -> options.limit(Limit.MAX_RESPONSE_BYTES, maxResponseBytes));
  }

  private static List<String> note(int vertex, int length) {
    return List.of(vertex + ".".repeat(length));
  }

  private static SelectRequest.Builder select(String expression, String... show) {
    return SelectRequest.newBuilder().setQuery(where(expression)).addAllShow(List.of(show));
  }

  private static List<List<String>> cells(SelectResponse page, int column) {
    return page.getColumns(column).getCellsList().stream()
        .map(cell -> List.copyOf(cell.getValuesList()))
        .toList();
  }
}

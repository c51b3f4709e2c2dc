package io.joinreach.server;

import static io.grpc.Status.Code.DEADLINE_EXCEEDED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.stub.BlockingClientCall;
import io.joinreach.v1.Failure;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListSuccessorsRequest;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ResolveRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PagingTest {
  private static final Sample CHAIN = Sample.large();
  private static Path file;
  private static Served served;
  private static Client client;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    file = CHAIN.writeTo(folder.resolve("chain.jri"));
    served = new Served(file);
    client = served.client;
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static ListPredecessorsRequest.Builder answerOf(int results) {
    return predecessorsOf(CHAIN.name(results - 1));
  }

  private static List<List<String>> pages(Client client, ListPredecessorsRequest.Builder request)
      throws Exception {
    List<List<String>> pages = new ArrayList<>();
    do {
      List<ListPredecessorsResponse> batches = client.batches(request);
      pages.add(names(batches));
      request.setPageToken(batches.getLast().getNextPageToken());
    } while (!request.getPageToken().isEmpty());
    return pages;
  }

  @ParameterizedTest
  @CsvSource({"99, 1", "100, 1", "101, 2"})
  void aTokenIsGivenOnlyWhenResultsRemain(int results, int expectedPages) throws Exception {
    List<List<String>> pages = pages(client, answerOf(results).setLimit(100));
    assertThat(pages).hasSize(expectedPages);
    assertThat(pages.getFirst()).hasSize(Math.min(results, 100));
    assertThat(pages)
        .flatMap(page -> page)
        .containsExactlyInAnyOrderElementsOf(CHAIN.predecessors(results - 1));

    LookupRequest.Builder lookup = LookupRequest.newBuilder();
    lookup
        .addQueriesBuilder()
        .getListBuilder()
        .setQuery(answerOf(results).getQuery())
        .setLimit(100);
    LookupResult result = client.results(lookup).getFirst();
    assertThat(result.getVerticesList()).isEqualTo(pages.getFirst());
    assertThat(result.getNextPageToken().isEmpty()).isEqualTo(expectedPages == 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {37, 1023, 1024, 1025, 2048, 4096})
  void pagesOfAnySizeJoinIntoTheWholeAnswerInOrder(int limit) throws Exception {
    for (String orderBy : List.of("", "rank")) {
      List<List<String>> pages = pages(client, answerOf(4096).setOrderBy(orderBy).setLimit(limit));
      assertThat(pages).hasSize(Math.ceilDiv(4096, limit));
      assertThat(pages)
          .flatMap(page -> page)
          .isEqualTo(client.list(answerOf(4096).setOrderBy(orderBy)));
    }
  }

  @Test
  void pagesOfOneResultGoThroughAJoinOfGeneralGraphs(@TempDir Path folder) throws Exception {
    Sample sample = Sample.random(1, 200);
    try (Served general = new Served(sample.writeTo(folder.resolve("a.jri")))) {
      assertThat(pages(general.client, predecessorsOf(sample.name(sample.heaviest())).setLimit(1)))
          .allMatch(page -> page.size() == 1)
          .flatMap(page -> page)
          .containsExactlyInAnyOrderElementsOf(sample.predecessors(sample.heaviest()));
    }
  }

  @Test
  void anAnswerOverFourMibComesInBoundedBatches() throws Exception {
    List<ListPredecessorsResponse> batches = client.batches(answerOf(CHAIN.size()));

    assertThat(batches.stream().mapToInt(ListPredecessorsResponse::getSerializedSize).sum())
        .isGreaterThan(4 << 20);
    assertThat(batches)
        .allMatch(
            batch -> batch.getSerializedSize() < 64 << 10 && batch.getNextPageToken().isEmpty());
    assertThat(batches.subList(0, batches.size() - 1))
        .noneMatch(batch -> batch.getResumeToken().isEmpty());
    assertThat(batches.getLast().getResumeToken()).isEmpty();
    assertThat(names(batches)).hasSize(CHAIN.size());
    assertThat(
            new HashSet<>(names(batches))
                .equals(new HashSet<>(CHAIN.predecessors(CHAIN.size() - 1))))
        .isTrue();
  }

  @Test
  void idsComeInTheOrderOfNames() throws Exception {
    List<Integer> ids =
        client.batches(answerOf(CHAIN.size()).setReturnIds(true)).stream()
            .flatMap(b -> b.getIdsList().stream())
            .toList();
    ResolveRequest last =
        ResolveRequest.newBuilder()
            .setVersion(CHAIN.version())
            .addAllIds(ids.subList(ids.size() - 5000, ids.size()))
            .build();
    assertThat(client.stub().resolve(last).getVerticesList())
        .isEqualTo(client.list(answerOf(CHAIN.size())).subList(ids.size() - 5000, CHAIN.size()));
  }

  @Test
  void theLongestNamesStayWithinAMessage(@TempDir Path folder) throws Exception {
    Sample sample = Sample.chain(100, 65_535);
    try (Served wide = new Served(sample.writeTo(folder.resolve("a.jri")))) {
      List<ListPredecessorsResponse> batches = wide.client.batches(predecessorsOf(sample.name(99)));
      assertThat(batches).hasSize(100);
      assertThat(new HashSet<>(names(batches)).equals(new HashSet<>(sample.predecessors(99))))
          .isTrue();
    }
  }

  @Test
  void everyBatchCanBeResumedFromOnAnotherReplica() throws Exception {
    List<ListPredecessorsResponse> batches = client.batches(answerOf(5000));
    assertThat(batches.size()).isGreaterThan(5);
    try (Served replica = new Served(file)) {
      for (int i = 0; i < batches.size() - 1; i++) {
        List<String> rest =
            replica.client.list(answerOf(5000).setPageToken(batches.get(i).getResumeToken()));
        assertThat(rest).isEqualTo(names(batches.subList(i + 1, batches.size())));
      }
    }
  }

  @Test
  void aLargeAnswerInLookupEndsWithATokenForTheListCall() throws Exception {
    LookupRequest.Builder lookup = LookupRequest.newBuilder();
    for (int i = 0; i < 20; i++) {
      lookup.addQueriesBuilder().getListBuilder().setQuery(answerOf(10_000).getQuery());
    }
    List<LookupResult> results = client.results(lookup);
    assertThat(results).hasSize(20).containsOnly(results.getFirst());

    List<String> joined = new ArrayList<>(results.getFirst().getVerticesList());
    assertThat(joined.size()).isLessThan(10_000);
    joined.addAll(
        client.list(answerOf(10_000).setPageToken(results.getFirst().getNextPageToken())));
    assertThat(joined).isEqualTo(client.list(answerOf(10_000)));
  }

  @Test
  void aTokenIsBoundToItsQueryAndSurvivesNoChange() throws Exception {
    String token = client.batches(answerOf(50).setLimit(10)).getLast().getNextPageToken();
    List<ListPredecessorsRequest.Builder> wrong = new ArrayList<>();
    wrong.add(answerOf(51).setPageToken(token));
    wrong.add(answerOf(50).setOrderBy("rank").setPageToken(token));
    wrong.add(answerOf(50).setPageToken("not a token"));
    for (int i = 1; i < token.length() - 1; i++) {
      wrong.add(answerOf(50).setPageToken(token.substring(0, i)));
      char other = token.charAt(i) == 'A' ? 'B' : 'A';
      wrong.add(answerOf(50).setPageToken(token.substring(0, i) + other + token.substring(i + 1)));
    }
    for (ListPredecessorsRequest.Builder request : wrong) {
      assertThat(failure(INVALID_ARGUMENT, () -> client.list(request)).getReason())
          .isEqualTo(Reason.REASON_INVALID_PAGE_TOKEN);
    }
    ListSuccessorsRequest mirrored =
        ListSuccessorsRequest.newBuilder()
            .setQuery(answerOf(50).getQuery())
            .setPageToken(token)
            .build();
    failure(INVALID_ARGUMENT, () -> readAll(client.stub().listSuccessors(mirrored)));
  }

  @Test
  void aTokenOfAnotherVersionIsStaleEvenIfItsVertexIsGone(@TempDir Path folder) throws Exception {
    String token = client.batches(answerOf(50).setLimit(10)).getLast().getNextPageToken();
    try (Served newer = new Served(Sample.random(1, 200).writeTo(folder.resolve("chain.jri")))) {
      Failure failure =
          failure(FAILED_PRECONDITION, () -> newer.client.list(answerOf(50).setPageToken(token)));
      assertThat(failure.getReason()).isEqualTo(Reason.REASON_STALE_VERSION);
    }
  }

  @Test
  void aDeadlineInMidStreamIsAnErrorAndStopsTheWork() throws Exception {
    try (Served own = new Served(file)) {
      own.client.count(CHAIN.name(0));
      BlockingClientCall<?, ListPredecessorsResponse> call =
          own.client
              .stub()
              .withDeadlineAfter(1500, TimeUnit.MILLISECONDS)
              .listPredecessors(answerOf(CHAIN.size()).build());
      Served.await("the stream", () -> own.metric("results_total") > 0);
      own.awaitMetric("open_streams", 0);

      failure(DEADLINE_EXCEEDED, () -> readAll(call));
      assertThat(own.metric("results_total")).isLessThan(CHAIN.size() / 4.0);
      own.awaitMetric("stream_memory_bytes", 0);
    }
  }

  @Test
  void cancellingStopsTheWork() throws Exception {
    try (Served own = new Served(file)) {
      BlockingClientCall<?, ListPredecessorsResponse> call =
          own.client.open(answerOf(CHAIN.size()));
      call.read();
      call.cancel("enough", null);
      own.awaitMetric("open_streams", 0);
      own.awaitMetric("stream_memory_bytes", 0);
      assertThat(own.metric("results_total")).isBetween(1.0, CHAIN.size() / 4.0);
    }
  }
}

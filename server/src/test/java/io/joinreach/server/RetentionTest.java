package io.joinreach.server;

import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.server.options.Retention;
import io.joinreach.v1.Failure;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Query;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.SelectResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What replaced versions still answer, and when they stop. */
class RetentionTest {
  private static final List<Sample> VERSIONS =
      IntStream.rangeClosed(1, 4).mapToObj(seed -> Sample.random(seed, 200)).toList();
  private static final Sample FIRST = VERSIONS.get(0);
  private static final Sample SECOND = VERSIONS.get(1);
  private static final Sample THIRD = VERSIONS.get(2);
  private static final Duration LONG = Duration.ofHours(1);
  private static final long MIB = 1 << 20;
  private static final int PAGE = 3;

  @TempDir Path folder;
  private Served served;
  private Client client;

  /** The first page of a version's largest answer, and how to ask for the rest. */
  private record Begun(Sample sample, List<String> page, Query query, String token) {
    ListPredecessorsRequest.Builder rest() {
      return ListPredecessorsRequest.newBuilder().setQuery(query).setPageToken(token);
    }

    void askIn(LookupRequest.Builder batch) {
      batch.addQueriesBuilder().getListBuilder().setQuery(query).setPageToken(token);
    }

    void assertEndsWith(List<String> rest) {
      List<String> whole = new ArrayList<>(page);
      whole.addAll(rest);
      assertThat(whole).containsExactlyInAnyOrderElementsOf(sample.predecessors(sample.heaviest()));
    }
  }

  private void serve(Retention retention) throws Exception {
    FIRST.writeTo(folder.resolve("a.jri"));
    served = new Served(folder, options -> options.retention(retention).pollInterval(LONG));
    client = served.client;
  }

  @AfterEach
  void stop() {
    served.close();
  }

  private void swapTo(Sample next) throws Exception {
    Files.move(next.writeTo(folder.resolve("next")), folder.resolve("a.jri"), ATOMIC_MOVE);
    assertThat(client.reload("a").getFirst().getVersion()).isEqualTo(next.version());
  }

  private Begun begin(Sample current) throws Exception {
    return begin(current, query(current.name(current.heaviest())));
  }

  private Begun begin(Sample current, Query query) throws Exception {
    var request = ListPredecessorsRequest.newBuilder().setQuery(query).setLimit(PAGE);
    List<ListPredecessorsResponse> page = client.batches(request.setVersion(current.version()));
    return new Begun(current, names(page), query, page.getLast().getNextPageToken());
  }

  private void assertGoesOn(Begun begun) throws Exception {
    List<ListPredecessorsResponse> rest = client.batches(begun.rest());
    assertThat(rest).allMatch(batch -> batch.getVersion().equals(begun.sample.version()));
    begun.assertEndsWith(names(rest));
  }

  private void assertStale(ListPredecessorsRequest.Builder request, Sample current) {
    Failure failure = failure(FAILED_PRECONDITION, () -> client.list(request));
    assertThat(failure.getReason()).isEqualTo(Reason.REASON_STALE_VERSION);
    assertThat(failure.getSubject()).isEqualTo(current.version());
  }

  @Test
  void aTokenIsAnsweredByItsReplacedVersionInListsAndSelect() throws Exception {
    serve(Retention.DEFAULT);
    Begun begun = begin(FIRST);
    swapTo(SECOND);
    swapTo(THIRD);

    assertGoesOn(begun);
    List<SelectResponse> pages =
        client.pages(
            SelectRequest.newBuilder().setQuery(begun.query).setPageToken(begun.token).setLimit(7));
    assertThat(pages).map(SelectResponse::getVersion).containsOnly(FIRST.version());
    begun.assertEndsWith(pages.stream().flatMap(page -> page.getVerticesList().stream()).toList());
    assertThat(client.count(FIRST.name(0)).getVersion()).isEqualTo(THIRD.version());
    assertThat(served.metric("retained_versions")).isEqualTo(2);
    assertThat(served.metric("retained_bytes")).isEqualTo(2 * MIB);
  }

  @Test
  void aResumeTokenOutlivesASwap() throws Exception {
    serve(Retention.DEFAULT);
    Sample large = Sample.large();
    swapTo(large);
    var request = predecessorsOf(large.name(large.size() - 1));
    List<ListPredecessorsResponse> whole = client.batches(request);
    swapTo(SECOND);

    List<String> rest = client.list(request.setPageToken(whole.getFirst().getResumeToken()));
    assertThat(rest.equals(names(whole.subList(1, whole.size())))).isTrue();
    assertThat(served.metric("retained_bytes")).isGreaterThan((double) MIB + large.bytes().length);
  }

  @Test
  void aPlainPinIsStaleButOneBesideItsTokenCarriesIds() throws Exception {
    serve(Retention.DEFAULT);
    var name = ResolveRequest.newBuilder().addVertices(FIRST.name(FIRST.heaviest()));
    int id = client.stub().resolve(name.build()).getIds(0);
    Begun begun = begin(FIRST, Query.newBuilder().setVertexId(id).build());
    swapTo(SECOND);

    begun.assertEndsWith(client.list(begun.rest().setVersion(FIRST.version())));
    assertStale(begun.rest().setVersion(FIRST.version()).clearPageToken(), SECOND);
    assertStale(begun.rest().setVersion(SECOND.version()), SECOND);
    assertThat(failure(INVALID_ARGUMENT, () -> client.list(begun.rest())).getMessage())
        .contains("set version");
    assertStale(begin(SECOND).rest().setVersion(FIRST.version()), SECOND);
  }

  @Test
  void aFlagLetsPlainPinsReachReplacedVersions() throws Exception {
    serve(new Retention(LONG, 8 * MIB, true));
    var pinned = predecessorsOf(FIRST.name(FIRST.heaviest())).setVersion(FIRST.version());
    List<Integer> ids = client.batches(pinned.clone().setReturnIds(true)).getFirst().getIdsList();
    swapTo(SECOND);

    List<String> expected = FIRST.predecessors(FIRST.heaviest());
    assertThat(client.list(pinned)).containsExactlyInAnyOrderElementsOf(expected);
    var resolve = ResolveRequest.newBuilder().addAllIds(ids).setVersion(FIRST.version());
    assertThat(client.stub().resolve(resolve.build()).getVerticesList())
        .containsExactlyInAnyOrderElementsOf(expected);
    assertStale(pinned.setVersion(THIRD.version()), SECOND);
  }

  @Test
  void aLookupThatMixesTokensGetsEachResultUnderItsOwnVersion() throws Exception {
    serve(new Retention(LONG, 2 * MIB, false));
    List<Begun> begun = new ArrayList<>();
    for (Sample sample : VERSIONS) {
      swapTo(sample);
      begun.add(begin(sample));
    }
    Sample current = VERSIONS.getLast();
    LookupRequest.Builder batch = LookupRequest.newBuilder();
    List<Begun> asked = List.of(begun.get(1), begun.get(1), begun.get(2), begun.get(3));
    asked.forEach(each -> each.askIn(batch));
    batch.addQueriesBuilder().getCountBuilder().setQuery(query(current.name(5)));
    begun.getFirst().askIn(batch);
    begun.get(1).askIn(batch);

    List<LookupResponse> responses = client.lookup(batch);
    assertThat(responses)
        .map(response -> response.getVersion() + " " + response.getResultsCount())
        .containsExactly(
            SECOND.version() + " 2",
            THIRD.version() + " 1",
            current.version() + " 3",
            SECOND.version() + " 1");
    List<LookupResult> results = client.results(batch);
    for (int i = 0; i < asked.size(); i++) {
      asked.get(i).assertEndsWith(results.get(i).getVerticesList());
    }
    assertThat(results.get(4).getCount()).isEqualTo(current.predecessors(5).size());
    assertThat(results.get(5).getFailure().getReason()).isEqualTo(Reason.REASON_STALE_VERSION);

    // Under a replaced pin, only that version's tokens are answered.
    assertThat(client.results(batch.setVersion(SECOND.version())))
        .map(result -> result.getFailure().getReason() == Reason.REASON_STALE_VERSION)
        .containsExactly(false, false, true, true, true, true, false);

    Files.delete(folder.resolve("a.jri"));
    client.reload("a");
    served.awaitMetric("mapped_versions", 0);
  }

  @Test
  void aVersionGoesWhenItsPeriodEnds() throws Exception {
    serve(new Retention(Duration.ofMillis(50), 8 * MIB, false));
    Begun begun = begin(FIRST);
    swapTo(SECOND);
    served.awaitMetric("mapped_versions", 1);
    assertStale(begun.rest(), SECOND);
    assertThat(served.metric("retained_bytes")).isZero();
    assertThat(served.metric("retention_evictions_total")).isZero();
  }

  @Test
  void atTheBoundTheOldestGoesAndAVersionTooLargeDisplacesNone() throws Exception {
    serve(new Retention(LONG, 2 * MIB, false));
    Begun first = begin(FIRST);
    swapTo(SECOND);
    Begun second = begin(SECOND);
    swapTo(THIRD);
    swapTo(Sample.large());
    assertStale(first.rest(), Sample.large());
    assertThat(served.metric("retention_evictions_total")).isEqualTo(1);

    swapTo(VERSIONS.getLast());
    assertGoesOn(second);
    assertThat(served.metric("retention_evictions_total")).isEqualTo(2);
    served.awaitMetric("mapped_versions", 3);
  }

  @Test
  void aVersionThatComesBackIsMappedOnce() throws Exception {
    serve(Retention.DEFAULT);
    Begun begun = begin(FIRST);
    for (Sample next : List.of(SECOND, FIRST, FIRST, SECOND, FIRST)) {
      swapTo(next);
      assertGoesOn(begun);
      assertThat(served.metric("retained_versions")).isEqualTo(1);
    }
    served.awaitMetric("mapped_versions", 2);
  }

  @Test
  void aTokenReachesNoOtherIndexAndARemovedIndexKeepsNothing() throws Exception {
    THIRD.writeTo(folder.resolve("b.jri"));
    serve(Retention.DEFAULT);
    var request = predecessorsOf(FIRST.name(FIRST.heaviest())).setIndex("a").setLimit(PAGE);
    request.setPageToken(client.batches(request).getLast().getNextPageToken());
    swapTo(SECOND);
    assertThat(client.list(request)).hasSize(PAGE);
    assertStale(request.clone().setIndex("b"), THIRD);

    Files.delete(folder.resolve("a.jri"));
    client.reload("a");
    failure(NOT_FOUND, () -> client.list(request));
    served.awaitMetric("mapped_versions", 1);
    assertThat(served.metric("retained_versions")).isZero();
    swapTo(SECOND);
    assertStale(request, SECOND);
  }
}

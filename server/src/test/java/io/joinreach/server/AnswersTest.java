package io.joinreach.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.pair;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.stub.BlockingClientCall;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.CountQuery;
import io.joinreach.v1.Direction;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.ListSuccessorsRequest;
import io.joinreach.v1.ListSuccessorsResponse;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Query;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.ResolveResponse;
import io.joinreach.v1.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each RPC answers to a good request. */
class AnswersTest extends OneSample {
  @Test
  void listsAndCountsAgreeWithTheOracle() throws Exception {
    for (int v = 0; v < SAMPLE.size(); v += 3) {
      String name = SAMPLE.name(v);
      List<ListPredecessorsResponse> batches = client.batches(predecessorsOf(name));
      assertThat(names(batches)).containsExactlyInAnyOrderElementsOf(SAMPLE.predecessors(v));
      assertThat(batches).allMatch(batch -> batch.getVersion().equals(SAMPLE.version()));
      assertThat(client.count(name).getCount()).isEqualTo(SAMPLE.predecessors(v).size());

      ListSuccessorsRequest request =
          ListSuccessorsRequest.newBuilder().setQuery(query(name)).build();
      assertThat(readAll(client.stub().listSuccessors(request)))
          .flatMap(ListSuccessorsResponse::getVerticesList)
          .containsExactlyInAnyOrderElementsOf(SAMPLE.successors(v));
    }
  }

  @Test
  void checkAgreesWithTheOracle() throws Exception {
    CheckRequest.Builder request = CheckRequest.newBuilder();
    List<Boolean> expected = new ArrayList<>();
    for (int to = 0; to < SAMPLE.size(); to += 5) {
      List<String> predecessors = SAMPLE.predecessors(to);
      for (int from = 0; from < SAMPLE.size(); from++) {
        request.addPairs(pair(SAMPLE.name(from), SAMPLE.name(to)));
        expected.add(predecessors.contains(SAMPLE.name(from)));
      }
    }
    assertThat(expected).contains(true, false);
    assertThat(client.stub().check(request.build()).getReachesList()).isEqualTo(expected);
  }

  @Test
  void lookupAnswersEachQueryInOrderWithItsOwnStatus() throws Exception {
    LookupRequest.Builder request = LookupRequest.newBuilder();
    for (int v = 0; v < SAMPLE.size(); v++) {
      Query query = query(SAMPLE.name(v));
      request.addQueriesBuilder().setTag(v).setList(ListQuery.newBuilder().setQuery(query));
      request
          .addQueriesBuilder()
          .setTag(-1L - v)
          .setCount(
              CountQuery.newBuilder().setQuery(query).setDirection(Direction.DIRECTION_SUCCESSORS));
      request.addQueriesBuilder().setTag(v).setCheck(pair("nobody", SAMPLE.name(v)));
      request.addQueriesBuilder().setTag(v).setCheck(pair(SAMPLE.name(0), SAMPLE.name(v)));
      request.addQueriesBuilder().setTag(v);
    }
    List<LookupResult> results = client.results(request);

    assertThat(results)
        .map(LookupResult::getTag)
        .isEqualTo(request.getQueriesList().stream().map(LookupQuery::getTag).toList());
    for (int v = 0; v < SAMPLE.size(); v++) {
      List<LookupResult> five = results.subList(5 * v, 5 * v + 5);
      assertThat(five.get(0).getVerticesList())
          .containsExactlyInAnyOrderElementsOf(SAMPLE.predecessors(v));
      assertThat(five.get(1).getCount()).isEqualTo(SAMPLE.successors(v).size());
      assertThat(five.get(2).getFailure().getReason()).isEqualTo(Reason.REASON_UNKNOWN_VERTEX);
      assertThat(five.get(3).getReaches())
          .isEqualTo(SAMPLE.predecessors(v).contains(SAMPLE.name(0)));
      assertThat(five.get(4).getFailure().getCode()).isEqualTo(INVALID_ARGUMENT.value());
    }
  }

  @Test
  void lookupAnswersPipelinedRequestsAndOutlivesAnUnknownIndex() throws Exception {
    BlockingClientCall<LookupRequest, LookupResponse> call = client.stub().lookup();
    for (int i = 0; i < 500; i++) {
      LookupRequest.Builder request =
          LookupRequest.newBuilder().setIndex(i == 7 ? "other" : "sample");
      request.addQueriesBuilder().setTag(i).setCheck(pair(SAMPLE.name(1), SAMPLE.name(1)));
      call.write(request.build());
    }
    call.halfClose();
    List<LookupResponse> responses = readAll(call);

    assertThat(responses)
        .map(r -> (int) r.getResults(0).getTag())
        .isEqualTo(IntStream.range(0, 500).boxed().toList());
    assertThat(responses.remove(7).getResults(0).getFailure().getReason())
        .isEqualTo(Reason.REASON_UNKNOWN_INDEX);
    assertThat(responses)
        .allMatch(r -> r.getResults(0).getReaches() && r.getVersion().equals(SAMPLE.version()));
  }

  @Test
  void eachGraphMayHaveItsOwnTarget() throws Exception {
    Random random = new Random(2);
    for (int round = 0; round < 20; round++) {
      int v = random.nextInt(SAMPLE.size());
      int other = random.nextInt(SAMPLE.size());
      List<String> expected = SAMPLE.predecessors(v, other);
      Target vertex = Target.newBuilder().setVertex(SAMPLE.name(other)).build();
      Target bound = Target.newBuilder().setBound("" + SAMPLE.score(other)).build();
      Target any = Target.newBuilder().setAny(true).build();

      assertThat(withRankTarget(v, vertex)).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(withRankTarget(v, bound)).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(withRankTarget(v, any))
          .containsExactlyInAnyOrderElementsOf(SAMPLE.predecessors(v, TestJoin.ANY));
    }
  }

  private List<String> withRankTarget(int v, Target target) throws Exception {
    ListPredecessorsRequest.Builder request = predecessorsOf(SAMPLE.name(v));
    request.getQueryBuilder().putTargets("rank", target);
    return client.list(request);
  }

  @Test
  void excludeSelfLeavesTheTargetOut() throws Exception {
    int v = SAMPLE.heaviest();
    ListPredecessorsRequest.Builder request = predecessorsOf(SAMPLE.name(v));
    request.getQueryBuilder().setExcludeSelf(true);
    assertThat(client.list(request))
        .hasSize(SAMPLE.predecessors(v).size() - 1)
        .doesNotContain(SAMPLE.name(v));
  }

  @Test
  void orderBySortsByTheRanking() throws Exception {
    ListPredecessorsRequest.Builder request =
        predecessorsOf(SAMPLE.name(SAMPLE.heaviest())).setOrderBy("rank");
    Comparator<String> byScore = Comparator.comparingInt(name -> SAMPLE.score(SAMPLE.vertex(name)));
    List<String> expected = SAMPLE.predecessors(SAMPLE.heaviest());

    assertThat(client.list(request))
        .isSortedAccordingTo(byScore)
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(client.list(request.setDescending(true)))
        .isSortedAccordingTo(byScore.reversed())
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void idsResolveToTheNamesOfTheSameAnswer() throws Exception {
    String name = SAMPLE.name(SAMPLE.heaviest());
    ResolveResponse resolved =
        client.stub().resolve(ResolveRequest.newBuilder().addVertices(name).build());
    ListPredecessorsRequest.Builder request =
        ListPredecessorsRequest.newBuilder()
            .setQuery(Query.newBuilder().setVertexId(resolved.getIds(0)))
            .setVersion(resolved.getVersion())
            .setReturnIds(true);
    ResolveRequest back =
        ResolveRequest.newBuilder()
            .setVersion(resolved.getVersion())
            .addVertices(name)
            .addAllIds(client.batches(request).getFirst().getIdsList())
            .build();

    ResolveResponse both = client.stub().resolve(back);
    assertThat(both.getVerticesList()).isEqualTo(client.list(predecessorsOf(name)));
    assertThat(both.getIdsList()).isEqualTo(resolved.getIdsList());
  }

  @Test
  void namesAreComparedInNfc() throws Exception {
    String decomposed = SAMPLE.name(5).replace("é", "e\u0301");
    assertThat(decomposed).isNotEqualTo(SAMPLE.name(5));
    assertThat(client.list(predecessorsOf(decomposed))).contains(SAMPLE.name(5));
  }

  @Test
  void explainGivesAPathOfRealArcsAndTheScores() throws Exception {
    int to = SAMPLE.heaviest();
    String from =
        SAMPLE.predecessors(to).stream()
            .filter(name -> !name.equals(SAMPLE.name(to)))
            .findFirst()
            .orElseThrow();
    ExplainResponse response =
        client
            .stub()
            .explain(ExplainRequest.newBuilder().setPair(pair(from, SAMPLE.name(to))).build());

    assertThat(response.getReaches()).isTrue();
    List<String> path = response.getGraphs(0).getPathList();
    assertThat(path).startsWith(from).endsWith(SAMPLE.name(to));
    for (int i = 1; i < path.size(); i++) {
      assertThat(SAMPLE.hasArc(path.get(i - 1), path.get(i))).isTrue();
    }
    assertThat(response.getGraphs(1).getToScore()).isEqualTo("" + SAMPLE.score(to));
  }

  @Test
  void queriesThatMustSearchAGraphGiveTheSameAnswers(@TempDir Path folder) throws Exception {
    Sample linked =
        SAMPLE.with(IndexOptions.DEFAULTS.withMethod("links", Method.TREE_COVER).withSizeBudget(1));
    Path file = linked.writeTo(folder.resolve("a.jri"));
    try (Index index = Index.open(file)) {
      assertThat(index.checksSlowly()).isTrue();
    }
    LookupRequest.Builder request = LookupRequest.newBuilder();
    for (int v = 0; v < SAMPLE.size(); v++) {
      request.addQueriesBuilder().getListBuilder().setQuery(query(SAMPLE.name(v)));
      request.addQueriesBuilder().getCountBuilder().setQuery(query(SAMPLE.name(v)));
      request.addQueriesBuilder().setCheck(pair(SAMPLE.name(v), SAMPLE.name(v / 2)));
    }
    try (Served slow = new Served(file)) {
      List<LookupResult> results = slow.client.results(request);
      for (int v = 0; v < SAMPLE.size(); v++) {
        List<String> expected = SAMPLE.predecessors(v);
        assertThat(results.get(3 * v).getVerticesList())
            .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(results.get(3 * v + 1).getCount()).isEqualTo(expected.size());
        assertThat(results.get(3 * v + 2).getReaches())
            .isEqualTo(SAMPLE.predecessors(v / 2).contains(SAMPLE.name(v)));
        assertThat(slow.client.list(predecessorsOf(SAMPLE.name(v))))
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }
}

package io.joinreach.server;

import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.pair;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Method;
import io.joinreach.indexer.testing.TestJoin;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.CountQuery;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.Direction;
import io.joinreach.v1.DirectionInfo;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.Failure;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.JoinReachProto;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.ListSuccessorsRequest;
import io.joinreach.v1.ListSuccessorsResponse;
import io.joinreach.v1.LookupQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.LookupResult;
import io.joinreach.v1.Pair;
import io.joinreach.v1.Query;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.ResolveResponse;
import io.joinreach.v1.Target;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueriesTest {
  private static final Sample SAMPLE = Sample.random(1, 200);
  private static Served served;
  private static Client client;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    served = new Served(SAMPLE.writeTo(folder.resolve("sample.jri")));
    client = served.client;
  }

  @AfterAll
  static void stop() {
    served.close();
  }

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

  private static List<String> withRankTarget(int v, Target target) throws Exception {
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
  void idsNeedAPinnedVersionAndMustExist() {
    ResolveRequest.Builder request = ResolveRequest.newBuilder().addIds(0);
    assertThat(failure(INVALID_ARGUMENT, () -> client.stub().resolve(request.build())).getMessage())
        .contains("version");

    Failure stale =
        failure(
            FAILED_PRECONDITION, () -> client.stub().resolve(request.setVersion("older").build()));
    assertThat(stale.getSubject()).isEqualTo(SAMPLE.version());

    request.setVersion(SAMPLE.version());
    failure(NOT_FOUND, () -> client.stub().resolve(request.setIds(0, SAMPLE.size()).build()));
    failure(NOT_FOUND, () -> client.stub().resolve(request.setIds(0, -1).build()));
  }

  @Test
  void anUnknownVertexOffersNearMatches() {
    String typo = SAMPLE.name(123).replace("vertex", "vertx");
    Failure failure = failure(NOT_FOUND, () -> client.list(predecessorsOf(typo)));
    assertThat(failure.getReason()).isEqualTo(Reason.REASON_UNKNOWN_VERTEX);
    assertThat(failure.getSubject()).isEqualTo(typo);
    assertThat(failure.getNearMatchesList()).contains(SAMPLE.name(123));
    assertThat(failure.getMessage()).contains(typo, SAMPLE.name(123));
  }

  @Test
  void theErrorForAVeryLongNameStillFitsInTrailers() {
    Failure failure = failure(NOT_FOUND, () -> client.count("語".repeat(20_000)));
    assertThat(failure.getReason()).isEqualTo(Reason.REASON_UNKNOWN_VERTEX);
  }

  @Test
  void namesAreComparedInNfc() throws Exception {
    String decomposed = SAMPLE.name(5).replace("é", "e\u0301");
    assertThat(decomposed).isNotEqualTo(SAMPLE.name(5));
    assertThat(client.list(predecessorsOf(decomposed))).contains(SAMPLE.name(5));
  }

  @Test
  void senselessQueriesAreInvalid() {
    assertThat(invalid("rnak", Target.newBuilder().setAny(true)).getReason())
        .isEqualTo(Reason.REASON_UNKNOWN_GRAPH);
    assertThat(invalid("links", Target.newBuilder().setBound("3")).getMessage()).contains("links");
    assertThat(invalid("rank", Target.newBuilder().setBound("soon")).getMessage()).contains("soon");
    assertThat(invalid("rank", Target.newBuilder()).getMessage()).contains("rank");
    assertThat(invalid("rank", Target.newBuilder().setAny(false)).getMessage()).contains("rank");
    failure(INVALID_ARGUMENT, () -> client.list(ListPredecessorsRequest.newBuilder()));
    failure(
        INVALID_ARGUMENT, () -> client.list(predecessorsOf(SAMPLE.name(0)).setOrderBy("links")));
    failure(
        INVALID_ARGUMENT, () -> client.list(predecessorsOf(SAMPLE.name(0)).setDescending(true)));
    failure(
        INVALID_ARGUMENT,
        () ->
            client
                .stub()
                .check(CheckRequest.newBuilder().addPairs(Pair.getDefaultInstance()).build()));
    failure(
        INVALID_ARGUMENT,
        () ->
            client
                .stub()
                .count(
                    CountRequest.newBuilder()
                        .setQuery(query(SAMPLE.name(0)))
                        .setDirectionValue(9)
                        .build()));
  }

  private static Failure invalid(String graph, Target.Builder target) {
    ListPredecessorsRequest.Builder request = predecessorsOf(SAMPLE.name(0));
    request.getQueryBuilder().putTargets(graph, target.build());
    return failure(INVALID_ARGUMENT, () -> client.list(request));
  }

  @Test
  void aRequestThatIsNoProtobufOfItsTypeIsInvalid() {
    // Field 1 is `index`, and these bytes are not UTF-8.
    BytesValue request = BytesValue.of(ByteString.copyFrom(new byte[] {-1, -2}));
    MethodDescriptor.Marshaller<BytesValue> bytes =
        ProtoUtils.marshaller(BytesValue.getDefaultInstance());
    MethodDescriptor<BytesValue, BytesValue> method =
        JoinReachServiceGrpc.getCountMethod().toBuilder(bytes, bytes).build();
    Failure failure =
        failure(
            INVALID_ARGUMENT,
            () ->
                ClientCalls.blockingV2UnaryCall(
                    client.channel, method, CallOptions.DEFAULT, request));
    assertThat(failure.getMessage()).contains("malformed");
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
  void listIndexesDescribesTheFile() throws Exception {
    IndexInfo index = client.index();
    assertThat(index.getName()).isEqualTo("sample");
    assertThat(index.getVersion()).isEqualTo(SAMPLE.version());
    assertThat(index.getVertices()).isEqualTo(SAMPLE.size());
    assertThat(index.getBytes()).isEqualTo(SAMPLE.bytes().length);
    assertThat(index.getGraphsList()).map(GraphInfo::getName).containsExactly("links", "rank");
    assertThat(index.getGraphsList()).map(GraphInfo::getRanking).containsExactly(false, true);
    assertThat(index.getGraphs(1).getMethod()).isEqualTo("path");
    assertThat(index.getGraphs(0).getCoversCount()).isEqualTo(2);
    assertThat(index.getDirectionsList())
        .map(DirectionInfo::getDirection)
        .containsExactly(Direction.DIRECTION_PREDECESSORS, Direction.DIRECTION_SUCCESSORS);
  }

  @Test
  void severalIndexesMustBeToldApart(@TempDir Path folder) throws Exception {
    Sample other = Sample.random(2, 50);
    SAMPLE.writeTo(folder.resolve("one.jri"));
    other.writeTo(folder.resolve("two.jri"));
    Files.writeString(folder.resolve(".hidden.jri"), "not an index");
    Files.writeString(folder.resolve("notes.txt"), "not an index");
    try (Served two = new Served(folder)) {
      ListPredecessorsRequest.Builder request = predecessorsOf(SAMPLE.name(0));
      assertThat(two.client.indexes()).map(IndexInfo::getName).containsExactly("one", "two");
      assertThat(failure(INVALID_ARGUMENT, () -> two.client.list(request)).getMessage())
          .contains("one, two");
      assertThat(
              failure(NOT_FOUND, () -> two.client.list(request.setIndex("three")))
                  .getNearMatchesList())
          .contains("two");
      assertThat(two.client.batches(request.setIndex("two")).getFirst().getVersion())
          .isEqualTo(other.version());
    }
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

  @Test
  void aDirectionThatWasNotBuiltIsInvalid(@TempDir Path folder) throws Exception {
    Sample oneWay =
        SAMPLE.with(IndexOptions.DEFAULTS.withOnly(io.joinreach.core.query.Direction.SUCCESSORS));
    try (Served other =
        new Served(
            oneWay.writeTo(folder.resolve("a.jri")),
            options -> options.warmUp(Duration.ofMillis(50)))) {
      assertThat(failure(INVALID_ARGUMENT, () -> other.client.count(SAMPLE.name(0))).getMessage())
          .contains("--directions both");
      assertThat(other.log).noneMatch(line -> line.contains("warm-up"));
    }
  }

  @Test
  void reflectionShowsTheSchema() throws Exception {
    var call = ServerReflectionGrpc.newBlockingV2Stub(client.channel).serverReflectionInfo();
    call.write(
        ServerReflectionRequest.newBuilder()
            .setFileContainingSymbol(JoinReachServiceGrpc.SERVICE_NAME)
            .build());
    call.halfClose();
    assertThat(readAll(call).getFirst().getFileDescriptorResponse().getFileDescriptorProtoList())
        .containsExactly(JoinReachProto.getDescriptor().toProto().toByteString());
  }
}

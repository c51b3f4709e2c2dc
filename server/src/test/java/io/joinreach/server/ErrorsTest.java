package io.joinreach.server;

import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.protobuf.ProtoUtils;
import io.grpc.stub.ClientCalls;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.Failure;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.Pair;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.Target;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The status and the details that each kind of bad request gets. */
class ErrorsTest extends OneSample {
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

  private Failure invalid(String graph, Target.Builder target) {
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
}

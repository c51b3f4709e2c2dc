package io.joinreach.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.joinreach.v1.Direction;
import io.joinreach.v1.DirectionInfo;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.JoinReachProto;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a client learns what is served: the list of indexes, and reflection. */
class DiscoveryTest extends OneSample {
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

package io.joinreach.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.listOf;
import static io.joinreach.server.Client.pair;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.grpc.StatusException;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ResolveRequest;
import io.joinreach.v1.SearchMatch;
import io.joinreach.v1.SearchRequest;
import io.joinreach.v1.SearchResponse;
import io.joinreach.v1.Target;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Labels and aliases: where they stand for a vertex, and the search over them. */
class LabelsTest extends Zoo {
  @Test
  void theyStandForTheirVertexInEveryCall() throws Exception {
    assertThat(client.list(predecessorsOf("human"))).containsExactly("t2");
    Target primates = Target.newBuilder().setVertex("Primates").build();
    assertThat(client.list(listOf(query("chimp").toBuilder().putTargets("parent", primates))))
        .containsExactly("t3");
    CheckRequest check = CheckRequest.newBuilder().addPairs(pair("man", "Homo sapiens")).build();
    assertThat(client.stub().check(check).getReachesList()).containsExactly(true);
    ExplainRequest explain = ExplainRequest.newBuilder().setPair(pair("man", "Mammalia")).build();
    assertThat(client.stub().explain(explain).getGraphs(0).getPathList())
        .containsExactly("t2", "t1", "t0");
  }

  @Test
  void resolveTakesThemAndGivesNames() throws Exception {
    ResolveRequest ids =
        ResolveRequest.newBuilder()
            .setVersion(version)
            .addIds(idOf("Mus musculus"))
            .addIds(idOf("t2"))
            .build();
    // "t2" is also an alias of t6, and the name wins.
    assertThat(client.stub().resolve(ids).getVerticesList()).containsExactly("t5", "t2");
    assertThat(failure(INVALID_ARGUMENT, () -> idOf("mouse")).getNearMatchesList())
        .containsExactlyInAnyOrder("t5", "t6");
  }

  @Test
  void searchSaysWhatMatchedAndGivesTheLabel() throws Exception {
    assertThat(search("MA", 0))
        .extracting(
            SearchMatch::getVertex,
            SearchMatch::getText,
            SearchMatch::getProperty,
            SearchMatch::getLabel)
        .containsExactlyInAnyOrder(
            tuple("t2", "man", "alias", "Homo sapiens"),
            tuple("t0", "Mammalia", "label", "Mammalia"));
    assertThat(search("t2", 0))
        .extracting(SearchMatch::getVertex, SearchMatch::getProperty)
        .containsExactly(tuple("t2", ""), tuple("t6", "alias"));
    assertThat(search("x", 0)).isEmpty();
  }

  @Test
  void searchIsBounded() throws Exception {
    assertThat(search("t", 3)).hasSize(3);
    assertThat(search("", 100)).hasSize(7);
    assertThat(failure(INVALID_ARGUMENT, () -> search("t", 101)).getMessage()).contains("100");
    failure(INVALID_ARGUMENT, () -> search("t", -1));
    failure(RESOURCE_EXHAUSTED, () -> search("t".repeat(101), 1));
  }

  private List<SearchMatch> search(String prefix, int limit) throws StatusException {
    SearchResponse response =
        client.stub().search(SearchRequest.newBuilder().setPrefix(prefix).setLimit(limit).build());
    assertThat(response.getVersion()).isEqualTo(version);
    return response.getMatchesList();
  }
}

package io.joinreach.server;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.joinreach.server.Client.failure;
import static io.joinreach.server.Client.listOf;
import static io.joinreach.server.Client.pair;
import static io.joinreach.server.Client.parameter;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.readAll;
import static io.joinreach.server.Client.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.grpc.Status;
import io.joinreach.v1.ExplainRequest;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.Failure;
import io.joinreach.v1.ListSuccessorsRequest;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.MembershipExplanation;
import io.joinreach.v1.Query;
import io.joinreach.v1.Reason;
import io.joinreach.v1.Target;
import io.joinreach.v1.TermExplanation;
import io.joinreach.v1.Values;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expressions in requests: their parameters, their errors and their explanations. */
class ExpressionsTest extends Zoo {
  private static final String HEAVY_PRIMATES = "pred(parent, Primates) and mass > 60000";

  @Test
  void aParameterIsTheUnionOfItsValuesAndIds() throws Exception {
    Query.Builder query = where("pred(parent, $p)");
    assertThat(client.list(listOf(query.putParameters("p", parameter("Rodentia", "chimp")))))
        .containsExactlyInAnyOrder("t3", "t4", "t5", "t6");
    assertThat(client.list(listOf(query.putParameters("p", parameter())))).isEmpty();

    query.putParameters("p", parameter("t2").toBuilder().addIds(idOf("t5")).build());
    assertThat(client.list(listOf(query).setVersion(version)))
        .containsExactlyInAnyOrder("t2", "t5");
    assertThat(refusal(INVALID_ARGUMENT, query).getMessage()).contains("set version");

    query.putParameters("p", Values.newBuilder().addIds(7).build());
    assertThat(
            failure(NOT_FOUND, () -> client.list(listOf(query).setVersion(version))).getSubject())
        .isEqualTo("7");
  }

  @Test
  void aParameterIsNeverParsed() {
    Failure failure = refusal(NOT_FOUND, where("$p").putParameters("p", parameter("t1 or all")));
    assertThat(failure.getSubject()).isEqualTo("t1 or all");
  }

  @Test
  void excludeSelfLeavesOutEveryVertexThatIsNamed() throws Exception {
    Query.Builder query =
        where("pred(parent, t1) or pred(parent, $p)").putParameters("p", parameter("t4"));
    assertThat(client.list(listOf(query.setExcludeSelf(true))))
        .containsExactlyInAnyOrder("t2", "t3", "t5", "t6");
  }

  @Test
  void aTokenBelongsToTheExpressionAndItsValuesButNotToADirection() throws Exception {
    Query.Builder query = where("pred(parent, $p)").putParameters("p", parameter("t0"));
    List<String> all = client.list(listOf(query));
    String token = client.batches(listOf(query).setLimit(2)).getLast().getNextPageToken();
    var rest = ListSuccessorsRequest.newBuilder().setQuery(query).setPageToken(token).build();
    assertThat(readAll(client.stub().listSuccessors(rest)).getFirst().getVerticesList())
        .hasSize(5)
        .isEqualTo(all.subList(2, 7));

    query.putParameters("p", parameter("t1"));
    assertThat(
            failure(INVALID_ARGUMENT, () -> client.list(listOf(query).setPageToken(token)))
                .getReason())
        .isEqualTo(Reason.REASON_INVALID_PAGE_TOKEN);
  }

  @Test
  void targetsAndParametersDoNotMix() {
    Target any = Target.newBuilder().setAny(true).build();
    assertThat(refusal(INVALID_ARGUMENT, where("all").putTargets("mass", any)).getMessage())
        .contains("takes no targets");
    assertThat(
            refusal(INVALID_ARGUMENT, query("t0").toBuilder().putParameters("p", parameter()))
                .getMessage())
        .contains("parameters need an expression");
  }

  @Test
  void aSyntaxErrorKeepsItsCaret() {
    Failure failure = refusal(INVALID_ARGUMENT, where("pred(żółw t1)"));
    assertThat(failure.getReason()).isEqualTo(Reason.REASON_INVALID_QUERY);
    assertThat(failure.getMessage()).endsWith("\n  pred(żółw t1)\n            ^");
    assertThat(refusal(INVALID_ARGUMENT, where("")).getMessage()).contains("syntax error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "pred(parent, Primate); NOT_FOUND; REASON_UNKNOWN_VERTEX; Primate; Primates",
        "mouse; INVALID_ARGUMENT; REASON_AMBIGUOUS_VERTEX; mouse; t6",
        "pred(parnet, t0); INVALID_ARGUMENT; REASON_UNKNOWN_GRAPH; parnet; parent",
        "lable = x; INVALID_ARGUMENT; REASON_UNKNOWN_PROPERTY; lable; label",
        "$taxom; INVALID_ARGUMENT; REASON_UNKNOWN_PARAMETER; taxom; taxon"
      })
  void eachKindOfUnknownNameHasItsReason(
      String expression, Status.Code code, Reason reason, String subject, String near) {
    Failure failure = refusal(code, where(expression).putParameters("taxon", parameter("t0")));
    assertThat(failure.getReason()).isEqualTo(reason);
    assertThat(failure.getSubject()).isEqualTo(subject);
    assertThat(failure.getNearMatchesList()).contains(near);
  }

  @Test
  void theLimitsOfTheLanguageAreRefusedAsLimits() throws Exception {
    String[] most = Collections.nCopies(100_000, "t1").toArray(String[]::new);
    assertThat(client.count(where("$p").putParameters("p", parameter(most)))).isEqualTo(1);
    for (Query.Builder query :
        List.of(
            where("all" + " ".repeat(65_534)),
            where("(".repeat(100) + "all" + ")".repeat(100)),
            where("$p or $q")
                .putParameters("p", parameter(most))
                .putParameters("q", parameter("t2")))) {
      Failure failure = refusal(RESOURCE_EXHAUSTED, query);
      assertThat(failure.getReason()).isEqualTo(Reason.REASON_LIMIT_EXCEEDED);
      assertThat(failure.getSubject()).isEqualTo("query");
    }
  }

  @Test
  void aValueIsAsLongAsANameAtMost() {
    Query.Builder query = where("label = $p").putParameters("p", parameter("x".repeat(101)));
    assertThat(refusal(RESOURCE_EXHAUSTED, query).getSubject()).isEqualTo("max-name-bytes");
  }

  @Test
  void theErrorForAVeryLongWordStillFitsInTrailers() {
    String word = "🐢".repeat(30_000);
    assertThat(refusal(NOT_FOUND, where(word)).getReason()).isEqualTo(Reason.REASON_UNKNOWN_VERTEX);
    assertThat(refusal(INVALID_ARGUMENT, where("all " + word)).getReason())
        .isEqualTo(Reason.REASON_INVALID_QUERY);
  }

  @Test
  void aBadExpressionFailsAloneInALookup() throws Exception {
    LookupRequest.Builder request = LookupRequest.newBuilder();
    request.addQueriesBuilder().getListBuilder().setQuery(where("pred("));
    request.addQueriesBuilder().getCountBuilder().setQuery(where("mouse"));
    request.addQueriesBuilder().getListBuilder().setQuery(where(HEAVY_PRIMATES));
    assertThat(client.results(request))
        .extracting(
            result -> result.getFailure().getReason(),
            result -> List.copyOf(result.getVerticesList()))
        .containsExactly(
            tuple(Reason.REASON_INVALID_QUERY, List.of()),
            tuple(Reason.REASON_AMBIGUOUS_VERTEX, List.of()),
            tuple(Reason.REASON_UNSPECIFIED, List.of("t2")));
  }

  @Test
  void explainGivesEachTermWithItsPathOrValues() throws Exception {
    ExplainRequest.Builder request = ExplainRequest.newBuilder().setQuery(where(HEAVY_PRIMATES));
    MembershipExplanation chimp =
        client.stub().explain(request.setVertex("chimp").build()).getMembership();
    assertThat(chimp.getVertex()).isEqualTo("t3");
    assertThat(chimp.getMember()).isFalse();
    assertThat(chimp.getListed()).isTrue();
    assertThat(chimp.getTermsList())
        .extracting(TermExplanation::getDepth, TermExplanation::getTerm, TermExplanation::getHolds)
        .containsExactly(
            tuple(0, HEAVY_PRIMATES, false),
            tuple(1, "pred(parent, Primates)", true),
            tuple(1, "mass > 60000", false));
    assertThat(chimp.getTerms(1).getEvidence().getGraphs(0).getPathList())
        .containsExactly("t3", "t1");
    assertThat(chimp.getTerms(2).getValuesList()).containsExactly("50000");

    request.setVertexId(idOf("t2"));
    failure(INVALID_ARGUMENT, () -> client.stub().explain(request.build()));
    ExplainResponse human = client.stub().explain(request.setVersion(version).build());
    assertThat(human.getMembership().getMember()).isTrue();
    assertThat(human.getVersion()).isEqualTo(version);
  }

  @Test
  void explainTakesAPairOrElseAnExpressionAndAVertex() {
    ExplainRequest whole =
        ExplainRequest.newBuilder().setQuery(where("all")).setVertex("t0").build();
    Map.of(
            whole.toBuilder().setPair(pair("t1", "t0")), "not both",
            whole.toBuilder().clearVertex(), "vertex or vertex_id",
            whole.toBuilder().clearQuery(), "an expression",
            whole.toBuilder().setQuery(query("t0")), "an expression")
        .forEach((request, part) ->
            assertThat(
                    failure(INVALID_ARGUMENT, () -> client.stub().explain(request.build()))
                        .getMessage())
                .contains(part));
  }

  private Failure refusal(Status.Code code, Query.Builder query) {
    return failure(code, () -> client.count(query));
  }
}

package io.joinreach.server.rpc;

import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.GraphExplanation;
import io.joinreach.v1.MembershipExplanation;
import io.joinreach.v1.TermExplanation;
import java.util.List;

/** Translates evidence into the API's messages. */
final class Explanations {
  private Explanations() {}

  static ExplainResponse.Builder toApi(Explanation explanation) {
    return ExplainResponse.newBuilder()
        .setFromVertex(explanation.from())
        .setToVertex(explanation.to())
        .setReaches(explanation.reaches())
        .addAllGraphs(graphs(explanation));
  }

  static ExplainResponse.Builder toApi(Membership membership) {
    return ExplainResponse.newBuilder()
        .setMembership(
            MembershipExplanation.newBuilder()
                .setVertex(membership.vertex())
                .setMember(membership.isMember())
                .setListed(membership.listed())
                .addAllTerms(membership.terms().stream().map(Explanations::term).toList()));
  }

  private static TermExplanation term(Membership.Finding finding) {
    TermExplanation.Builder term =
        TermExplanation.newBuilder()
            .setDepth(finding.depth())
            .setTerm(finding.term())
            .setHolds(finding.holds())
            .addAllValues(finding.values());
    Explanation evidence = finding.evidence();
    if (evidence != null) {
      term.getEvidenceBuilder()
          .setFromVertex(evidence.from())
          .setToVertex(evidence.to())
          .setReaches(evidence.reaches())
          .addAllGraphs(graphs(evidence));
    }
    return term.build();
  }

  private static List<GraphExplanation> graphs(Explanation explanation) {
    return explanation.graphs().stream().map(Explanations::graph).toList();
  }

  private static GraphExplanation graph(Explanation.Evidence evidence) {
    GraphExplanation.Builder graph =
        GraphExplanation.newBuilder()
            .setGraph(evidence.graph())
            .setRanking(evidence.ranking())
            .setReaches(evidence.reaches())
            .addAllPath(evidence.path());
    if (evidence.fromScore() != null) {
      graph.setFromScore(evidence.fromScore());
    }
    if (evidence.toScore() != null) {
      graph.setToScore(evidence.toScore());
    }
    return graph.build();
  }
}

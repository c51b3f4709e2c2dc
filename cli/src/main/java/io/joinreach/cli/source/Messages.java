package io.joinreach.cli.source;

import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Direction;
import io.joinreach.v1.CoverInfo;
import io.joinreach.v1.DirectionInfo;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.GraphExplanation;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.MembershipExplanation;
import io.joinreach.v1.PairExplanation;
import io.joinreach.v1.PropertyInfo;
import io.joinreach.v1.TermExplanation;

/** Turns a server's messages back into the records that a file gives. */
final class Messages {
  private Messages() {}

  static Description description(IndexInfo index) {
    return new Description(
        index.getVersion(),
        Math.toIntExact(index.getVertices()),
        index.getBytes(),
        index.getGraphsList().stream().map(Messages::graph).toList(),
        index.getDirectionsList().stream().map(Messages::side).toList(),
        index.getPropertiesList().stream().map(Messages::property).toList());
  }

  static Explanation explanation(ExplainResponse response) {
    return new Explanation(
        response.getFromVertex(),
        response.getToVertex(),
        response.getReaches(),
        response.getGraphsList().stream().map(Messages::evidence).toList());
  }

  static Membership membership(MembershipExplanation membership) {
    return new Membership(
        membership.getVertex(),
        membership.getListed(),
        membership.getTermsList().stream().map(Messages::finding).toList());
  }

  private static Membership.Finding finding(TermExplanation term) {
    return new Membership.Finding(
        term.getDepth(),
        term.getTerm(),
        term.getHolds(),
        term.hasEvidence() ? explanation(term.getEvidence()) : null,
        term.getValuesList());
  }

  private static Explanation explanation(PairExplanation pair) {
    return new Explanation(
        pair.getFromVertex(),
        pair.getToVertex(),
        pair.getReaches(),
        pair.getGraphsList().stream().map(Messages::evidence).toList());
  }

  private static Description.Graph graph(GraphInfo graph) {
    return new Description.Graph(
        graph.getName(),
        graph.getRanking(),
        graph.getReversed(),
        Math.toIntExact(graph.getVertices()),
        graph.getArcs(),
        graph.getCoversList().stream().map(Messages::cover).toList());
  }

  private static Description.PropertySize property(PropertyInfo property) {
    return new Description.PropertySize(
        property.getName(),
        Math.toIntExact(property.getVertices()),
        Math.toIntExact(property.getValues()));
  }

  private static Description.Cover cover(CoverInfo cover) {
    return new Description.Cover(
        direction(cover.getDirection()),
        cover.getGraphClass(),
        cover.getMethod(),
        cover.getBytes());
  }

  private static Description.Side side(DirectionInfo side) {
    return new Description.Side(
        direction(side.getDirection()),
        side.getKernelsList(),
        side.getTimeBound(),
        side.getSpaceBound(),
        side.getBytes());
  }

  private static Direction direction(io.joinreach.v1.Direction direction) {
    return direction == io.joinreach.v1.Direction.DIRECTION_SUCCESSORS
        ? Direction.SUCCESSORS
        : Direction.PREDECESSORS;
  }

  private static Explanation.Evidence evidence(GraphExplanation graph) {
    return new Explanation.Evidence(
        graph.getGraph(),
        graph.getRanking(),
        graph.getReaches(),
        graph.getPathList(),
        graph.hasFromScore() ? graph.getFromScore() : null,
        graph.hasToScore() ? graph.getToScore() : null);
  }
}

package io.joinreach.embedded;

import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import java.util.List;
import java.util.Optional;

/** Why a vertex is in an answer, or is not. Immutable. */
public final class Rationale {
  /** What is known of the vertex in one term of the expression. */
  public static final class Clause {
    private final Membership.Finding finding;

    private Clause(Membership.Finding finding) {
      this.finding = finding;
    }

    /** The text of the term. */
    public String term() {
      return finding.term();
    }

    /** How many terms this one lies within. */
    public int depth() {
      return finding.depth();
    }

    /** Whether the term's set has the vertex. */
    public boolean holds() {
      return finding.holds();
    }

    /** For a test, the vertex's score or its values of the property. */
    public List<String> values() {
      return finding.values();
    }

    /**
     * For {@code pred} and {@code succ}, the way between the vertex and a member of the inner set,
     * in each graph of the term. For {@code first} and {@code last}, that between it and a member
     * that rules it out. Empty if there is nothing to show.
     */
    public List<Route> routes() {
      Explanation pair = finding.evidence();
      return pair == null
          ? List.of()
          : pair.graphs().stream().map(graph -> new Route(pair, graph)).toList();
    }

    @Override
    public String toString() {
      StringBuilder line = new StringBuilder(holds() ? "yes " : "no  ").append(term());
      routes().forEach(route -> line.append("; ").append(route));
      return values().isEmpty() ? line.toString() : line + "; " + String.join(", ", values());
    }
  }

  /** How one vertex reaches another in one graph or ranking, or that it does not. */
  public static final class Route {
    private final Explanation pair;
    private final Explanation.Evidence evidence;

    private Route(Explanation pair, Explanation.Evidence evidence) {
      this.pair = pair;
      this.evidence = evidence;
    }

    /** The name of the graph or ranking. */
    public String graph() {
      return evidence.graph();
    }

    /** The vertex at the start. */
    public String from() {
      return pair.from();
    }

    /** The vertex at the end. */
    public String to() {
      return pair.to();
    }

    /** Whether {@link #from} reaches {@link #to} here. */
    public boolean reaches() {
      return evidence.reaches();
    }

    /** The vertices along a path, both ends included. Empty if there is none, and in a ranking. */
    public List<String> path() {
      return evidence.path();
    }

    /** In a ranking, the score of {@link #from}, unless it is unranked. */
    public Optional<String> fromScore() {
      return Optional.ofNullable(evidence.fromScore());
    }

    /** In a ranking, the score of {@link #to}, unless it is unranked. */
    public Optional<String> toScore() {
      return Optional.ofNullable(evidence.toScore());
    }

    @Override
    public String toString() {
      if (evidence.ranking()) {
        return "%s: %s is %s, %s is %s"
            .formatted(
                graph(),
                from(),
                fromScore().orElse("unranked"),
                to(),
                toScore().orElse("unranked"));
      }
      return graph() + ": " + (reaches() ? String.join(" -> ", path()) : "no path");
    }
  }

  private final Membership membership;

  Rationale(Membership membership) {
    this.membership = membership;
  }

  /** The name of the vertex. */
  public String vertex() {
    return membership.vertex();
  }

  /** Whether the answer has the vertex. One that no answer may hold can still meet every term. */
  public boolean isMember() {
    return membership.isMember();
  }

  /** The whole expression first, and after each term those that it joins or negates. */
  public List<Clause> clauses() {
    return membership.terms().stream().map(Clause::new).toList();
  }

  /** A line for the vertex and one for each clause, for people. Its form may change. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(vertex());
    text.append(isMember() ? " is in the answer" : " is not in the answer");
    clauses().forEach(clause -> text.append('\n').repeat("  ", clause.depth()).append(clause));
    return text.toString();
  }
}

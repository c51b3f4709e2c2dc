package io.joinreach.core.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The evidence that one vertex does or does not reach another.
 *
 * @param from the first vertex's name, as the index holds it
 * @param to the second vertex's name
 * @param reaches whether {@code from} reaches {@code to} in every graph
 * @param graphs the evidence in each graph, in the index's order
 */
public record Explanation(String from, String to, boolean reaches, List<Evidence> graphs) {
  public Explanation {
    graphs = List.copyOf(graphs);
  }

  /**
   * The evidence in one graph.
   *
   * @param path the vertices along a path, both ends included; empty if there is none, and in a
   *     ranking
   * @param fromScore in a ranking, the first vertex's score, unless it is unranked
   * @param toScore likewise for the second vertex
   */
  public record Evidence(
      String graph,
      boolean ranking,
      boolean reaches,
      List<String> path,
      @Nullable String fromScore,
      @Nullable String toScore) {
    public Evidence {
      path = List.copyOf(path);
    }
  }
}

package io.joinreach.indexer;

import io.joinreach.core.query.Description.PropertySize;
import io.joinreach.indexer.plan.Method;
import java.util.List;

/**
 * What a build made.
 *
 * @param listed how many vertices may appear in answers
 * @param shared how many vertices every graph has
 * @param notes what the user should know, such as a bound that does not hold
 */
public record BuildSummary(
    String version,
    long bytes,
    int vertices,
    int listed,
    int shared,
    List<Graph> graphs,
    List<PropertySize> properties,
    List<String> notes) {

  /** One graph, with its method in each direction that was built, predecessors first. */
  public record Graph(
      String name, boolean ranking, int vertices, long arcs, List<Method> methods) {}
}

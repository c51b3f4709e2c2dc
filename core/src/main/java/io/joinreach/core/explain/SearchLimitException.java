package io.joinreach.core.explain;

/** A search for a path had to visit more vertices than its caller allows. */
public final class SearchLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SearchLimitException(String graph, int maxVisited) {
    super(
        "finding a path in graph '%s' takes more than the limit of %d visited vertices"
            .formatted(graph, maxVisited));
  }
}

package io.joinreach.core.explain;

/** An explanation had to hold more vertices than its caller allows. */
public final class SearchLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SearchLimitException(int maxVisited) {
    super(
        "the sets of one term take more memory than the limit of %d visited vertices allows"
            .formatted(maxVisited));
  }

  SearchLimitException(String graph, int maxVisited) {
    super(
        "finding a path in graph '%s' takes more than the limit of %d visited vertices"
            .formatted(graph, maxVisited));
  }
}

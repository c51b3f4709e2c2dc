package io.joinreach.server.rpc;

import io.joinreach.core.query.Direction;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.Query;
import io.joinreach.v1.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** A request for a list, whichever RPC it came by. */
record ListSpec(
    Direction direction,
    Query query,
    int limit,
    String pageToken,
    boolean returnIds,
    String orderBy,
    boolean descending) {

  static ListSpec of(Direction direction, ListPredecessorsRequest list) {
    return new ListSpec(
        direction,
        list.getQuery(),
        list.getLimit(),
        list.getPageToken(),
        list.getReturnIds(),
        list.getOrderBy(),
        list.getDescending());
  }

  static ListSpec of(ListQuery list) {
    return new ListSpec(
        Directions.of(list.getDirection()),
        list.getQuery(),
        list.getLimit(),
        list.getPageToken(),
        list.getReturnIds(),
        list.getOrderBy(),
        list.getDescending());
  }

  /** The most results to send. The field is unsigned, and 0 means all. */
  long maxResults() {
    return limit == 0 ? Long.MAX_VALUE : Integer.toUnsignedLong(limit);
  }

  /** Identifies the sequence of results, however it is paged and whether by name or by id. */
  long hash() {
    List<String> parts = new ArrayList<>();
    parts.add(direction + " " + descending + " " + query.getExcludeSelf());
    parts.add(orderBy);
    parts.add(query.hasVertexId() ? "#" + query.getVertexId() : "=" + query.getVertex());
    new TreeMap<>(query.getTargetsMap())
        .forEach((graph, target) -> {
          parts.add(graph);
          parts.add(textOf(target));
        });
    return PageToken.hash(parts);
  }

  private static String textOf(Target target) {
    return switch (target.getKindCase()) {
      case VERTEX -> "=" + target.getVertex();
      case VERTEX_ID -> "#" + target.getVertexId();
      case BOUND -> "<" + target.getBound();
      case ANY, KIND_NOT_SET -> "*";
    };
  }
}

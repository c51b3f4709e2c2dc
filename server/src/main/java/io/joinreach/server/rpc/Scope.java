package io.joinreach.server.rpc;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Query;
import io.joinreach.core.query.UnknownNameException;
import io.joinreach.server.call.Refusal;
import io.joinreach.server.call.Turn;
import io.joinreach.server.catalog.Lease;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.Pair;
import io.joinreach.v1.Reason;
import io.joinreach.v1.Target;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * The version that answers one request, and the translation of the request's names and ids into it.
 * What the version does not have, or cannot answer, is a {@link Refusal}.
 *
 * @param pinned whether the request named this version, as it must to use ids
 */
record Scope(Backend backend, Turn turn, Lease lease, boolean pinned) {
  private static final int MAX_BYTES_PER_CHAR = 3;

  Index index() {
    return lease.index();
  }

  String version() {
    return lease.version().id();
  }

  /** Starts the lease's cursor on a query. */
  void start(Direction direction, io.joinreach.v1.Query asked, String orderBy, boolean descending) {
    try {
      Query query = translate(direction, asked);
      if (!orderBy.isEmpty()) {
        query.orderBy(graph(orderBy), descending);
      } else if (descending) {
        throw Refusal.invalid("descending needs a ranking in order_by");
      }
      if (index().startsSlowly(query)) {
        turn.mayTakeLong();
      }
      lease.cursor().start(query);
    } catch (InvalidQueryException e) {
      throw Refusal.invalid(String.valueOf(e.getMessage()));
    }
  }

  boolean check(Pair pair) {
    if (index().checksSlowly()) {
      turn.mayTakeLong();
    }
    return lease.cursor().check(from(pair), to(pair));
  }

  int from(Pair pair) {
    return switch (pair.getStartCase()) {
      case FROM_VERTEX -> vertex(pair.getFromVertex());
      case FROM_ID -> vertex(pair.getFromId());
      case START_NOT_SET -> throw Refusal.invalid("a pair needs from_vertex or from_id");
    };
  }

  int to(Pair pair) {
    return switch (pair.getEndCase()) {
      case TO_VERTEX -> vertex(pair.getToVertex());
      case TO_ID -> vertex(pair.getToId());
      case END_NOT_SET -> throw Refusal.invalid("a pair needs to_vertex or to_id");
    };
  }

  int vertex(String name) {
    int id = lease.nameMap().find(withinLimit(name));
    if (id < 0) {
      // The search for near matches can take a millisecond.
      turn.mayTakeLong();
      throw unknown(
          Reason.REASON_UNKNOWN_VERTEX, name, UnknownNameException.vertex(index().names(), name));
    }
    return id;
  }

  int vertex(int id) {
    if (!pinned) {
      throw Refusal.invalid("ids hold in one version only; set version to the one that gave them");
    }
    if (id < 0 || id >= index().vertexCount()) {
      String shown = Integer.toUnsignedString(id);
      String message = "no vertex has id " + shown + "; ids are below " + index().vertexCount();
      throw Refusal.about(Reason.REASON_UNKNOWN_VERTEX, message, shown, List.of());
    }
    return id;
  }

  /** {@code what} says which version was wanted. */
  Refusal stale(String what) {
    String message = what + ", but the server has version " + version() + "; start again from that";
    return Refusal.about(Reason.REASON_STALE_VERSION, message, version(), List.of());
  }

  private Query translate(Direction direction, io.joinreach.v1.Query asked) {
    Query query = lease.query().reset(direction);
    if (asked.hasVertex()) {
      query.vertex(vertex(asked.getVertex()));
    } else if (asked.hasVertexId()) {
      query.vertex(vertex(asked.getVertexId()));
    }
    if (asked.getTargetsCount() > 0) {
      for (Map.Entry<String, Target> target : asked.getTargetsMap().entrySet()) {
        setTarget(query, target.getKey(), target.getValue());
      }
    }
    return asked.getExcludeSelf() ? query.excludeSelf() : query;
  }

  private void setTarget(Query query, String graphName, Target target) {
    int graph = graph(graphName);
    if (target.hasVertex()) {
      query.target(graph, vertex(target.getVertex()));
    } else if (target.hasVertexId()) {
      query.target(graph, vertex(target.getVertexId()));
    } else if (target.hasBound()) {
      query.bound(graph, withinLimit(target.getBound()));
    } else if (target.getAny()) {
      query.any(graph);
    } else {
      throw Refusal.invalid(
          "the target of graph \"" + graphName + "\" needs a vertex, a bound, or any set to true");
    }
  }

  private int graph(String name) {
    int graph = index().graphNumber(withinLimit(name));
    if (graph < 0) {
      throw unknown(Reason.REASON_UNKNOWN_GRAPH, name, UnknownNameException.graph(index(), name));
    }
    return graph;
  }

  private String withinLimit(String name) {
    long limit = backend.limits().get(Limit.MAX_NAME_BYTES);
    if ((long) name.length() * MAX_BYTES_PER_CHAR > limit) {
      int bytes = name.getBytes(StandardCharsets.UTF_8).length;
      if (bytes > limit) {
        throw backend.past(Limit.MAX_NAME_BYTES, "a name has " + bytes + " bytes");
      }
    }
    return name;
  }

  private static Refusal unknown(Reason reason, String name, UnknownNameException cause) {
    return Refusal.about(reason, String.valueOf(cause.getMessage()), name, cause.suggestions());
  }
}

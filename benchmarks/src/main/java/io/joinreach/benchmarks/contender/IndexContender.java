package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;

/** The product: a cursor on the mapped file, used as the server uses it. */
public final class IndexContender implements Contender {
  private final Workload workload;
  private final Query query;
  private final Cursor cursor;

  public IndexContender(Index index, Workload workload) {
    this.workload = workload;
    query = index.newQuery();
    cursor = index.newCursor();
  }

  @Override
  public int answer(int number, int[] out) {
    query.reset(workload.direction());
    if (workload.kind() == Workload.Targets.PER_GRAPH) {
      for (int graph = 0; graph < workload.sides().size(); graph++) {
        query.target(graph, workload.target(number, graph));
      }
    } else {
      query.vertex(workload.target(number, 0));
    }
    return list(cursor, query, out, out.length);
  }

  /** Writes the first {@code limit} results of a query, and returns how many there were. */
  public static int list(Cursor cursor, Query query, int[] out, int limit) {
    cursor.start(query);
    return read(cursor, out, limit);
  }

  /** Likewise, from a cursor that has been started. */
  public static int read(Cursor cursor, int[] out, int limit) {
    int count = 0;
    while (count < limit && !cursor.done()) {
      count += cursor.fill(out, count, limit - count);
    }
    return count;
  }
}

package io.joinreach.benchmarks.contender;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Asks an index through whichever release's core its class loader has. So it uses only what release
 * 1.0.0 had, and is made from the JDK's types alone. The file stays mapped until the job ends.
 */
public final class ReleaseQueries implements Contender {
  private final Direction direction;
  private final int[][] targets;
  private final Query query;
  private final Cursor cursor;

  /** Each query has one target for all graphs, or one for each. */
  public ReleaseQueries(Path file, String direction, int[][] targets) throws IOException {
    Index index = Index.openVerified(file);
    this.direction = Direction.valueOf(direction);
    this.targets = targets;
    query = index.newQuery();
    cursor = index.newCursor();
  }

  @Override
  public int answer(int number, int[] out) {
    int[] own = targets[number];
    query.reset(direction);
    if (own.length == 1) {
      query.vertex(own[0]);
    } else {
      for (int graph = 0; graph < own.length; graph++) {
        query.target(graph, own[graph]);
      }
    }
    return IndexContender.list(cursor, query, out, out.length);
  }
}

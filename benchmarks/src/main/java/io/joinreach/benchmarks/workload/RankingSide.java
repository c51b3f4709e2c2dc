package io.joinreach.benchmarks.workload;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.dataset.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A ranking as a sorted array, of which a ranked target's closure is a prefix. */
public final class RankingSide implements Side {
  private final int levels;
  private final int[] keys;
  private final int[] sorted;
  private final int[] prefixEnds;

  RankingSide(Ranking ranking, int size, Direction direction) {
    levels = ranking.scores().levels();
    keys = new int[size];
    prefixEnds = new int[levels + 2];
    for (int vertex = 0; vertex < size; vertex++) {
      int level = ranking.level(vertex);
      int key = direction == Direction.PREDECESSORS ? level : levels - 1 - level;
      keys[vertex] = level < 0 ? levels : key;
      prefixEnds[keys[vertex] + 1]++;
    }
    Arrays.parallelPrefix(prefixEnds, Integer::sum);
    sorted = new int[size];
    for (int vertex = 0; vertex < size; vertex++) {
      sorted[prefixEnds[keys[vertex]]++] = vertex;
    }
  }

  @Override
  public int vertexCount() {
    return keys.length;
  }

  /** Returns each vertex's key. That of an unranked vertex is above every {@link #bound}. */
  public int[] keys() {
    return keys;
  }

  /** Returns the vertices in the order of their keys. */
  public int[] sorted() {
    return sorted;
  }

  /** Returns the greatest key in a target's closure, or -1 if the target is unranked. */
  public int bound(int target) {
    return keys[target] == levels ? -1 : keys[target];
  }

  /** Returns how many of {@link #sorted} are in a target's closure: none if it is unranked. */
  public int prefix(int target) {
    return bound(target) < 0 ? 0 : prefixEnds[keys[target]];
  }

  @Override
  public int[] closureSizes() {
    return IntStream.range(0, keys.length).map(vertex -> Math.max(1, prefix(vertex))).toArray();
  }
}

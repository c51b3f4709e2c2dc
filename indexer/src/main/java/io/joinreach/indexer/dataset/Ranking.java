package io.joinreach.indexer.dataset;

import io.joinreach.core.score.ScoreTable;

/**
 * A ranking as it was read: a vertex reaches those whose level is at least its own.
 *
 * @param levels by vertex id, an index in {@code scores}; -1, or past the array's end, if unranked
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record Ranking(String name, int[] levels, ScoreTable.Content scores) implements Relation {
  /** The level of a vertex, or -1 if it is unranked. */
  public int level(int vertex) {
    return vertex < levels.length ? levels[vertex] : -1;
  }
}

package io.joinreach.core.evaluation;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.expression.Comparison;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.score.ScoreTable;
import java.util.Arrays;
import java.util.List;

/** The levels of a ranking that pass one test. Scores compare by value, even if it is reversed. */
final class PassingLevels {
  final IntervalList levels = new IntervalList();

  private final String name;
  private final ScoreTable scores;
  private final Comparison comparison;
  private long[] ranges = new long[1];

  PassingLevels(StoredGraph ranking, Comparison byValue) {
    name = ranking.name();
    scores = ranking.scores();
    comparison = inOrderOf(ranking, byValue);
  }

  /** What a comparison of scores says of their levels. */
  static Comparison inOrderOf(StoredGraph ranking, Comparison byValue) {
    return ranking.scores().isReversed() ? byValue.mirrored() : byValue;
  }

  /** Lets a level pass if it does for any of these scores. */
  void read(List<String> bounds) {
    ranges = bounds.size() == ranges.length ? ranges : new long[bounds.size()];
    try {
      for (int i = 0; i < ranges.length; i++) {
        ranges[i] = (long) from(bounds.get(i)) << Integer.SIZE | to(bounds.get(i));
      }
    } catch (IllegalArgumentException e) {
      throw new InvalidQueryException("test of \"" + name + "\": " + e.getMessage());
    }
    Arrays.sort(ranges);
    levels.clear();
    for (long range : ranges) {
      levels.add((int) (range >>> Integer.SIZE), (int) range);
    }
  }

  private int from(String bound) {
    return switch (comparison) {
      case LESS, AT_MOST -> 0;
      case EQUAL, AT_LEAST -> scores.levelsBelow(bound);
      case GREATER -> scores.levelsAtMost(bound);
    };
  }

  private int to(String bound) {
    return switch (comparison) {
      case LESS -> scores.levelsBelow(bound);
      case AT_MOST, EQUAL -> scores.levelsAtMost(bound);
      case AT_LEAST, GREATER -> scores.levels();
    };
  }
}

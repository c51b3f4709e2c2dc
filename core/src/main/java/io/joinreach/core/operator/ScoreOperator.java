package io.joinreach.core.operator;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.Line;
import io.joinreach.core.set.LineSet;
import org.jspecify.annotations.Nullable;

/** A test of a ranking, such as {@code size <= 500}. Each range of levels is one interval. */
public final class ScoreOperator extends Operator {
  /** What the two binary searches for one range cost. */
  private static final int RANGE_STEPS = 256;

  private final Line line;
  private final IntervalList levels;
  private final LineSet result;
  private int placed;

  /** The vertices pass whose level is in {@code levels}, which may change between rounds. */
  public ScoreOperator(Workbench bench, Line line, IntervalList levels) {
    super(bench);
    this.line = line;
    this.levels = levels;
    result = new LineSet(line);
  }

  @Override
  public long heapBytes() {
    return result.heapBytes();
  }

  @Override
  void begin() {
    placed = 0;
    result.intervals().clear();
  }

  @Override
  @Nullable VertexSet advance() {
    boolean ascending = line.direction() == Direction.PREDECESSORS;
    while (placed < levels.count()) {
      int range = ascending ? placed : levels.count() - 1 - placed;
      int low = slotsBefore(levels.from(range));
      int high = slotsBefore(levels.to(range));
      result.intervals().add(Math.min(low, high), Math.max(low, high));
      placed++;
      if (bench.spend(RANGE_STEPS)) {
        return null;
      }
    }
    return result.adopt();
  }

  @Override
  Verdict advanceTest(int vertex) {
    return Verdict.of(levels.contains(line.stored().level(vertex)));
  }

  private int slotsBefore(int level) {
    return line.stored().slotsBefore(level, line.cover(), line.direction());
  }
}

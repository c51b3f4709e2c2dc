package io.joinreach.core.operator;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.Line;
import io.joinreach.core.set.LineSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the extremes of intervals on a regular line: the members that are in no other member's
 * selection, unless the two are in one component.
 *
 * <p>It takes any member that remains as a candidate, and removes its selection from what remains,
 * until nothing does. Every member is then in some candidate's selection, so the extremes are the
 * components of the candidates that are in no later one's. The last slot is the best choice, since
 * lines mostly put a vertex after its selection. Each round is one merge of interval lists.
 */
final class Peeling {
  static final int MAX_ROUNDS = 32;

  private final Workbench bench;
  private final StoredCover cover;
  private final LineSet result;
  private final Selection selection;
  private final int[] candidates = new int[MAX_ROUNDS];
  private IntervalList remaining = new IntervalList();
  private IntervalList spare = new IntervalList();

  Peeling(Workbench bench, Line line) {
    this.bench = bench;
    cover = line.cover();
    result = new LineSet(line);
    selection = result.selection();
  }

  /** The extremes; or null if the set is not on this line, or they take more rounds. */
  @Nullable LineSet extremesOf(VertexSet set, int rounds) {
    if (!(set instanceof LineSet members) || members.line().cover() != cover) {
      return null;
    }
    Selection all = members.selection();
    int last = Selection.to(all.interval(all.end() - 1)) - 1;
    selection.select(cover.line().get(last));
    if (members.isClosed() && selection.size() == all.size()) {
      result.intervals().clear();
      addComponent(last, result.intervals());
      return result.adopt(false);
    }
    remaining.copy(all);
    int count = 0;
    for (int round = 0; remaining.count() > 0; round++) {
      if (round == rounds) {
        return null;
      }
      int slot = remaining.to(remaining.count() - 1) - 1;
      selection.select(cover.line().get(slot));
      count = dropSelected(count);
      candidates[count++] = slot;
      removeSelected();
    }
    Arrays.sort(candidates, 0, count);
    bench.right.clear();
    for (int i = 0; i < count; i++) {
      addComponent(candidates[i], bench.right);
    }
    bench.left.copyNear(all, bench.right);
    result.intervals().intersect(bench.left, bench.right);
    return result.adopt(false);
  }

  long heapBytes() {
    return result.heapBytes() + remaining.heapBytes() + spare.heapBytes();
  }

  private int dropSelected(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      candidates[kept] = candidates[i];
      kept += selection.contains(cover.line().get(candidates[i])) ? 0 : 1;
    }
    return kept;
  }

  private void removeSelected() {
    bench.right.copyNear(selection, remaining);
    bench.charge((long) remaining.count() + bench.right.count());
    IntervalList rest = spare;
    rest.subtract(remaining, bench.right);
    spare = remaining;
    remaining = rest;
  }

  private void addComponent(int slot, IntervalList out) {
    out.add(componentEdge(slot, -1) + 1, componentEdge(slot, 1));
  }

  /** The nearest slot on one side that is of another component. A component's slots are one run. */
  private int componentEdge(int slot, int side) {
    int vertex = cover.line().get(slot);
    int inside = slot;
    int outside = side < 0 ? -1 : cover.slotCount();
    for (int probe = slot + side;
        probe != outside && probe != inside;
        probe = (inside + outside) / 2) {
      if (cover.isSameComponent(vertex, cover.line().get(probe))) {
        inside = probe;
      } else {
        outside = probe;
      }
    }
    return outside;
  }
}

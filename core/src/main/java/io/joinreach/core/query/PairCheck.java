package io.joinreach.core.query;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.join.Plan;

/** Tells whether one vertex reaches another, from the covers alone. For one thread. */
public final class PairCheck {
  private final Selection[] selections;
  private final boolean backward;

  public PairCheck(Index index) {
    Direction direction = index.directions().getFirst();
    Plan plan = index.side(direction).plan();
    backward = direction == Direction.SUCCESSORS;
    selections = new Selection[plan.covers().size()];
    for (int graph = 0; graph < selections.length; graph++) {
      selections[graph] = new Selection(plan.covers().get(graph));
    }
  }

  boolean reachesInAll(int from, int to) {
    // Covers with links go last: another graph may spare their search.
    return reachesInAll(from, to, false) && reachesInAll(from, to, true);
  }

  public boolean reaches(int graph, int from, int to) {
    if (from == to) {
      return true;
    }
    int target = backward ? from : to;
    int candidate = backward ? to : from;
    if (selections[graph].cover().rulesOut(candidate, target)) {
      return false;
    }
    selections[graph].select(target);
    return selections[graph].contains(candidate);
  }

  public long heapBytes() {
    long bytes = 0;
    for (Selection selection : selections) {
      bytes += selection.heapBytes();
    }
    return bytes;
  }

  private boolean reachesInAll(int from, int to, boolean linked) {
    for (int graph = 0; graph < selections.length; graph++) {
      if (selections[graph].cover().hasLinks() == linked && !reaches(graph, from, to)) {
        return false;
      }
    }
    return true;
  }
}

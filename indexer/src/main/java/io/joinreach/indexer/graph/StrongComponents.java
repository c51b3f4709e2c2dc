package io.joinreach.indexer.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** Tarjan's algorithm (1972) for strong components, with explicit stacks. */
final class StrongComponents {
  private static final int UNSEEN = 0;

  private final Adjacency out;
  private final int[] components;
  private final int[] discovered;
  private final int[] lowest;
  private final int[] nextArc;
  private final IntArrayList path = new IntArrayList();
  private final IntArrayList open = new IntArrayList();
  private int clock;
  private int count;

  /** Prepares to fill {@code components}, which is {@link Condensation#ABSENT} throughout. */
  StrongComponents(Adjacency out, int[] components) {
    this.out = out;
    this.components = components;
    discovered = new int[components.length];
    lowest = new int[components.length];
    nextArc = new int[components.length];
  }

  /** Numbers the components of the given vertices, and returns how many there are. */
  int number(BitSet present) {
    for (int root = present.nextSetBit(0); root >= 0; root = present.nextSetBit(root + 1)) {
      if (discovered[root] == UNSEEN) {
        search(root);
      }
    }
    return count;
  }

  private void search(int root) {
    enter(root);
    while (!path.isEmpty()) {
      int vertex = path.topInt();
      if (nextArc[vertex] == out.end(vertex)) {
        leave();
        continue;
      }
      int head = out.get(nextArc[vertex]++);
      if (discovered[head] == UNSEEN) {
        enter(head);
      } else if (components[head] == Condensation.ABSENT) {
        lowest[vertex] = Math.min(lowest[vertex], discovered[head]);
      }
    }
  }

  private void enter(int vertex) {
    discovered[vertex] = ++clock;
    lowest[vertex] = clock;
    nextArc[vertex] = out.start(vertex);
    path.push(vertex);
    open.push(vertex);
  }

  private void leave() {
    int vertex = path.popInt();
    if (lowest[vertex] == discovered[vertex]) {
      while (components[vertex] == Condensation.ABSENT) {
        components[open.popInt()] = count;
      }
      count++;
    } else {
      lowest[path.topInt()] = Math.min(lowest[path.topInt()], lowest[vertex]);
    }
  }
}

package io.joinreach.benchmarks.expression;

import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.contender.TunedSearch;
import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Condensation;

/**
 * Answers {@link Questions} by breadth-first search, as one would write it with care and no index.
 *
 * <p>It allocates and clears nothing. A union is one search from all targets, and a difference does
 * not enter what is to be left out. For lowest common ancestors, the second search stops wherever
 * it meets the first, and a third is needed only if they meet in several places. This is also the
 * reference that the other contenders are checked against.
 */
public final class SetSearch implements Contender {
  private final Questions questions;
  private final int[] starts;
  private final int[] neighbours;
  private final int[] marks;
  private final int[] queue;
  private int stamp;

  public SetSearch(Questions questions) {
    this.questions = questions;
    GraphSide graph = questions.graph();
    // Ancestors are searched for among the components, so that cycles need no further care.
    Adjacency dag = graph.components().dag().in();
    boolean condensed = questions.form() == Form.LOWEST_COMMON && graph.hasCycles();
    starts = condensed ? dag.starts() : graph.starts();
    neighbours = condensed ? dag.values() : graph.neighbours();
    marks = new int[graph.vertexCount()];
    queue = new int[graph.vertexCount()];
  }

  @Override
  public int answer(int number, int[] out) {
    int[] targets = questions.targets()[number];
    return switch (questions.form()) {
      case UNION_OF_TEN, UNION_OF_THOUSAND -> union(targets, out);
      case DIFFERENCE -> difference(targets[0], targets[1], out);
      case FILTER -> filter(targets[0], out);
      case LOWEST_COMMON -> lowestCommon(targets[0], targets[1], out);
    };
  }

  private int union(int[] targets, int[] out) {
    stamp++;
    for (int i = 0; i < targets.length; i++) {
      out[i] = targets[i];
      marks[targets[i]] = stamp;
    }
    return spread(out, targets.length);
  }

  private int difference(int kept, int dropped, int[] out) {
    stamp++;
    search(dropped, queue);
    return marks[kept] == stamp ? 0 : search(kept, out);
  }

  private int filter(int target, int[] out) {
    stamp++;
    out[0] = target;
    GraphSide graph = questions.graph();
    int count = graph.isForest() ? TunedSearch.walk(graph, out) : search(target, out);
    byte[] passes = questions.passes();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int vertex = out[i];
      out[kept] = vertex;
      kept += passes[vertex];
    }
    return kept;
  }

  private int lowestCommon(int one, int other, int[] out) {
    if (!questions.graph().hasCycles()) {
      return lowestInDag(one, other, out);
    }
    Condensation components = questions.graph().components();
    int count = lowestInDag(components.component(one), components.component(other), out);
    System.arraycopy(out, 0, queue, 0, count);
    int written = 0;
    for (int i = 0; i < count; i++) {
      written = questions.graph().writeMembers(queue[i], out, written);
    }
    return written;
  }

  private int lowestInDag(int one, int other, int[] out) {
    int common = ++stamp;
    search(one, queue);
    int seen = ++stamp;
    if (marks[other] == common) {
      out[0] = other;
      return 1;
    }
    marks[other] = seen;
    queue[0] = other;
    int met = 0;
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int arc = starts[queue[head]], end = starts[queue[head] + 1]; arc < end; arc++) {
        int next = neighbours[arc];
        if (marks[next] == common) {
          out[met++] = next;
        } else if (marks[next] != seen) {
          queue[tail++] = next;
        }
        marks[next] = seen;
      }
    }
    return met > 1 ? keepLowest(out, met) : met;
  }

  private int keepLowest(int[] met, int count) {
    stamp++;
    int above = 0;
    for (int i = 0; i < count; i++) {
      above = enter(met[i], queue, above);
    }
    spread(queue, above);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      met[kept] = met[i];
      kept += marks[met[i]] == stamp ? 0 : 1;
    }
    return kept;
  }

  private int search(int start, int[] found) {
    found[0] = start;
    marks[start] = stamp;
    return spread(found, 1);
  }

  /** Searches from the first vertices of an array into the rest of it. Returns how many in all. */
  private int spread(int[] found, int first) {
    int count = first;
    for (int head = 0; head < count; head++) {
      count = enter(found[head], found, count);
    }
    return count;
  }

  private int enter(int vertex, int[] found, int before) {
    int count = before;
    for (int arc = starts[vertex], end = starts[vertex + 1]; arc < end; arc++) {
      int next = neighbours[arc];
      if (marks[next] != stamp) {
        marks[next] = stamp;
        found[count++] = next;
      }
    }
    return count;
  }
}

package io.joinreach.indexer.export;

import io.joinreach.indexer.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * The smallest join graph without Steiner vertices (Theorem 2.1), in space linear in the graph with
 * them.
 *
 * <p>Sources go through that graph 64 at a time, one bit each, in topological order. A bit is
 * <em>near</em> until it passes another group and <em>far</em> from then on. An arc belongs to the
 * reduction when its source's bit arrives near and not far. A pass touches only what its sources
 * reach, which is little in a sparse join, and ends when no bit is near any more, which is soon in
 * a nearly total order. The worst case is n / 64 passes over the whole graph.
 */
final class TransitiveReduction {
  private static final int GROUPS_BETWEEN_REPORTS = 1 << 10;

  private final JoinGraph graph;
  private final JoinGraph.Builder result;
  private final int[] vertexAt;
  private final int[] positionOf;

  // All by position. A summary bit is set while any of its 64 pending positions may be.
  private final long[] near;
  private final long[] far;
  private final long[] pending;
  private final BitSet summary = new BitSet();

  /** The pending positions with a bit that is near and not far. */
  private int undecided;

  private long stepsLeft;

  private TransitiveReduction(JoinGraph graph, JoinGraph.Builder result, long maxSteps) {
    int n = graph.dag().vertexCount();
    this.graph = graph;
    this.result = result;
    this.vertexAt = new int[n];
    this.positionOf = new int[n];
    this.near = new long[n];
    this.far = new long[n];
    this.pending = new long[Math.ceilDiv(n, Long.SIZE)];
    this.stepsLeft = maxSteps;
  }

  /**
   * Reduces a join graph.
   *
   * @throws TooLarge once the result outgrows {@code horizon} or the work {@code maxSteps}
   */
  static JoinDraft of(JoinGraph graph, long horizon, long maxSteps, Consumer<String> progress) {
    return new JoinDraft(
        graph.groupCount(),
        horizon,
        result -> new TransitiveReduction(graph, result, maxSteps).run(progress));
  }

  private void run(Consumer<String> progress) {
    sortTopologically();
    for (int first = 0; first < graph.groupCount(); first += Long.SIZE) {
      if (first % GROUPS_BETWEEN_REPORTS == 0) {
        progress.accept("reducing the join: " + first + " of " + graph.groupCount() + " vertices");
      }
      pass(first, Math.min(Long.SIZE, graph.groupCount() - first));
    }
  }

  /**
   * Keeps the groups in order and puts each Steiner vertex as late as can be, so that far bits have
   * time to catch up with the near ones that wait there.
   */
  private void sortTopologically() {
    Adjacency in = graph.dag().in();
    BitSet seen = new BitSet(vertexAt.length);
    IntArrayList path = new IntArrayList();
    IntArrayList nextArc = new IntArrayList();
    int position = 0;
    for (int group = 0; group < graph.groupCount(); group++) {
      path.push(group);
      nextArc.push(in.start(group));
      while (!path.isEmpty()) {
        int arc = nextArc.popInt();
        if (arc == in.end(path.topInt())) {
          vertexAt[position] = path.topInt();
          positionOf[path.popInt()] = position++;
          continue;
        }
        nextArc.push(arc + 1);
        int source = in.get(arc);
        if (source >= graph.groupCount() && !seen.get(source)) {
          seen.set(source);
          path.push(source);
          nextArc.push(in.start(source));
        }
      }
    }
  }

  private void pass(int firstSource, int sources) {
    for (int bit = 0; bit < sources; bit++) {
      spread(firstSource + bit, 1L << bit, 0);
    }
    int word = positionOf[firstSource] / Long.SIZE;
    while ((word = summary.nextSetBit(word)) >= 0) {
      while (pending[word] != 0) {
        int position = word * Long.SIZE + Long.numberOfTrailingZeros(pending[word]);
        pending[word] &= pending[word] - 1;
        if (undecided > 0) {
          settle(position, firstSource);
        }
        near[position] = 0;
        far[position] = 0;
      }
      summary.clear(word);
    }
    if (stepsLeft < 0) {
      throw new TooLarge();
    }
  }

  private void settle(int position, int firstSource) {
    int vertex = vertexAt[position];
    long direct = near[position] & ~far[position];
    if (direct != 0) {
      undecided--;
    }
    if (vertex >= graph.groupCount()) {
      spread(vertex, direct, far[position]);
      return;
    }
    for (long bits = direct; bits != 0; bits &= bits - 1) {
      result.addArc(firstSource + Long.numberOfTrailingZeros(bits), vertex);
    }
    spread(vertex, 0, direct | far[position]);
  }

  private void spread(int vertex, long nearBits, long farBits) {
    Adjacency out = graph.dag().out();
    stepsLeft -= 1 + out.degree(vertex);
    for (int arc = out.start(vertex); arc < out.end(vertex); arc++) {
      int position = positionOf[out.get(arc)];
      int before = isUndecided(position);
      near[position] |= nearBits;
      far[position] |= farBits;
      undecided += isUndecided(position) - before;
      int word = position / Long.SIZE;
      if (pending[word] == 0) {
        summary.set(word);
      }
      pending[word] |= 1L << position;
    }
  }

  private int isUndecided(int position) {
    return (near[position] & ~far[position]) == 0 ? 0 : 1;
  }
}

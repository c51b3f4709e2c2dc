package io.joinreach.indexer.plan;

import io.joinreach.core.file.ByteSize;
import io.joinreach.indexer.cover.planar.PlanarCover;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Shares the size budget out. Each direction has an equal part. The graphs that are no rankings
 * share half of that equally for their covers, and kernels take what the covers leave.
 *
 * <p>The default depends on the input alone, never on the machine, so that the same input gives the
 * same bytes. The heap can only make a forced method be refused.
 *
 * @param totalBytes for the covers and kernels of all directions
 */
record Budget(long totalBytes, int directions, int graphs) {
  /** What a slot or an interval takes in the file. */
  private static final int ENTRY_BYTES = 8;

  private static final long DEFAULT_BASE_BYTES = 1L << 30;
  private static final int DEFAULT_BYTES_PER_VERTEX_AND_GRAPH = 200;

  /** What a slot or an interval takes on the heap while it is built and written. */
  private static final int ENTRY_HEAP_BYTES = 48;

  /** Positions in one section are 32-bit, and an interval may take three of them. */
  private static final long MAX_ENTRIES = Integer.MAX_VALUE / 4;

  static Budget of(IndexOptions options, List<CondensedGraph> all) {
    long vertices = all.getFirst().condensation().vertexCount();
    long usual = DEFAULT_BASE_BYTES + vertices * all.size() * DEFAULT_BYTES_PER_VERTEX_AND_GRAPH;
    int graphs = (int) all.stream().filter(graph -> !graph.ranking()).count();
    return new Budget(options.sizeBudget().orElse(usual), options.directions().size(), graphs);
  }

  long directionBytes() {
    return totalBytes / directions;
  }

  long coverEntries() {
    return Math.min(MAX_ENTRIES, totalBytes / totalBytesPerEntry());
  }

  static long heapEntries() {
    return Runtime.getRuntime().maxMemory() / ENTRY_HEAP_BYTES;
  }

  /** Says what would allow a cover that was refused for its size, or that nothing would. */
  String shortfall(Method method, long entries) {
    long limit = method == Method.PLANAR ? PlanarCover.MAX_ENTRIES : MAX_ENTRIES;
    return String.format(
        Locale.ROOT,
        "about %,d slots and intervals (%s) %s",
        entries,
        ByteSize.text(entries * ENTRY_BYTES),
        entries > limit
            ? String.format(Locale.ROOT, "exceed this method's limit of %,d", limit)
            : "would need " + String.join(", and ", needs(entries)));
  }

  private List<String> needs(long entries) {
    List<String> needs = new ArrayList<>();
    boolean overHeap = entries > heapEntries();
    if (entries > coverEntries() || !overHeap) {
      String wanted = ByteSize.text(entries * totalBytesPerEntry());
      String given = ByteSize.text(totalBytes);
      needs.add(
          "a --size-budget of "
              + (wanted.equals(given) ? "more than " + given : wanted + ", not " + given));
    }
    if (overHeap) {
      needs.add("a heap of " + ByteSize.text(entries * ENTRY_HEAP_BYTES));
    }
    return needs;
  }

  private long totalBytesPerEntry() {
    return 2L * directions * Math.max(1, graphs) * ENTRY_BYTES;
  }
}

package io.joinreach.benchmarks.contender;

import io.joinreach.benchmarks.workload.RankingSide;
import io.joinreach.benchmarks.workload.Workload;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.roaringbitmap.BitSetUtil;
import org.roaringbitmap.ContainerPointer;
import org.roaringbitmap.RoaringBitmap;

/**
 * The intersection of precomputed closures, each a run-optimised RoaringBitmap.
 *
 * <p>Only the closures of the workload's own targets are built, and they are found by the query's
 * number. That is kinder to the caches than a store of all closures would be.
 */
public final class RoaringClosures implements Contender {
  /** By graph, then by query. */
  private final RoaringBitmap[][] closures;

  public RoaringClosures(Workload workload) {
    closures = new RoaringBitmap[workload.sides().size()][workload.size()];
    for (int graph = 0; graph < closures.length; graph++) {
      if (workload.sides().get(graph) instanceof RankingSide ranking) {
        addPrefixes(workload, graph, ranking);
      } else {
        addSearches(workload, graph);
      }
    }
  }

  @Override
  public int answer(int query, int[] out) {
    RoaringBitmap answer = RoaringBitmap.and(closures[0][query], closures[1][query]);
    for (int graph = 2; graph < closures.length; graph++) {
      answer.and(closures[graph][query]);
    }
    return write(answer, out);
  }

  /** Writes a bitmap's members, and returns how many there are. */
  public static int write(RoaringBitmap answer, int[] out) {
    int count = 0;
    for (ContainerPointer at = answer.getContainerPointer();
        at.getContainer() != null;
        at.advance()) {
      at.getContainer().fillLeastSignificant16bits(out, count, at.key() << Character.SIZE);
      count += at.getCardinality();
    }
    return count;
  }

  /** Returns the mean over the queries of the serialized size of their closures. */
  public double bytesPerQuery() {
    long bytes = 0;
    for (RoaringBitmap[] ofGraph : closures) {
      for (RoaringBitmap closure : ofGraph) {
        bytes += closure.serializedSizeInBytes();
      }
    }
    return (double) bytes / closures[0].length;
  }

  private void addSearches(Workload workload, int graph) {
    TunedSearch search = new TunedSearch(workload);
    int[] found = new int[workload.vertexCount()];
    for (int query = 0; query < workload.size(); query++) {
      int count = search.closure(graph, workload.target(query, graph), found);
      closures[graph][query] = bitmapOf(found, count);
    }
  }

  /** The first {@code count} vertices of an array that has room for every vertex. */
  public static RoaringBitmap bitmapOf(int[] vertices, int count) {
    long[] words = new long[Math.ceilDiv(vertices.length, Long.SIZE)];
    set(words, vertices, 0, count);
    return bitmap(words);
  }

  /** Taken from the shortest up, each prefix extends the one before. */
  private void addPrefixes(Workload workload, int graph, RankingSide ranking) {
    List<Integer> queries =
        IntStream.range(0, workload.size())
            .boxed()
            .sorted(Comparator.comparingInt(query -> ranking.prefix(workload.target(query, graph))))
            .toList();
    long[] words = new long[Math.ceilDiv(workload.vertexCount(), Long.SIZE)];
    int filled = 0;
    for (int query : queries) {
      int target = workload.target(query, graph);
      set(words, ranking.sorted(), filled, ranking.prefix(target));
      filled = ranking.prefix(target);
      closures[graph][query] = filled == 0 ? RoaringBitmap.bitmapOf(target) : bitmap(words);
    }
  }

  private static void set(long[] words, int[] vertices, int from, int to) {
    for (int i = from; i < to; i++) {
      words[vertices[i] / Long.SIZE] |= 1L << vertices[i];
    }
  }

  private static RoaringBitmap bitmap(long[] words) {
    RoaringBitmap bitmap = BitSetUtil.bitmapOf(words);
    bitmap.runOptimize();
    return bitmap;
  }
}

package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Kernel;
import io.joinreach.core.kernel.Search;
import java.util.Arrays;
import java.util.List;

/**
 * For each vertex as the common target, the probes that have an answer and where each starts. With
 * these a query takes O(1 + k) time; without them the index is smaller and a query tries every pair
 * of keys. Those are the two variants of Theorem 4.1 (g) and (h).
 *
 * <pre>
 * starts  int32[n + 1]  each vertex's first probe
 * probes  int32[][4]    4 * (number of the x key) + part, number of the y key, entry, entry's end
 * </pre>
 */
final class StoredProbes {
  static final int WIDTH = 4;
  private static final int PART_BITS = 2;

  private final Ints starts;
  private final Ints probes;

  StoredProbes(SectionReader in) {
    starts = in.ints("starts");
    probes = in.ints("probes");
  }

  static void write(SectionWriter out, Join join, List<StoredCover> covers, int vertexCount) {
    Selection[] selections = covers.stream().map(Selection::new).toArray(Selection[]::new);
    Search[] searches = Arrays.stream(join.kernels).map(Kernel::newSearch).toArray(Search[]::new);
    Probes all = new Probes(join, selections);
    int[] starts = new int[vertexCount + 1];
    int[] scratch = new int[1];
    try (SectionOutput probes = out.open("probes")) {
      for (int vertex = 0; vertex < vertexCount; vertex++) {
        starts[vertex + 1] = starts[vertex];
        selections[join.x()].select(vertex);
        selections[join.y()].select(vertex);
        if (join.z() != StoredCover.NONE) {
          selections[join.z()].select(vertex);
        }
        for (all.start(StoredCover.NONE); all.next(); ) {
          Kernel kernel = join.kernels[all.part];
          all.probe.entryEnd = kernel.locateEnd(all.probe);
          all.probe.entry = kernel.locate(all.probe);
          searches[all.part].start(all.probe);
          if (findsAny(searches[all.part], scratch)) {
            probes.writeInt(all.xKey << PART_BITS | all.part);
            probes.writeInt(all.yKey);
            probes.writeInt(all.probe.entry);
            probes.writeInt(all.probe.entryEnd);
            starts[vertex + 1]++;
          }
        }
      }
    }
    out.ints("starts", starts);
  }

  int start(int vertex) {
    return starts.get(vertex);
  }

  /** Points {@code probes} at a stored probe. */
  void load(int number, Probes target) {
    long at = (long) number * WIDTH;
    int keyAndPart = probes.get(at);
    target.part = keyAndPart & ((1 << PART_BITS) - 1);
    target.xKey = keyAndPart >> PART_BITS;
    target.yKey = probes.get(at + 1);
    target.probe.entry = probes.get(at + 2);
    target.probe.entryEnd = probes.get(at + 3);
  }

  private static boolean findsAny(Search search, int[] scratch) {
    while (!search.done()) {
      if (search.fill(scratch, 0, 1) > 0) {
        return true;
      }
    }
    return false;
  }
}

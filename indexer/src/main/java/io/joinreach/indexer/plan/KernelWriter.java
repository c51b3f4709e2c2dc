package io.joinreach.indexer.plan;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.join.KernelKind;
import io.joinreach.core.join.Keys;
import io.joinreach.core.join.Part;
import io.joinreach.core.kernel.CartesianForest;
import io.joinreach.core.kernel.CartesianKernel;
import io.joinreach.core.kernel.DominanceKernel;
import io.joinreach.core.kernel.EnclosureKernel;
import io.joinreach.core.kernel.HeavyPathKernel;
import io.joinreach.core.kernel.HiveKernel;
import io.joinreach.core.kernel.Items;
import io.joinreach.core.kernel.RangeKernel;
import io.joinreach.indexer.graph.Adjacency;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fills kernels: each listed vertex is an item at every pair of its slots on the two axes. */
final class KernelWriter {
  private final List<Layout> layouts;
  private final int listedCount;

  KernelWriter(List<Layout> layouts, int listedCount) {
    this.layouts = layouts;
    this.listedCount = listedCount;
  }

  /** One axis of a kernel: the slots of a layout that its keys can match. */
  private record Axis(Adjacency slots, int from, int to) {
    static Axis of(Layout layout, Keys keys) {
      return new Axis(
          layout.slots(),
          keys == Keys.FLAT ? layout.nestedCount() : 0,
          keys == Keys.STAB ? layout.nestedCount() : layout.line().length);
    }

    int start(int vertex) {
      return firstAtLeast(vertex, from);
    }

    int end(int vertex) {
      return firstAtLeast(vertex, to);
    }

    private int firstAtLeast(int vertex, int slot) {
      int index = slots.start(vertex);
      while (index < slots.end(vertex) && slots.get(index) < slot) {
        index++;
      }
      return index;
    }
  }

  /** About how large a part's kernel is, or {@code Long.MAX_VALUE} if no array can hold it. */
  long estimateBytes(Part part) {
    long items =
        part.kind() == KernelKind.CARTESIAN ? layouts.get(part.x()).line().length : count(part);
    if (items > Integer.MAX_VALUE / 8) {
      return Long.MAX_VALUE;
    }
    return switch (part.kind()) {
      case CARTESIAN -> CartesianKernel.estimateBytes(items);
      case CARTESIAN_FOREST -> CartesianForest.estimateBytes(items);
      case HIVE -> HiveKernel.estimateBytes(items);
      case ENCLOSURE -> EnclosureKernel.estimateBytes(items);
      case RANGE -> RangeKernel.estimateBytes(items);
      case DOMINANCE -> DominanceKernel.estimateBytes(items);
      case HEAVY_PATH -> HeavyPathKernel.estimateBytes(items);
    };
  }

  void write(Part part, SectionWriter out) {
    Layout x = layouts.get(part.x());
    Layout y = layouts.get(part.y());
    switch (part.kind()) {
      case CARTESIAN -> CartesianKernel.write(out, yOfSlots(x, y));
      case CARTESIAN_FOREST -> CartesianForest.write(out, items(part), y.pieceStarts());
      case HIVE -> HiveKernel.write(out, items(part));
      case ENCLOSURE -> EnclosureKernel.write(out, items(part));
      case RANGE -> RangeKernel.write(out, items(part));
      case DOMINANCE -> DominanceKernel.write(out, items(part));
      case HEAVY_PATH -> HeavyPathKernel.write(out, items(part), x.subtreeEnds());
    }
  }

  /** Each vertex at its slots in two plain layouts, in order of x. */
  Items points(int xGraph, int yGraph) {
    int[] line = layouts.get(xGraph).line();
    int[] yOfSlot = yOfSlots(layouts.get(xGraph), layouts.get(yGraph));
    int[] x =
        IntStream.range(0, line.length)
            .filter(slot -> yOfSlot[slot] != CartesianKernel.NO_ITEM)
            .toArray();
    if (x.length == line.length) {
      return Items.points(line, x, yOfSlot);
    }
    return Items.points(lookUp(line, x), x, lookUp(yOfSlot, x));
  }

  private int[] yOfSlots(Layout x, Layout y) {
    int[] line = x.line();
    Adjacency ys = y.slots();
    int[] keys = new int[line.length];
    for (int slot = 0; slot < line.length; slot++) {
      int vertex = line[slot];
      boolean isItem = vertex < listedCount && ys.degree(vertex) > 0;
      keys[slot] = isItem ? ys.get(ys.start(vertex)) : CartesianKernel.NO_ITEM;
    }
    return keys;
  }

  private long count(Part part) {
    Axis xs = Axis.of(layouts.get(part.x()), part.xKeys());
    Axis ys = Axis.of(layouts.get(part.y()), part.yKeys());
    long count = 0;
    for (int vertex = 0; vertex < listedCount; vertex++) {
      if (isOnThirdAxis(part, vertex)) {
        count += (long) (xs.end(vertex) - xs.start(vertex)) * (ys.end(vertex) - ys.start(vertex));
      }
    }
    return count;
  }

  private Items items(Part part) {
    Layout xLayout = layouts.get(part.x());
    Layout yLayout = layouts.get(part.y());
    Axis xs = Axis.of(xLayout, part.xKeys());
    Axis ys = Axis.of(yLayout, part.yKeys());
    int[] vertices = new int[Math.toIntExact(count(part))];
    int[] x = new int[vertices.length];
    int[] y = new int[vertices.length];
    int item = 0;
    for (int vertex = 0; vertex < listedCount; vertex++) {
      int xEnd = xs.end(vertex);
      int yStart = ys.start(vertex);
      int yEnd = isOnThirdAxis(part, vertex) ? ys.end(vertex) : yStart;
      for (int i = xs.start(vertex); i < xEnd; i++) {
        for (int j = yStart; j < yEnd; j++, item++) {
          vertices[item] = vertex;
          x[item] = xs.slots().get(i);
          y[item] = ys.slots().get(j);
        }
      }
    }
    return new Items(
        vertices,
        x,
        part.xKeys() == Keys.STAB ? lookUp(xLayout.subtreeEnds(), x) : null,
        y,
        part.yKeys() == Keys.STAB ? lookUp(yLayout.subtreeEnds(), y) : null,
        thirdCoordinates(part, vertices, x));
  }

  private boolean isOnThirdAxis(Part part, int vertex) {
    return part.z() == NONE || layouts.get(part.z()).slots().degree(vertex) > 0;
  }

  private int @Nullable [] thirdCoordinates(Part part, int[] vertices, int[] x) {
    if (part.kind() != KernelKind.DOMINANCE) {
      return null;
    }
    if (part.z() == NONE) {
      return lookUp(layouts.get(part.x()).heights(), x);
    }
    Adjacency zs = layouts.get(part.z()).slots();
    return Arrays.stream(vertices).map(vertex -> zs.get(zs.start(vertex))).toArray();
  }

  private static int[] lookUp(int[] values, int[] indexes) {
    return Arrays.stream(indexes).map(index -> values[index]).toArray();
  }
}

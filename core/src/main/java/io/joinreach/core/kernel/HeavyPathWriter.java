package io.joinreach.core.kernel;

import static io.joinreach.core.kernel.HeavyPathKernel.NONE;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;

/** Builds the layout that {@link HeavyPathKernel} describes, in linear time for dense y. */
final class HeavyPathWriter {
  private final int[] subtreeEnd;
  private final int[] label;
  private final int[] path;
  private final int[] nextOnPath;
  private final int[] firstLight;
  private final int[] pathEnd;
  private final int[] parent;
  private final int[] nextLight;

  private HeavyPathWriter(int[] subtreeEnd) {
    this.subtreeEnd = subtreeEnd;
    int slots = subtreeEnd.length;
    label = filled(slots, Integer.MAX_VALUE);
    nextOnPath = filled(slots, NONE);
    firstLight = filled(slots, NONE);
    path = new int[slots];
    IntList pathEnds = new IntList();
    for (int slot = 0; slot < slots; slot++) {
      path[slot] = pathEnds.size();
      if (isLeaf(slot)) {
        pathEnds.add(slot + 1);
      }
    }
    pathEnd = pathEnds.toArray();
    parent = filled(pathEnd.length, NONE);
    nextLight = filled(pathEnd.length, NONE);
  }

  static void write(SectionWriter out, Items items, int[] subtreeEnd) {
    int[] order = Sorting.order(items.x(), items.y());
    int[] x = Sorting.arrange(items.x(), order);
    int[] y = Sorting.arrange(items.y(), order);
    Axis.write(out.child("x"), x);
    out.ints("y", y);
    out.ints("vertices", Sorting.arrange(items.vertex(), order));

    HeavyPathWriter forest = new HeavyPathWriter(subtreeEnd);
    forest.labelSides(x, y);
    forest.listByLabel(Sorting.end(y));
    MinimaTree.write(out.child("labels"), forest.label);
    writeRecords(out, "slots", subtreeEnd, forest.path, forest.nextOnPath, forest.firstLight);

    writeRecords(out, "paths", forest.pathEnd, forest.parent, forest.nextLight);
  }

  private boolean isLeaf(int slot) {
    return subtreeEnd[slot] == slot + 1;
  }

  /** Works from the last slot back, so that a light child's whole path is labelled before use. */
  private void labelSides(int[] x, int[] y) {
    for (int i = 0; i < x.length; i++) {
      label[x[i]] = Math.min(label[x[i]], y[i]);
    }
    for (int slot = subtreeEnd.length - 1; slot >= 0; slot--) {
      int child = isLeaf(slot) ? subtreeEnd[slot] : subtreeEnd[slot + 1];
      for (; child < subtreeEnd[slot]; child = subtreeEnd[child]) {
        parent[path[child]] = slot;
        for (int below = child; below < pathEnd[path[child]]; below++) {
          label[slot] = Math.min(label[slot], label[below]);
        }
      }
    }
  }

  /** Fills each list from its back. Labels of empty sides sort as {@code yEnd}, to stay dense. */
  private void listByLabel(int yEnd) {
    int[] byLabel = Sorting.order(Arrays.stream(label).map(y -> Math.min(y, yEnd)).toArray());
    int[] firstOnPath = filled(pathEnd.length, NONE);
    for (int i = byLabel.length - 1; i >= 0; i--) {
      int slot = byLabel[i];
      nextOnPath[slot] = firstOnPath[path[slot]];
      firstOnPath[path[slot]] = slot;
    }
    for (int i = byLabel.length - 1; i >= 0; i--) {
      int slot = byLabel[i];
      int above = parent[path[slot]];
      if (above != NONE && firstOnPath[path[slot]] == slot) {
        nextLight[path[slot]] = firstLight[above];
        firstLight[above] = slot;
      }
    }
  }

  private static void writeRecords(SectionWriter out, String name, int[]... fields) {
    try (SectionOutput section = out.open(name)) {
      for (int i = 0; i < fields[0].length; i++) {
        for (int[] field : fields) {
          section.writeInt(field[i]);
        }
      }
    }
  }

  private static int[] filled(int length, int value) {
    int[] values = new int[length];
    Arrays.fill(values, value);
    return values;
  }
}

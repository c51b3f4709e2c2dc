package io.joinreach.indexer.plan;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.join.KernelKind;
import io.joinreach.core.join.Keys;
import io.joinreach.core.join.Part;
import io.joinreach.indexer.cover.Cover.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Says which kernel joins which pieces. This one table stands for all the cases of section 4. */
final class KernelChoice {
  /** More graphs than this still filter and walk, but the pairs of all would be too many. */
  private static final int MAX_JOINED_GRAPHS = 4;

  /** With more intervals a vertex than this on both sides, walking beats the range kernel. */
  private static final int FEW_INTERVALS = 4;

  /** Two graphs, by number. */
  record Pair(int a, int b) {}

  /** What one axis of a kernel holds. The later of two is the better y. */
  private enum Axis {
    INTERVALS,
    POINTS,
    ORDERED_PIECES,
    TOTAL_ORDER
  }

  private final List<Layout> layouts;

  KernelChoice(List<Layout> layouts) {
    this.layouts = layouts;
  }

  /** The parts of each join that is worth having, the most useful join first. */
  List<List<Part>> joins() {
    List<List<Part>> joins = new ArrayList<>();
    List<Integer> graphs = mostSelective();
    if (graphs.size() >= 3 && graphs.stream().allMatch(g -> layouts.get(g).isTotalOrder())) {
      int z = graphs.get(2);
      joins.add(
          List.of(
              new Part(KernelKind.DOMINANCE, graphs.get(0), Keys.ALL, graphs.get(1), Keys.ALL, z)));
    }
    for (Pair pair : pairs()) {
      joins.add(parts(pair.a(), pair.b()));
    }
    joins.removeIf(List::isEmpty);
    return joins;
  }

  /** The pairs that get a counter, with its x first. A ranking is y, so that it can order. */
  List<Pair> counted() {
    List<Pair> counted = new ArrayList<>();
    for (Pair pair : pairs()) {
      Layout a = layouts.get(pair.a());
      Layout b = layouts.get(pair.b());
      if (!a.isPlain() || !b.isPlain() || a.hasLinks() || b.hasLinks()) {
        continue;
      }
      if (a.graph().ranking()) {
        counted.add(new Pair(pair.b(), pair.a()));
      }
      boolean forests = isForest(a) && isForest(b) && !a.graph().ranking();
      if (b.graph().ranking() || forests) {
        counted.add(pair);
      }
    }
    return counted;
  }

  private List<Pair> pairs() {
    List<Integer> graphs = mostSelective();
    List<Pair> pairs = new ArrayList<>();
    for (int second = 1; second < graphs.size(); second++) {
      for (int first = 0; first < second; first++) {
        pairs.add(new Pair(graphs.get(first), graphs.get(second)));
      }
    }
    return pairs;
  }

  /** A ranking selects half its vertices on average, so graphs come first. */
  private List<Integer> mostSelective() {
    return IntStream.range(0, layouts.size())
        .boxed()
        .filter(graph -> layouts.get(graph).line().length > 0)
        .sorted(Comparator.comparing(graph -> layouts.get(graph).isTotalOrder()))
        .limit(MAX_JOINED_GRAPHS)
        .toList();
  }

  private List<Part> parts(int a, int b) {
    Layout first = layouts.get(a);
    Layout second = layouts.get(b);
    if (first.hasLinks() || second.hasLinks()) {
      // Following links yields so many short intervals that only the cheapest probe pays.
      return second.isTotalOrder() ? List.of(points(KernelKind.CARTESIAN, a, b)) : List.of();
    }
    if (first.hasHeights() || second.hasHeights()) {
      boolean onFirst = first.hasHeights();
      return List.of(points(KernelKind.DOMINANCE, onFirst ? a : b, onFirst ? b : a));
    }
    if (hasManyIntervals(first) && hasManyIntervals(second)) {
      return List.of();
    }
    List<Part> parts = new ArrayList<>();
    for (Keys aKeys : keys(first)) {
      for (Keys bKeys : keys(second)) {
        boolean swap = axis(first, aKeys).compareTo(axis(second, bKeys)) > 0;
        parts.add(swap ? part(b, bKeys, a, aKeys) : part(a, aKeys, b, bKeys));
      }
    }
    return parts;
  }

  private Part part(int x, Keys xKeys, int y, Keys yKeys) {
    boolean stabbed = xKeys == Keys.STAB;
    KernelKind kind =
        switch (axis(layouts.get(y), yKeys)) {
          case INTERVALS -> KernelKind.ENCLOSURE;
          case POINTS -> stabbed ? KernelKind.HIVE : KernelKind.RANGE;
          case ORDERED_PIECES -> stabbed ? KernelKind.HIVE : KernelKind.CARTESIAN_FOREST;
          case TOTAL_ORDER -> {
            boolean topDown = isSearchedTopDown(layouts.get(x));
            yield stabbed
                ? KernelKind.HIVE
                : topDown ? KernelKind.HEAVY_PATH : KernelKind.CARTESIAN;
          }
        };
    return new Part(kind, x, xKeys, y, yKeys, NONE);
  }

  private static Axis axis(Layout layout, Keys keys) {
    if (keys == Keys.STAB) {
      return Axis.INTERVALS;
    }
    if (layout.isTotalOrder()) {
      return Axis.TOTAL_ORDER;
    }
    return hasManyPieces(layout) ? Axis.ORDERED_PIECES : Axis.POINTS;
  }

  private static List<Keys> keys(Layout layout) {
    if (layout.nestedCount() == 0 || layout.method() == Method.HEAVY_PATH) {
      return List.of(Keys.ALL);
    }
    boolean flatToo = layout.nestedCount() < layout.line().length;
    return flatToo ? List.of(Keys.STAB, Keys.FLAT) : List.of(Keys.STAB);
  }

  private static Part points(KernelKind kind, int x, int y) {
    return new Part(kind, x, Keys.ALL, y, Keys.ALL, NONE);
  }

  /** Whether it has several ORDER pieces. An out-forest's heavy paths are such. */
  private static boolean hasManyPieces(Layout layout) {
    boolean heavyPaths = layout.method() == Method.HEAVY_PATH && layout.nestedCount() > 0;
    return heavyPaths || (layout.cover().shape() == Shape.ORDER && !layout.isTotalOrder());
  }

  private static boolean isSearchedTopDown(Layout layout) {
    return layout.method() == Method.HEAVY_PATH && layout.nestedCount() == 0;
  }

  static boolean isForest(Layout layout) {
    Method method = layout.method();
    return method == Method.PATH || method == Method.TREE || method == Method.HEAVY_PATH;
  }

  private static boolean hasManyIntervals(Layout layout) {
    return layout.method() == Method.TREE_COVER
        && layout.cover().intervals().size() > (long) FEW_INTERVALS * layout.componentCount();
  }
}

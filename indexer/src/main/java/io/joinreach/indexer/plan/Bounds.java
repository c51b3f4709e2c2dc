package io.joinreach.indexer.plan;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.join.KernelKind;
import io.joinreach.core.join.Part;
import java.util.ArrayList;
import java.util.List;

/** Words the bounds of a plan, for a query with one common target, in {@link Term}s. */
final class Bounds {
  private Bounds() {}

  /** The time through the first join, or of a walk if there is none. */
  static String time(List<Layout> layouts, List<WrittenJoin> joins) {
    if (layouts.stream().anyMatch(Layout::hasLinks)) {
      return "O(n + m)";
    }
    if (joins.isEmpty()) {
      return layouts.size() == 1 && layouts.getFirst().isPlain()
          ? "O(1 + k)"
          : "O(s log n), where s is the least that the target selects in one graph";
    }
    List<Part> join = joins.getFirst().parts();
    boolean storedProbes = joins.getFirst().hasStoredProbes();
    Part first = join.getFirst();
    Layout x = layouts.get(first.x());
    Layout y = layouts.get(first.y());
    boolean searches = join.stream().anyMatch(part -> searchesFirst(part.kind(), storedProbes));
    Term probe = searches ? Term.LOG : Term.ONE;
    // Every stored probe has a result to charge its search to.
    boolean manyKeys = !keys(x).times(keys(y)).equals(Term.ONE);
    boolean searchesForEach = first.kind() == KernelKind.HEAVY_PATH || (storedProbes && manyKeys);
    Term results = Term.RESULTS.times(repeats(x)).times(repeats(y));
    String bound =
        "O(%s + %s)"
            .formatted(
                (storedProbes ? probe : probe.times(keys(x)).times(keys(y))).text(),
                (searchesForEach ? results.times(probe) : results).text());
    int joined = first.z() == StoredCover.NONE ? 2 : 3;
    boolean filtered = joined < layouts.size() || y.hasHeights();
    return filtered ? bound + ", where k counts candidates, which are then filtered" : bound;
  }

  static String space(List<Layout> layouts, List<WrittenJoin> joins) {
    boolean storedProbes = joins.stream().anyMatch(WrittenJoin::hasStoredProbes);
    List<Term> terms = new ArrayList<>();
    for (Layout layout : layouts) {
      boolean keysAreStored = layout.method() != Method.HEAVY_PATH && !layout.hasLinks();
      terms.add(Term.N.times(keysAreStored ? keys(layout) : Term.ONE));
    }
    for (Part part : joins.stream().flatMap(join -> join.parts().stream()).toList()) {
      Layout x = layouts.get(part.x());
      Layout y = layouts.get(part.y());
      boolean layered = part.kind() == KernelKind.RANGE || part.kind() == KernelKind.DOMINANCE;
      terms.add(Term.N.times(slots(x)).times(slots(y)).times(layered ? Term.LOG : Term.ONE));
      if (storedProbes) {
        terms.add(Term.N.times(keys(x)).times(keys(y)));
      }
    }
    boolean links = layouts.stream().anyMatch(Layout::hasLinks);
    return "O(" + Term.sum(terms) + (links ? " + m)" : ")");
  }

  /** Whether a probe takes O(log n) time before its first result. */
  private static boolean searchesFirst(KernelKind kind, boolean storedProbes) {
    return switch (kind) {
      case CARTESIAN -> false;
      case CARTESIAN_FOREST, HIVE -> !storedProbes;
      case ENCLOSURE, RANGE, DOMINANCE, HEAVY_PATH -> true;
    };
  }

  /** How many keys a target has. */
  private static Term keys(Layout layout) {
    return switch (layout.method()) {
      case PATH, TREE, ST_PLANAR -> Term.ONE;
      case HEAVY_PATH -> layout.nestedCount() > 0 ? Term.LOG : Term.ONE;
      case PLANAR, LATTICE -> slots(layout);
      case DIPATH_COVER -> Term.WIDTH;
      case TREE_COVER -> Term.INTERVALS;
    };
  }

  /** How many slots a vertex has, on average. A planar cover has a note if the graph is not. */
  private static Term slots(Layout layout) {
    return switch (layout.method()) {
      case PLANAR -> layout.cover().notes().isEmpty() ? Term.LOG : Term.N;
      case LATTICE -> Term.ROOT;
      case PATH, TREE, HEAVY_PATH, ST_PLANAR, DIPATH_COVER, TREE_COVER -> Term.ONE;
    };
  }

  /** What one result costs: it may be found once for each slot, and is sifted over all of them. */
  private static Term repeats(Layout layout) {
    return layout.isOverlapping() ? slots(layout).times(slots(layout)) : Term.ONE;
  }
}

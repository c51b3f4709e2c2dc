package io.joinreach.indexer.plan;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.join.KernelKind;
import io.joinreach.core.join.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Words the bounds of a plan for a query with one target. k is the size of the answer, w a graph's
 * width, and i the intervals that its tree cover has for a vertex.
 */
final class Bounds {
  /** A product of factors, of which the logarithms are gathered into one. */
  private record Term(List<String> factors, int logs) {
    static final Term ONE = new Term(List.of(), 0);
    static final Term LOG = new Term(List.of(), 1);

    static Term of(String factor) {
      return new Term(List.of(factor), 0);
    }

    Term times(Term other) {
      List<String> all = new ArrayList<>(factors);
      all.addAll(other.factors);
      return new Term(all, logs + other.logs);
    }

    String text() {
      List<String> all = new ArrayList<>(factors);
      if (logs > 0) {
        all.add(logs == 1 ? "log n" : "log^" + logs + " n");
      }
      return all.isEmpty() ? "1" : String.join(" ", all);
    }
  }

  private static final Term N = Term.of("n");

  private Bounds() {}

  /** The time through the given join, which is empty if there is none. */
  static String time(List<Layout> layouts, List<Part> join, boolean storedProbes) {
    if (layouts.stream().anyMatch(Layout::hasLinks)) {
      return "O(n + m)";
    }
    if (join.isEmpty()) {
      return layouts.size() == 1 && layouts.getFirst().isPlain()
          ? "O(1 + k)"
          : "O(s log n), where s is what the target selects in the graph where that is least";
    }
    Part first = join.getFirst();
    Layout x = layouts.get(first.x());
    Layout y = layouts.get(first.y());
    int probeLogs = join.stream().mapToInt(p -> probeLogs(p.kind(), storedProbes)).max().orElse(0);
    Term probes = new Term(List.of(), probeLogs);
    Term results = Term.of("k").times(repeats(x)).times(repeats(y));
    if (storedProbes) {
      results = results.times(probes);
    } else {
      probes = probes.times(keys(x)).times(keys(y));
    }
    results =
        first.kind() == KernelKind.HEAVY_PATH && !storedProbes ? results.times(Term.LOG) : results;
    String bound = "O(" + probes.text() + " + " + results.text() + ")";
    int joined = first.z() == StoredCover.NONE ? 2 : 3;
    boolean partlyJoined = joined < layouts.size() || y.hasHeights();
    return partlyJoined ? bound + ", where k counts candidates, which are then filtered" : bound;
  }

  static String space(List<Layout> layouts, List<List<Part>> joins, boolean storedProbes) {
    Set<String> terms = new TreeSet<>();
    for (Layout layout : layouts) {
      boolean keysAreStored = layout.method() != Method.HEAVY_PATH;
      terms.add(layout.hasLinks() ? "m" : N.times(keysAreStored ? keys(layout) : Term.ONE).text());
    }
    for (List<Part> join : joins) {
      for (Part part : join) {
        Layout x = layouts.get(part.x());
        Layout y = layouts.get(part.y());
        boolean layered = part.kind() == KernelKind.RANGE || part.kind() == KernelKind.DOMINANCE;
        terms.add(N.times(slots(x)).times(slots(y)).times(layered ? Term.LOG : Term.ONE).text());
        if (storedProbes) {
          terms.add(N.times(keys(x)).times(keys(y)).text());
        }
      }
    }
    if (terms.stream().anyMatch(term -> term.startsWith("n "))) {
      terms.remove("n");
    }
    return "O(" + String.join(" + ", terms) + ")";
  }

  private static int probeLogs(KernelKind kind, boolean storedProbes) {
    return switch (kind) {
      case CARTESIAN -> 0;
      case CARTESIAN_FOREST, HIVE -> storedProbes ? 0 : 1;
      case ENCLOSURE, RANGE, DOMINANCE, HEAVY_PATH -> 1;
    };
  }

  /** How many keys a target has. */
  private static Term keys(Layout layout) {
    return switch (layout.method()) {
      case PATH, TREE, ST_PLANAR -> Term.ONE;
      case HEAVY_PATH -> layout.nestedCount() > 0 ? Term.LOG : Term.ONE;
      case PLANAR -> slots(layout);
      case LATTICE -> Term.of("sqrt(n)");
      case DIPATH_COVER -> Term.of("w");
      case TREE_COVER -> Term.of("i");
    };
  }

  /** How many slots a vertex has, on average. */
  private static Term slots(Layout layout) {
    return switch (layout.method()) {
      case PLANAR -> layout.cover().notes().isEmpty() ? Term.LOG : N;
      case LATTICE -> Term.of("sqrt(n)");
      case PATH, TREE, HEAVY_PATH, ST_PLANAR, DIPATH_COVER, TREE_COVER -> Term.ONE;
    };
  }

  /** How often one result may be found. */
  private static Term repeats(Layout layout) {
    return layout.isOverlapping() ? slots(layout) : Term.ONE;
  }
}

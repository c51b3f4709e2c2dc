package io.joinreach.benchmarks.workload;

import static io.joinreach.benchmarks.workload.Generator.scatter;

import io.joinreach.benchmarks.workload.Generator.ArcSink;
import io.joinreach.benchmarks.workload.JoinFiles.Input;
import java.util.List;
import java.util.Locale;

/** The joins that stand in for real data, one for each shape of graph that a method is made for. */
public enum GeneratedJoin {
  /** A shallow tree and an unrelated ranking. */
  TAXONOMY,
  /** Commits on a few branches that merge, and times that roughly follow them. */
  HISTORY,
  /** Two DAGs in which most arcs lead to a few popular vertices. */
  PACKAGES,
  /** Two unrelated rankings. */
  RANKINGS,
  /** A square grid with arcs right and down, which is an st-graph and a lattice, and a ranking. */
  GRID,
  /** The lattice of subsets, and a ranking. */
  SUBSETS;

  private static final int BRANCHES = 8;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static GeneratedJoin labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  /** Writes the files of a join of at most {@code size} vertices. */
  public JoinFiles write(Generator files, int size) {
    int side = (int) Math.sqrt(size);
    int subsets = Integer.highestOneBit(size / 4);
    List<Input> inputs =
        switch (this) {
          case TAXONOMY -> List.of(files.tree("parent", size), scores(files, "score", size, 2));
          case HISTORY ->
              List.of(
                  files.graph("parents", arcs -> history(arcs, size)),
                  files.ranking("time", size, commit -> commit + scatter(commit, 3, 200)));
          case PACKAGES ->
              List.of(
                  files.graph("depends", arcs -> dependencies(arcs, size, 3, 10)),
                  files.graph("recommends", arcs -> dependencies(arcs, size, 2, 20)));
          case RANKINGS ->
              List.of(scores(files, "score", size, 2), scores(files, "other", size, 4));
          case GRID ->
              List.of(
                  files.graph("grid", arcs -> grid(arcs, side)),
                  scores(files, "score", side * side, 2));
          case SUBSETS ->
              List.of(
                  files.graph("subset", arcs -> subsets(arcs, subsets)),
                  scores(files, "score", subsets, 2));
        };
    return new JoinFiles(label(), inputs);
  }

  /** Returns the score of a vertex in {@link #TAXONOMY}. */
  public static int taxonomyScore(int vertex, int size) {
    return scatter(vertex, 2, size);
  }

  private static Input scores(Generator files, String name, int size, int seed) {
    return files.ranking(name, size, vertex -> scatter(vertex, seed, size));
  }

  private static void history(ArcSink arcs, int size) {
    int[] tips = new int[BRANCHES];
    for (int commit = 1; commit < size; commit++) {
      int branch = scatter(commit, 5, BRANCHES);
      arcs.add(commit, tips[branch]);
      if (scatter(commit, 6, 4) == 0) {
        arcs.add(commit, tips[scatter(commit, 7, BRANCHES)]);
      }
      tips[branch] = commit;
    }
  }

  /** A dependency is drawn log-uniformly from the earlier packages. */
  private static void dependencies(ArcSink arcs, int size, int degree, int seed) {
    for (int vertex = 1; vertex < size; vertex++) {
      for (int i = 0; i < degree; i++) {
        double exponent = scatter(vertex, seed + i, size) / (double) size;
        arcs.add(vertex, (int) Math.pow(vertex, exponent) - 1);
      }
    }
  }

  private static void grid(ArcSink arcs, int side) {
    for (int cell = 0; cell < side * side; cell++) {
      if (cell % side + 1 < side) {
        arcs.add(cell, cell + 1);
      }
      if (cell / side + 1 < side) {
        arcs.add(cell, cell + side);
      }
    }
  }

  private static void subsets(ArcSink arcs, int count) {
    for (int set = 0; set < count; set++) {
      for (int element = 1; element < count; element <<= 1) {
        if ((set & element) == 0) {
          arcs.add(set, set | element);
        }
      }
    }
  }
}

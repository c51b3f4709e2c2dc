package io.joinreach.benchmarks.workload;

import io.joinreach.core.query.Direction;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A fixed list of queries on one join, in one direction. */
public final class Workload {
  /** Heavy targets are drawn from this many vertices. */
  public static final int HEAVY_VERTICES = 1000;

  /** How targets are chosen. */
  public enum Targets {
    /** Any vertex, uniformly. */
    UNIFORM,
    /** The vertices with the largest closures in the first graph. */
    HEAVY,
    /** In each graph one of its own heavy vertices, and in each ranking any vertex. */
    PER_GRAPH;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  private final Direction direction;
  private final Targets kind;
  private final List<Side> sides;

  /** By graph, then by query. */
  private final int[][] targets;

  private Workload(Direction direction, Targets kind, List<Side> sides, int[][] targets) {
    this.direction = direction;
    this.kind = kind;
    this.sides = sides;
    this.targets = targets;
  }

  /** Makes a workload whose queries each have one target for all graphs. */
  public static Workload of(Direction direction, Targets kind, List<Side> sides, int[] targets) {
    return new Workload(
        direction, kind, sides, Collections.nCopies(sides.size(), targets).toArray(int[][]::new));
  }

  /** Draws at most {@code count} queries. Heavy targets come heaviest first. */
  public static Workload draw(Direction direction, Targets kind, List<Side> sides, int count) {
    Random random = new Random(kind.label().hashCode());
    int size = sides.getFirst().vertexCount();
    return switch (kind) {
      case UNIFORM -> of(direction, kind, sides, random.ints(count, 0, size).toArray());
      case HEAVY -> of(direction, kind, sides, heaviest(sides.getFirst())).sample(count);
      case PER_GRAPH ->
          new Workload(
              direction,
              kind,
              sides,
              sides.stream().map(side -> ownTargets(side, count, random)).toArray(int[][]::new));
    };
  }

  public Direction direction() {
    return direction;
  }

  public Targets kind() {
    return kind;
  }

  public List<Side> sides() {
    return sides;
  }

  public int vertexCount() {
    return sides.getFirst().vertexCount();
  }

  public int size() {
    return targets[0].length;
  }

  public int target(int query, int graph) {
    return targets[graph][query];
  }

  /** Keeps at most {@code count} queries: the middle one of each of so many equal stretches. */
  public Workload sample(int count) {
    int kept = Math.min(count, size());
    return select(IntStream.range(0, kept).map(i -> (int) ((i + 0.5) * size() / kept)).toArray());
  }

  /** Keeps as many queries as a search can answer by visiting about this many vertices. */
  public Workload sampleVisiting(double mostVisits) {
    long visits = 1;
    for (int graph = 0; graph < sides.size(); graph++) {
      if (sides.get(graph) instanceof GraphSide side) {
        visits +=
            Arrays.stream(targets[graph]).mapToLong(target -> side.closureSizes()[target]).sum();
      }
    }
    return sample((int) Math.ceil(size() * mostVisits / visits));
  }

  public Workload filter(IntPredicate keep) {
    return select(IntStream.range(0, size()).filter(keep).toArray());
  }

  private Workload select(int[] queries) {
    int[][] selected = new int[targets.length][];
    Arrays.setAll(selected, g -> Arrays.stream(queries).map(query -> targets[g][query]).toArray());
    return new Workload(direction, kind, sides, selected);
  }

  private static int[] ownTargets(Side side, int count, Random random) {
    if (side instanceof RankingSide) {
      return random.ints(count, 0, side.vertexCount()).toArray();
    }
    int[] heavy = heaviest(side);
    return random.ints(count, 0, heavy.length).map(i -> heavy[i]).toArray();
  }

  /** Returns the heavy vertices of one graph, heaviest first. */
  public static int[] heaviest(Side side) {
    return heaviest(side, HEAVY_VERTICES);
  }

  public static int[] heaviest(Side side, int count) {
    int[] sizes = side.closureSizes();
    return IntStream.range(0, sizes.length)
        .mapToLong(vertex -> (long) -sizes[vertex] << Integer.SIZE | vertex)
        .sorted()
        .limit(count)
        .mapToInt(key -> (int) key)
        .toArray();
  }
}

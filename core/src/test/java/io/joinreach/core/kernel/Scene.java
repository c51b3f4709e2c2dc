package io.joinreach.core.kernel;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Generated items, the probes that suit them, and the answers by brute force. */
final class Scene {
  /** What a kernel is asked about one axis. */
  enum Match {
    PREFIX,
    RANGE,
    /** A range, on an axis where no two items share a slot. */
    RANGE_OF_DISTINCT,
    /** A prefix of one of the heavy paths that the axis is cut into. */
    PIECE,
    SUBTREE,
    STAB;

    boolean followsForest() {
      return this == PIECE || this == SUBTREE || this == STAB;
    }
  }

  /** What a kernel is asked about each axis. */
  record Problem(Match x, Match y, boolean hasZ) {}

  /** How the items' y follows their x. */
  enum Layout {
    SHUFFLED,
    DIAGONAL,
    /** Two prefixes that end at one item barely overlap. */
    ANTIDIAGONAL,
    /** Both diagonals, so that a range of x has items on both sides of a range of y. */
    CROSS,
    /** Slots are drawn at random from few, so they repeat heavily. */
    TIED,
    /** Slots are drawn at random from many, so they leave gaps and sometimes repeat. */
    SPARSE
  }

  /** Added to an item's index to make its vertex, so that a kernel cannot confuse the two. */
  private static final int FIRST_VERTEX = 1_000_000;

  final Items items;
  final int[] xSubtreeEnds;
  private final int[] ySubtreeEnds;
  private final Problem problem;
  private final Random random;
  private final int slots;
  private final String description;

  Scene(Problem problem, int size, Forest forest, Layout layout, long seed) {
    this.problem = problem;
    random = new Random(seed);
    description = size + " items, " + forest + ", " + layout + ", seed " + seed;
    slots =
        switch (layout) {
          case TIED -> 1 + size / 40;
          case SPARSE -> 1 + 6 * size;
          default -> Math.max(size, 1);
        };
    boolean distinct = problem.x() == Match.RANGE_OF_DISTINCT;
    xSubtreeEnds = forest.subtreeEnds(distinct ? Math.max(slots, size) : slots, random);
    ySubtreeEnds = forest.subtreeEnds(slots, random);
    boolean drawn = layout == Layout.TIED || layout == Layout.SPARSE;
    int[] x =
        drawn && !distinct
            ? random.ints(size, 0, slots).toArray()
            : Arrays.copyOf(shuffled(xSubtreeEnds.length), size);
    int[] y =
        switch (layout) {
          case SHUFFLED -> shuffled(size);
          case DIAGONAL -> x;
          case ANTIDIAGONAL -> Arrays.stream(x).map(slot -> size - 1 - slot).toArray();
          case CROSS ->
              Arrays.stream(x)
                  .map(slot -> Math.min(slot, size - 1 - slot) % 2 == 0 ? slot : size - 1 - slot)
                  .toArray();
          case TIED, SPARSE -> random.ints(size, 0, slots).toArray();
        };
    // With this z no item dominates another, however many it dominates on two of the axes.
    int[] z =
        IntStream.range(0, size).map(i -> xSubtreeEnds.length + slots - x[i] - y[i]).toArray();
    items =
        new Items(
            IntStream.range(FIRST_VERTEX, FIRST_VERTEX + size).toArray(),
            x,
            problem.x() == Match.STAB ? Sorting.arrange(xSubtreeEnds, x) : null,
            y,
            problem.y() == Match.STAB ? Sorting.arrange(ySubtreeEnds, y) : null,
            problem.hasZ() ? z : null);
  }

  private int[] shuffled(int size) {
    int[] values = new int[size];
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i + 1);
      values[i] = values[other];
      values[other] = i;
    }
    return values;
  }

  /** Any probe: some are empty, some thin, and some reach far beyond every item. */
  Probe anyProbe() {
    int cap = random.nextInt(4) == 0 ? Integer.MAX_VALUE : random.nextInt(-1, 2 * slots + 2);
    return probe(anyRange(problem.x(), xSubtreeEnds), anyRange(problem.y(), ySubtreeEnds), cap);
  }

  private int[] anyRange(Match match, int[] subtreeEnds) {
    int end = subtreeEnds.length;
    int from = random.nextInt(20) == 0 ? beyond(end) : random.nextInt(1 + random.nextInt(end));
    int to = random.nextInt(10) == 0 ? beyond(end) : random.nextInt(end + 1);
    return switch (match) {
      case PREFIX -> new int[] {0, to};
      case RANGE, RANGE_OF_DISTINCT -> new int[] {Math.min(from, to), Math.max(from, to)};
      case PIECE -> new int[] {pieceStart(Math.clamp(to - 1, 0, end - 1)), to};
      case SUBTREE -> new int[] {from, from < end ? subtreeEnds[from] : from};
      case STAB -> new int[] {to, 0};
    };
  }

  private int beyond(int end) {
    return random.nextBoolean() ? Integer.MAX_VALUE : end + random.nextInt(70);
  }

  /** The first slot of each heavy path of the y axis. */
  int[] pieceStarts() {
    return IntStream.range(0, slots).filter(this::startsPiece).toArray();
  }

  private int pieceStart(int slot) {
    return IntStream.iterate(slot, s -> s - 1).filter(this::startsPiece).findFirst().orElseThrow();
  }

  private boolean startsPiece(int slot) {
    return slot == 0 || ySubtreeEnds[slot - 1] == slot;
  }

  /** A probe with an item at its corner, so that each axis alone matches far more than all do. */
  Probe hardProbe() {
    int item = random.nextInt(items.vertex().length);
    return probe(
        rangeAt(items.x()[item], problem.x(), xSubtreeEnds),
        rangeAt(items.y()[item], problem.y(), ySubtreeEnds),
        problem.hasZ() ? items.z()[item] : 0);
  }

  private int[] rangeAt(int slot, Match match, int[] subtreeEnds) {
    return switch (match) {
      case PREFIX -> new int[] {0, slot + 1};
      case PIECE -> new int[] {pieceStart(slot), slot + 1};
      case RANGE, RANGE_OF_DISTINCT ->
          random.nextBoolean()
              ? new int[] {random.nextInt(slot + 1), slot + 1}
              : new int[] {slot, random.nextInt(slot, subtreeEnds.length) + 1};
      case SUBTREE -> new int[] {slot, subtreeEnds[slot]};
      case STAB -> new int[] {slot, 0};
    };
  }

  private static Probe probe(int[] x, int[] y, int cap) {
    Probe probe = new Probe();
    probe.xFrom = x[0];
    probe.xTo = x[1];
    probe.yFrom = y[0];
    probe.yTo = y[1];
    probe.cap = cap;
    return probe;
  }

  /** The indexes of the items that match, ascending. */
  int[] matches(Probe probe) {
    return IntStream.range(0, items.vertex().length)
        .filter(i -> matches(items.x(), items.xEnd(), i, probe.xFrom, probe.xTo))
        .filter(i -> matches(items.y(), items.yEnd(), i, probe.yFrom, probe.yTo))
        .filter(i -> items.z() == null || items.z()[i] <= probe.cap)
        .toArray();
  }

  private static boolean matches(int[] starts, int[] ends, int item, int from, int to) {
    return ends == null
        ? from <= starts[item] && starts[item] < to
        : starts[item] <= from && from < ends[item];
  }

  /** The y of the item with this vertex. */
  int yOf(int vertex) {
    return items.y()[vertex - FIRST_VERTEX];
  }

  String describe(Probe probe) {
    return "%s; x %d to %d, y %d to %d, cap %d"
        .formatted(description, probe.xFrom, probe.xTo, probe.yFrom, probe.yTo, probe.cap);
  }

  @Override
  public String toString() {
    return description;
  }
}

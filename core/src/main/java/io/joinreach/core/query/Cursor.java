package io.joinreach.core.query;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.join.Listing;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers queries on one index, one at a time and a buffer at a time. For one thread at a time;
 * once it has answered a query or two, it allocates nothing for further ones.
 *
 * {@snippet :
 * cursor.start(query.reset(Direction.PREDECESSORS).vertex(id));
 * while (!cursor.done()) {
 *   int count = cursor.fill(buffer, 0, buffer.length);
 * }
 * }
 */
public final class Cursor {
  private static final int COUNTING_BUFFER = 2048;

  // Where the results come from, which is also the first byte of a position.
  private static final byte NOTHING = 0;
  private static final byte STORED = 1;
  private static final byte SEARCHED = 2;
  private static final byte ORDERED = 3;
  private static final byte EVALUATED = 4;

  /** This cursor's state for one direction. */
  private static final class Lane {
    final Direction direction;
    final Index.Side side;
    final StoredListing stored;
    final Targets targets;
    final Meet meet;
    @Nullable Ordering ordering;

    Lane(Index index, Direction direction) {
      this.direction = direction;
      side = index.side(direction);
      stored = new StoredListing(side.answers());
      targets = new Targets(side.plan(), index.vertexCount(), index.listedCount());
      meet = new Meet(side.plan(), targets);
    }

    Ordering ordering() {
      if (ordering == null) {
        ordering = new Ordering(side.plan(), targets.vertexCount, meet);
      }
      return ordering;
    }
  }

  private final Index index;
  private final int listedCount;
  private @Nullable Lane lane;
  private @Nullable Lane otherLane;
  private @Nullable PairCheck pairs;

  /** What is listed when the source is {@link #ORDERED} or {@link #EVALUATED}. */
  private @Nullable VertexSet set;

  private int stride;
  private int[] countingBuffer = {};
  private byte source = NOTHING;

  Cursor(Index index) {
    this.index = index;
    listedCount = index.listedCount();
  }

  /** Drops the answer in progress, and begins this query's. */
  public void start(Query query) {
    source = NOTHING;
    if (query.index != index) {
      throw new IllegalArgumentException("the query belongs to another index");
    }
    Lane current = face(query.direction);
    int vertex = query.vertex;
    if (vertex != NONE
        && !query.hasOwnTargets
        && current.stored.start(vertex, vertex < listedCount && !query.excludesSelf)
        && (query.orderGraph == NONE || current.stored.remaining() <= 1)) {
      source = current.stored.done() ? NOTHING : STORED;
    } else {
      search(current, query);
    }
  }

  /**
   * Drops the answer in progress, and begins to list a set of listed vertices.
   *
   * @param atOnce the most candidates that one call may look at, since each can be costly
   */
  public void start(VertexSet evaluated, int atOnce) {
    set = evaluated;
    stride = atOnce;
    evaluated.start();
    source = evaluated.done() ? NOTHING : EVALUATED;
  }

  /** Likewise, in the order of a ranking's line in a direction. */
  public void start(
      VertexSet evaluated, int atOnce, Direction direction, int ranking, boolean descending) {
    set = evaluated;
    stride = atOnce;
    Ordering ordering = face(direction).ordering();
    ordering.start(evaluated, ranking, descending == (direction == Direction.PREDECESSORS), atOnce);
    source = ordering.done() ? NOTHING : ORDERED;
  }

  /** Drops the answer in progress, and lets go of its set. */
  public void stop() {
    source = NOTHING;
    set = null;
    forgetSet(lane);
    forgetSet(otherLane);
  }

  /**
   * Writes up to {@code limit} further results, from {@code out[offset]} on, and returns how many.
   * It may scribble on the rest of those places. The work of a call is bounded, so it may find
   * fewer, or none, before the answer is {@link #done}.
   */
  public int fill(int[] out, int offset, int limit) {
    Objects.checkFromIndexSize(offset, limit, out.length);
    if (limit == 0 || source == NOTHING) {
      return 0;
    }
    // Separate calls, so that each has one receiver and is inlined.
    int count;
    boolean done;
    if (source == STORED) {
      StoredListing stored = lane().stored;
      count = stored.fill(out, offset, limit);
      done = stored.done();
    } else if (source == SEARCHED) {
      Meet meet = lane().meet;
      count = meet.fill(out, offset, limit);
      done = meet.done();
    } else {
      return fillFromSet(out, offset, limit);
    }
    source = done ? NOTHING : source;
    return count;
  }

  /** Whether every result has been given. It may still be false when none is left. */
  public boolean done() {
    return source == NOTHING;
  }

  /** Just after {@link #start}, the size of the answer; or -1 if that takes listing it. */
  public long countQuickly() {
    return switch (source) {
      case NOTHING -> 0;
      case STORED -> lane().stored.remaining();
      case SEARCHED -> lane().meet.countQuickly();
      default -> Objects.requireNonNull(set).countQuickly();
    };
  }

  /** Just after {@link #start}, the size of the answer. This may use the answer up. */
  public long count() {
    long count = countQuickly();
    if (count >= 0) {
      return count;
    }
    if (countingBuffer.length == 0) {
      countingBuffer = new int[COUNTING_BUFFER];
    }
    if (source == ORDERED) {
      start(Objects.requireNonNull(set), stride);
    }
    for (count = 0; !done(); ) {
      count += fill(countingBuffer, 0, countingBuffer.length);
    }
    return count;
  }

  /** How far the answer has come, in at most 32 bytes for a {@link Query}. */
  public byte[] position() {
    ByteBuffer out = ByteBuffer.allocate(1 + VertexSet.MAX_NESTED_POSITION_BYTES);
    out.put(source);
    if (source != NOTHING) {
      listing().save(out);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /**
   * Just after {@link #start}, skips to a {@link #position} that a cursor had for the same query on
   * the same version, without listing what is skipped.
   */
  public void seek(byte[] position) {
    ByteBuffer in = ByteBuffer.wrap(position);
    try {
      byte saved = in.get();
      if (saved == NOTHING) {
        source = NOTHING;
      } else {
        Listing.within(saved, source, source + 1);
        listing().restore(in);
      }
      Listing.within(in.remaining(), 0, 1);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException _) {
      source = NOTHING;
      throw new InvalidQueryException("the position does not belong to this query");
    }
  }

  /** Whether {@code from} reaches {@code to} in every graph. An answer in progress goes on. */
  public boolean check(int from, int to) {
    return pairs().reachesInAll(index.checked(from), index.checked(to));
  }

  /** Whether {@code from} reaches {@code to} in one graph. Repeating {@code to} is cheapest. */
  public boolean reaches(int graph, int from, int to) {
    return pairs().reaches(graph, index.checked(from), index.checked(to));
  }

  /** The work that this cursor's searches have done: slots, items and nodes looked at. */
  public long steps() {
    return steps(lane) + steps(otherLane);
  }

  /** About how much this cursor holds that grows with the graph. */
  public long heapBytes() {
    return heapBytes(lane) + heapBytes(otherLane) + (pairs == null ? 0 : pairs.heapBytes());
  }

  /** Apart from {@link #fill}, so that a plain query's stays small enough to be inlined. */
  private int fillFromSet(int[] out, int offset, int limit) {
    Listing listing = listing();
    int count = listing.fill(out, offset, Math.min(limit, stride));
    source = listing.done() ? NOTHING : source;
    return count;
  }

  private void search(Lane current, Query query) {
    current.targets.select(query);
    if (query.orderGraph == NONE) {
      current.meet.start();
      source = current.meet.done() ? NOTHING : SEARCHED;
    } else {
      start(current.meet, Integer.MAX_VALUE, query.direction, query.orderGraph, query.descending);
    }
  }

  private static void forgetSet(@Nullable Lane lane) {
    if (lane != null && lane.ordering != null) {
      lane.ordering.forget(lane.meet);
    }
  }

  private static long steps(@Nullable Lane lane) {
    if (lane == null) {
      return 0;
    }
    long ordering = lane.ordering == null ? 0 : lane.ordering.steps();
    return lane.targets.steps() + lane.meet.steps() + ordering;
  }

  private static long heapBytes(@Nullable Lane lane) {
    if (lane == null) {
      return 0;
    }
    return lane.targets.heapBytes() + (lane.ordering == null ? 0 : lane.ordering.heapBytes());
  }

  private Lane face(Direction direction) {
    Lane current = lane;
    return current != null && current.direction == direction ? current : turn(direction);
  }

  private Lane turn(Direction direction) {
    Lane turned = otherLane != null ? otherLane : new Lane(index, direction);
    otherLane = lane;
    lane = turned;
    return turned;
  }

  private Listing listing() {
    return switch (source) {
      case STORED -> lane().stored;
      case SEARCHED -> lane().meet;
      case ORDERED -> lane().ordering();
      default -> Objects.requireNonNull(set);
    };
  }

  private Lane lane() {
    return Objects.requireNonNull(lane);
  }

  private PairCheck pairs() {
    if (pairs == null) {
      pairs = new PairCheck(index);
    }
    return pairs;
  }
}

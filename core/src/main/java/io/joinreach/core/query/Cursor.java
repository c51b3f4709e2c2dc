package io.joinreach.core.query;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.join.Listing;
import io.joinreach.core.join.Plan;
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

  /** Where the results come from. A position begins with the ordinal. */
  private enum Source {
    NOTHING,
    ONE_VERTEX,
    ANSWER,
    ORDERING
  }

  /** What it takes to answer in one direction. */
  private final class Side {
    final Direction direction;
    final Plan plan;
    final Targets targets;
    final Answer answer;
    @Nullable Ordering ordering;

    Side(Direction direction) {
      this.direction = direction;
      plan = index.plan(direction);
      targets = new Targets(index, plan);
      answer = new Answer(index, plan, targets);
    }

    Ordering ordering() {
      if (ordering == null) {
        ordering = new Ordering(index, plan, targets, answer);
      }
      return ordering;
    }
  }

  private final Index index;
  private final int listedCount;
  private @Nullable Side side;
  private @Nullable Side otherSide;
  private @Nullable PairCheck pairs;
  private int[] countingBuffer = {};

  /** The one result that is still to come, or {@code NONE}; unless {@link #listing}. */
  private int only = NONE;

  private boolean listing;
  private boolean ordered;

  Cursor(Index index) {
    this.index = index;
    listedCount = index.listedCount();
  }

  /** Drops the answer in progress, and begins this query's. */
  public void start(Query query) {
    Side current = side;
    if (current == null || current.direction != query.direction) {
      current = turn(query.direction);
    }
    if (query.index != index) {
      throw new IllegalArgumentException("the query belongs to another index");
    }
    int vertex = query.vertex;
    listing = false;
    if (!query.hasOwnTargets && vertex != NONE && current.plan.isAlone(vertex)) {
      only = vertex < listedCount && !query.excludesSelf ? vertex : NONE;
      return;
    }
    only = NONE;
    current.targets.select(query);
    ordered = query.orderGraph != NONE;
    if (ordered) {
      boolean fromEnd = query.descending == (query.direction == Direction.PREDECESSORS);
      current.ordering().start(query.orderGraph, fromEnd);
    } else {
      current.answer.start();
    }
    listing = true;
  }

  /**
   * Writes up to {@code limit} further results, from {@code out[offset]} on, and returns how many.
   * It may scribble on the rest of those places. The work of a call is bounded, so it may find
   * fewer, or none, before the answer is {@link #done}.
   */
  public int fill(int[] out, int offset, int limit) {
    Objects.checkFromIndexSize(offset, limit, out.length);
    if (limit == 0) {
      return 0;
    }
    if (listing) {
      return ordered
          ? side().ordering().fill(out, offset, limit)
          : side().answer.fill(out, offset, limit);
    }
    int count = only == NONE ? 0 : 1;
    out[offset] = only;
    only = NONE;
    return count;
  }

  /** Whether every result has been given. It may still be false when none is left. */
  public boolean done() {
    if (listing) {
      return ordered ? side().ordering().done() : side().answer.done();
    }
    return only == NONE;
  }

  /** Just after {@link #start}, the size of the answer; or -1 if that takes listing it. */
  public long countQuickly() {
    if (listing) {
      return side().answer.countQuickly();
    }
    return only == NONE ? 0 : 1;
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
    if (ordered) {
      ordered = false;
      side().answer.start();
    }
    for (count = 0; !done(); ) {
      count += fill(countingBuffer, 0, countingBuffer.length);
    }
    return count;
  }

  /** How far the answer has come, in at most 32 bytes. */
  public byte[] position() {
    ByteBuffer out = ByteBuffer.allocate(1 + Integer.BYTES + Listing.MAX_POSITION_BYTES);
    Source source = source();
    out.put((byte) source.ordinal());
    if (source == Source.ANSWER || source == Source.ORDERING) {
      currentListing().save(out);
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
      byte source = in.get();
      if (source == Source.NOTHING.ordinal()) {
        stop();
      } else {
        Listing.within(source, source().ordinal(), source().ordinal() + 1);
      }
      if (listing) {
        currentListing().restore(in);
      }
      Listing.within(in.remaining(), 0, 1);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
      stop();
      throw new InvalidQueryException("the position does not belong to this query", e);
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

  /** The work that this cursor's queries have done: slots, items and nodes looked at. */
  public long steps() {
    return steps(side) + steps(otherSide);
  }

  /** About how much this cursor holds that grows with the graph. */
  public long heapBytes() {
    return heapBytes(side) + heapBytes(otherSide) + (pairs == null ? 0 : pairs.heapBytes());
  }

  private static long steps(@Nullable Side side) {
    if (side == null) {
      return 0;
    }
    long ordering = side.ordering == null ? 0 : side.ordering.steps();
    return side.targets.steps() + side.answer.steps() + ordering;
  }

  private static long heapBytes(@Nullable Side side) {
    if (side == null) {
      return 0;
    }
    return side.targets.heapBytes() + (side.ordering == null ? 0 : side.ordering.heapBytes());
  }

  private Side turn(Direction direction) {
    stop();
    Side turned = otherSide != null ? otherSide : new Side(direction);
    otherSide = side;
    side = turned;
    return turned;
  }

  private void stop() {
    listing = false;
    only = NONE;
  }

  private Source source() {
    if (done()) {
      return Source.NOTHING;
    }
    if (listing) {
      return ordered ? Source.ORDERING : Source.ANSWER;
    }
    return Source.ONE_VERTEX;
  }

  private Listing currentListing() {
    return ordered ? side().ordering() : side().answer;
  }

  private Side side() {
    return Objects.requireNonNull(side);
  }

  private PairCheck pairs() {
    if (pairs == null) {
      pairs = new PairCheck(index);
    }
    return pairs;
  }
}

package io.joinreach.embedded;

import io.joinreach.core.file.OverwriteGuard;
import io.joinreach.core.question.Asker;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lends the askers of one version, and tells when the last has come back. Safe to share between
 * threads, and free of locks.
 *
 * <p>A thread starts its search for a free seat at a place that its id gives, and each seat's state
 * has a cache line to itself. So a question writes nothing that other threads are using. The shared
 * count of {@link #outstanding} loans changes only when all seats are taken, and on closing.
 */
final class AskerPool {
  /** A power of two, with room for threads that are descheduled in mid-answer. */
  static final int SEATS =
      Integer.highestOneBit(Math.max(16, 8 * Runtime.getRuntime().availableProcessors() - 1));

  /** The ints between two states: 128 bytes, since processors fetch lines in pairs. */
  private static final int STRIDE = 32;

  /** Askers are weighed in units of 64 KiB, so that a small one never changes the total. */
  private static final int WEIGHT_BITS = 16;

  private static final long MAX_WEIGHT = (Runtime.getRuntime().maxMemory() / 16) >> WEIGHT_BITS;
  private static final int NO_SEAT = -1;

  private static final int FREE = 0;
  private static final int TAKEN = 1;
  private static final int CLOSED = 2;

  /** The right to read the version. For one thread at a time, which closes it exactly once. */
  final class Loan implements AutoCloseable {
    private final int seat;
    private final Asker asker = new Asker(vocabulary);
    private long weight;

    private Loan(int seat) {
      this.seat = seat;
    }

    /**
     * Reads the version. If its file is written to, that failure replaces the outcome. The check
     * before keeps the reading off bytes on which it might crash or never end.
     */
    <T> T read(Function<Asker, T> reading) {
      if (guard == null) {
        return reading.apply(asker);
      }
      guard.check();
      try {
        return reading.apply(asker);
      } finally {
        guard.check();
      }
    }

    @Override
    public void close() {
      if (seat != NO_SEAT && !isWorthKeeping()) {
        totalWeight.addAndGet(-weight);
        loans[seat] = null;
      }
      vacate(seat);
    }

    private boolean isWorthKeeping() {
      long gain = (asker.heapBytes() >> WEIGHT_BITS) - weight;
      if (gain == 0) {
        return true;
      }
      weight += gain;
      return totalWeight.addAndGet(gain) <= MAX_WEIGHT;
    }
  }

  private final Vocabulary vocabulary;
  private final @Nullable OverwriteGuard guard;
  private final Runnable onUnused;
  private final AtomicIntegerArray states = new AtomicIntegerArray((SEATS + 1) * STRIDE);

  /** Each belongs to whoever has taken its seat. */
  private final @Nullable Loan[] loans = new Loan[SEATS];

  private final AtomicLong totalWeight = new AtomicLong();

  /** The loans that have no seat or a closed one, and one more until the pool is closed. */
  private final AtomicInteger outstanding = new AtomicInteger(1);

  /** {@code onUnused} runs once, on the thread that ends the last use after {@link #close}. */
  AskerPool(Vocabulary vocabulary, @Nullable OverwriteGuard guard, Runnable onUnused) {
    this.guard = guard;
    this.vocabulary = vocabulary;
    this.onUnused = onUnused;
  }

  /** Returns a loan, or null if the pool is closed. */
  @Nullable Loan borrow() {
    int first = (int) Thread.currentThread().threadId();
    for (int tried = 0; tried < SEATS; tried++) {
      int seat = (first + tried) & (SEATS - 1);
      int state = states.get(placeOf(seat));
      if (state == CLOSED) {
        return null;
      }
      if (state == FREE && states.compareAndSet(placeOf(seat), FREE, TAKEN)) {
        Loan kept = loans[seat];
        return kept != null ? kept : newLoan(seat);
      }
    }
    return outstanding.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0
        ? null
        : newLoan(NO_SEAT);
  }

  /** Refuses further loans. Call it once. */
  void close() {
    for (int seat = 0; seat < SEATS; seat++) {
      // Counted first, since the seat's borrower may leave as soon as it is closed.
      outstanding.incrementAndGet();
      if (states.getAndSet(placeOf(seat), CLOSED) == FREE) {
        outstanding.decrementAndGet();
        loans[seat] = null;
      }
    }
    vacate(NO_SEAT);
  }

  private Loan newLoan(int seat) {
    try {
      Loan loan = new Loan(seat);
      if (seat != NO_SEAT) {
        loans[seat] = loan;
      }
      return loan;
    } catch (RuntimeException | Error e) {
      vacate(seat);
      throw e;
    }
  }

  private void vacate(int seat) {
    boolean counted = seat == NO_SEAT || !states.compareAndSet(placeOf(seat), TAKEN, FREE);
    if (counted && outstanding.decrementAndGet() == 0) {
      onUnused.run();
    }
  }

  /** The first line is left to the array's length, which every access reads. */
  private static int placeOf(int seat) {
    return (seat + 1) * STRIDE;
  }
}

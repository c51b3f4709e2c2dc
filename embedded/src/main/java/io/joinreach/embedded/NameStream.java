package io.joinreach.embedded;

import io.joinreach.core.question.Pager;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The source of a stream of results, which holds a batch of them at a time. It gives its asker back
 * when the answer ends or fails, when the stream is closed, or else when it is collected.
 */
final class NameStream extends Spliterators.AbstractSpliterator<String> {
  private static final int BATCH_NAMES = 256;

  /** Made for the first answer that outlasts a batch, since it has a thread. */
  private static final class Abandoned {
    static final Cleaner CLEANER = Cleaner.create();
  }

  /** What the cleaner may refer to. Its lock keeps a close on another thread out of a batch. */
  private static final class Supply implements Runnable {
    private final AskerPool.Loan loan;
    private final Results results;
    private boolean closed;

    Supply(AskerPool.Loan loan, Results results) {
      this.loan = loan;
      this.results = results;
    }

    /** Adds a batch, and tells whether more follow. */
    synchronized boolean fill(Queue<String> batch) {
      if (closed) {
        throw new IllegalStateException("the stream is closed; ask again for another");
      }
      boolean more = false;
      try {
        more = loan.read(_ -> results.giveNames(batch::add, BATCH_NAMES)) == Pager.Stop.FULL;
        return more;
      } catch (UncheckedIOException e) {
        batch.clear();
        throw e;
      } finally {
        if (!more) {
          run();
        }
      }
    }

    @Override
    public synchronized void run() {
      if (!closed) {
        closed = true;
        loan.close();
      }
    }
  }

  private final Queue<String> batch = new ArrayDeque<>();
  private final Supply supply;
  private boolean more;

  private NameStream(Supply supply) {
    super(Long.MAX_VALUE, ORDERED | DISTINCT | NONNULL | IMMUTABLE);
    this.supply = supply;
    more = supply.fill(batch);
  }

  /** Takes over the loan, even on failure, and reads the first batch. */
  static Stream<String> open(AskerPool.Loan loan, Where where) {
    Results results;
    try {
      results = loan.read(asker -> Results.of(asker, where));
    } catch (RuntimeException | Error e) {
      loan.close();
      throw e;
    }
    NameStream source = new NameStream(new Supply(loan, results));
    Stream<String> stream = StreamSupport.stream(source, false);
    return source.more
        ? stream.onClose(Abandoned.CLEANER.register(source, source.supply)::clean)
        : stream;
  }

  @Override
  public boolean tryAdvance(Consumer<? super String> action) {
    if (batch.isEmpty() && more) {
      try {
        more = supply.fill(batch);
      } finally {
        Reference.reachabilityFence(this);
      }
    }
    String name = batch.poll();
    if (name != null) {
      action.accept(name);
    }
    return name != null;
  }
}

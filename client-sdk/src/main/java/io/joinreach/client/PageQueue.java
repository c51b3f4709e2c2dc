package io.joinreach.client;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Flow;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Hands pages from the network's thread to a reader that blocks, a few pages ahead of it. */
final class PageQueue<T> implements Flow.Subscriber<Page<T>> {
  private static final int READ_AHEAD = 2;

  // Not a monitor: waiting on one pins a virtual thread before Java 24.
  private final Lock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Queue<Page<T>> pages = new ArrayDeque<>();
  private boolean ended;
  private @Nullable Throwable failure;
  private volatile Flow.@Nullable Subscription subscription;

  /** The next page, or null after the last. A failure follows the pages that came before it. */
  @Nullable Page<T> take() {
    Page<T> page;
    try {
      page = awaitPage();
    } catch (InterruptedException e) {
      close();
      throw Blocking.interrupted();
    }
    Flow.Subscription source = subscription;
    if (page != null && source != null) {
      source.request(1);
    }
    return page;
  }

  private @Nullable Page<T> awaitPage() throws InterruptedException {
    lock.lockInterruptibly();
    try {
      while (pages.isEmpty() && !ended) {
        changed.await();
      }
      if (pages.isEmpty() && failure != null) {
        throw Blocking.inThisThread(failure);
      }
      return pages.poll();
    } finally {
      lock.unlock();
    }
  }

  void close() {
    Flow.Subscription source = subscription;
    if (source != null) {
      source.cancel();
      end(Failures.cancelled("the stream was closed before its end"));
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    this.subscription = subscription;
    subscription.request(READ_AHEAD);
  }

  @Override
  public void onNext(Page<T> page) {
    lock.lock();
    try {
      if (!ended) {
        pages.add(page);
        changed.signal();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void onError(Throwable failure) {
    end(failure);
  }

  @Override
  public void onComplete() {
    end(null);
  }

  private void end(@Nullable Throwable outcome) {
    subscription = null;
    lock.lock();
    try {
      if (!ended) {
        ended = true;
        failure = outcome;
        changed.signal();
      }
    } finally {
      lock.unlock();
    }
  }
}

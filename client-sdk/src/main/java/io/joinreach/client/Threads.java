package io.joinreach.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.SynchronizationContext;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;

/** The threads that all clients share. They are daemons, and end by themselves when idle. */
final class Threads {
  /** A fork-join pool grows while a callback waits for another future, so that cannot deadlock. */
  static final Executor CALLBACKS =
      new ForkJoinPool(
          Math.max(4, Runtime.getRuntime().availableProcessors()),
          ForkJoinPool.defaultForkJoinWorkerThreadFactory,
          null,
          /* asyncMode= */ true);

  /** For looking names up, which blocks. */
  static final Executor LOOKUPS =
      Executors.newCachedThreadPool(daemons("joinreach-client-resolver"));

  private static final ScheduledThreadPoolExecutor TIMER = newTimer();

  private Threads() {}

  /** Runs a task that does not block, after a delay. */
  static void after(long nanos, Runnable task) {
    var unused = alarm(nanos, task);
  }

  /** Like {@link #after}, but can be called off. */
  static Future<?> alarm(long nanos, Runnable task) {
    return TIMER.schedule(task, nanos, NANOSECONDS);
  }

  /** Runs a task here if the executor refuses it, since a dropped task is a call that hangs. */
  static void deliver(Executor executor, Runnable task) {
    try {
      executor.execute(task);
    } catch (RejectedExecutionException e) {
      task.run();
    }
  }

  /**
   * Runs tasks one at a time on the threads that submit them. Unlike a lock it never waits and is
   * never re-entered, although gRPC may call a listener from inside the call that starts it.
   */
  static Executor oneAtATime() {
    return new SynchronizationContext(
        (thread, bug) -> thread.getUncaughtExceptionHandler().uncaughtException(thread, bug));
  }

  private static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    var timer = new ScheduledThreadPoolExecutor(1, daemons("joinreach-client-timer"));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}

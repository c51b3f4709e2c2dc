package io.joinreach.cli;

/**
 * Does early, on an idle core, what a command will need later. A failure is not shown: either the
 * command meets it too and reports it, or it comes of the JVM's exit in the middle of the work.
 */
final class HeadStart {
  private HeadStart() {}

  static Thread begin(Runnable work) {
    // A group, unlike a thread's own handler, also covers the threads that the work starts.
    ThreadGroup quiet =
        new ThreadGroup("head-start") {
          @Override
          public void uncaughtException(Thread thread, Throwable failure) {}
        };
    return Thread.ofPlatform().group(quiet).daemon().start(work);
  }
}

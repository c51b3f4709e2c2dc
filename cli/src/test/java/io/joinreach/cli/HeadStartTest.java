package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

class HeadStartTest {
  @Test
  void showsNoFailureOfTheWorkNorOfAThreadThatItStarts() throws InterruptedException {
    Queue<Throwable> shown = new ConcurrentLinkedQueue<>();
    Thread.UncaughtExceptionHandler original = Thread.getDefaultUncaughtExceptionHandler();
    Thread.setDefaultUncaughtExceptionHandler((_, failure) -> shown.add(failure));
    try {
      CompletableFuture<Thread> child = new CompletableFuture<>();
      HeadStart.begin(
              () -> {
                child.complete(Thread.ofPlatform().start(HeadStartTest::fail));
                fail();
              })
          .join();
      child.join().join();
    } finally {
      Thread.setDefaultUncaughtExceptionHandler(original);
    }
    assertThat(shown).isEmpty();
  }

  private static void fail() {
    throw new IllegalStateException("Shutdown in progress");
  }
}

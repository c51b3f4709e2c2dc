package io.joinreach.client;

import static io.joinreach.client.FakeReplica.STALL;
import static io.joinreach.client.FakeReplica.eventually;
import static io.joinreach.client.FakeReplica.numbersBelow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Context;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatchingTest extends OneReplica {
  private static List<CompletableFuture<Versioned<Long>>> ask(RemoteIndex index, int calls) {
    return IntStream.range(0, calls).mapToObj(n -> index.async().count(numbersBelow(n))).toList();
  }

  private static void assertEachGetsItsOwn(List<CompletableFuture<Versioned<Long>>> answers) {
    for (int n = 0; n < answers.size(); n++) {
      assertThat(answers.get(n).join().value()).isEqualTo(n);
    }
  }

  @Test
  void concurrentCallsShareMessages() {
    CompletableFuture<Void> allAsked = new CompletableFuture<>();
    server.lookupFault =
        request -> {
          allAsked.join();
          return null;
        };
    var answers = ask(index, 20_000);
    allAsked.complete(null);
    assertEachGetsItsOwn(answers);
    assertThat(server.lookupSizes).hasSizeLessThan(200).allMatch(size -> size <= 256);
  }

  @Test
  void blockingCallersOnManyThreadsEachGetTheirOwnAnswer() {
    ExecutorService threads = Executors.newFixedThreadPool(16);
    assertEachGetsItsOwn(
        IntStream.range(0, 2_000)
            .mapToObj(
                n -> CompletableFuture.supplyAsync(() -> index.count(numbersBelow(n)), threads))
            .toList());
    threads.shutdown();
  }

  @Test
  void callsForOtherIndexesNeverShareAMessage() {
    var answers =
        IntStream.range(0, 900)
            .mapToObj(n -> client.index("/" + n % 3).async().count(numbersBelow(n)))
            .toList();
    for (int n = 0; n < answers.size(); n++) {
      assertThat(answers.get(n).join()).isEqualTo(new Versioned<>((long) n, "v1/" + n % 3));
    }
  }

  @Test
  void callsFailApart() {
    var before = ask(index, 100);
    var unknown = index.async().count(Query.predecessorsOf("nobody"));
    var huge = index.async().count(Query.predecessorsOf("1".repeat(2 << 20)));
    assertEachGetsItsOwn(ask(index, 100));
    assertEachGetsItsOwn(before);
    assertThatThrownBy(unknown::join).hasCauseInstanceOf(JoinReachException.NotFound.class);
    assertThatThrownBy(huge::join).hasCauseInstanceOf(JoinReachException.LimitExceeded.class);
  }

  @Test
  void callThatEndsItsStreamIsSingledOut() {
    server.lookupFault =
        request ->
            request.toString().contains("poison")
                ? Status.RESOURCE_EXHAUSTED.asRuntimeException()
                : null;
    var before = ask(index, 50);
    var poison = index.async().count(Query.predecessorsOf("poison"));
    assertEachGetsItsOwn(ask(index, 50));
    assertEachGetsItsOwn(before);
    assertThatThrownBy(poison::join).hasCauseInstanceOf(JoinReachException.LimitExceeded.class);
  }

  @Test
  void batchesShrinkToWhatTheServerTakes() {
    server.maxQueries = 5;
    assertEachGetsItsOwn(ask(index, 1_000));
  }

  @Test
  void unansweredCallsAreSentAgainWhenAStreamBreaks() {
    AtomicInteger messages = new AtomicInteger();
    server.lookupFault =
        request ->
            messages.incrementAndGet() % 4 == 0 ? Status.UNAVAILABLE.asRuntimeException() : null;
    assertEachGetsItsOwn(ask(index, 3_000));
    assertThat(server.lookupSizes.stream().mapToInt(size -> size).sum()).isEqualTo(3_000);
  }

  @Test
  void longQueueSitsOutAnOutageWithoutEachCallTrying() throws InterruptedException {
    AtomicInteger tries = new AtomicInteger();
    server.lookupFault =
        request -> {
          tries.incrementAndGet();
          return Status.UNAVAILABLE.asRuntimeException();
        };
    var answers = ask(index, 50_000);
    eventually(() -> tries.get() >= 6);
    long start = System.nanoTime();
    int before = tries.get();
    Thread.sleep(500);
    long tenthsOfASecond = Duration.ofNanos(System.nanoTime() - start).toMillis() / 100;
    assertThat(tries.get() - (long) before).isLessThan(10 + tenthsOfASecond);
    server.lookupFault = request -> null;
    assertEachGetsItsOwn(answers);
  }

  @Test
  void longQueueFailsWhenAnOutageOutlastsTheRetryTime() {
    server.kill();
    try (JoinReachClient impatient = impatient()) {
      for (var answer : ask(impatient.index(), 5_000)) {
        assertThatThrownBy(answer::join).hasCauseInstanceOf(JoinReachException.Unavailable.class);
      }
    }
  }

  @Test
  void slowCallHoldsUpLaterOnesOnlyBrieflyAndIsWithdrawnWhenCancelled() throws Exception {
    var slow = index.async().count(Query.predecessorsOf(STALL));
    eventually(() -> server.openLookups.get() == 1);
    eventually(this::quickCallIsAnswered);
    assertThat(slow).isNotDone();
    slow.cancel(false);
    eventually(() -> server.openLookups.get() == 0);
  }

  private boolean quickCallIsAnswered() {
    try {
      return index.withTimeout(Duration.ofSeconds(1)).count(numbersBelow(3)).value() == 3;
    } catch (JoinReachException.DeadlineExceeded behindTheSlowOne) {
      return false;
    }
  }

  @Test
  void eachCallHasItsOwnDeadline() throws InterruptedException {
    RemoteIndex hurried = index.withTimeout(Duration.ofMillis(100));
    assertThatThrownBy(() -> hurried.count(Query.predecessorsOf(STALL)))
        .isInstanceOf(JoinReachException.DeadlineExceeded.class);
    eventually(() -> server.openLookups.get() == 0);
  }

  @Test
  void sharedStreamOutlivesTheContextOfWhoeverOpenedIt() throws Exception {
    try (var once = JoinReachClient.builder(server.address()).retryFor(Duration.ZERO).build();
        Context.CancellableContext request = Context.ROOT.withCancellation()) {
      request.cancel(null);
      assertThat(request.call(() -> once.index().count(numbersBelow(4))).value()).isEqualTo(4);
    }
  }

  @Test
  void callbackMayWaitForAnotherCall() {
    var nested =
        IntStream.range(0, 50)
            .mapToObj(n -> index.async().count(numbersBelow(n)))
            .map(first -> first.thenApply(n -> index.count(numbersBelow(n.value().intValue()))))
            .toList();
    assertEachGetsItsOwn(nested);
  }

  @Test
  void resultWithAnotherTagIsNotBelieved() {
    server.tamper = result -> result.setTag(result.getTag() + 1);
    assertThatThrownBy(() -> index.count(numbersBelow(1)))
        .hasMessage("the server mixed up its results");
  }
}

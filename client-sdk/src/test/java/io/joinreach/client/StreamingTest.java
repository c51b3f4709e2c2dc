package io.joinreach.client;

import static io.joinreach.client.FakeReplica.eventually;
import static io.joinreach.client.FakeReplica.numbers;
import static io.joinreach.client.FakeReplica.numbersBelow;
import static io.joinreach.client.FakeReplica.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListSuccessorsRequest;
import io.joinreach.v1.ListSuccessorsResponse;
import io.joinreach.v1.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest extends OneReplica {
  private static final Query ENDLESS = numbersBelow(Integer.MAX_VALUE);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 10, 95})
  void givesEveryResultInOrder(int count) {
    ResultStream<String> stream = index.list(numbersBelow(count));
    assertThat(stream.version()).isEqualTo("v1");
    assertThat(stream.stream().toList()).isEqualTo(numbers(0, count));
    assertThat(stream.nextPageToken()).isEmpty();
  }

  @Test
  void readingByResultAndByBatchCanBeMixed() {
    try (ResultStream<String> stream = index.list(numbersBelow(12))) {
      assertThat(stream.iterator().next()).isEqualTo("0");
      assertThatIllegalStateException().isThrownBy(stream::nextPageToken);
      assertThat(stream.nextBatch()).isEqualTo(numbers(1, 10));
      assertThat(stream.nextBatch()).isEqualTo(numbers(10, 12));
      assertThat(stream.nextBatch()).isEmpty();
      assertThatIllegalStateException().isThrownBy(stream::iterator);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"UNAVAILABLE", "INTERNAL", "UNKNOWN", "CANCELLED", "OK"})
  void resumesPinnedHoweverTheCallBreaks(Status.Code code) {
    server.listFault = batches -> batches == 2 ? code.toStatus().asRuntimeException() : null;
    assertThat(index.list(numbersBelow(55)).toList()).isEqualTo(numbers(0, 55));
    assertThat(server.lists).extracting(r -> r.getVersion()).containsExactly("", "v1", "v1");
  }

  @Test
  void limitsAndTokensHoldAcrossBreaksAtRandomPlaces() {
    Random breaks = new Random(1);
    server.listFault =
        batches ->
            batches > 0 && breaks.nextInt(3) == 0 ? Status.UNAVAILABLE.asRuntimeException() : null;
    Random random = new Random(2);
    for (int round = 0; round < 100; round++) {
      int count = 5 * random.nextInt(16);
      int limit = 5 + 5 * random.nextInt(16);
      ResultStream<String> stream = index.list(numbersBelow(count).limit(limit));
      assertThat(stream.toList()).isEqualTo(numbers(0, Math.min(count, limit)));
      assertThat(stream.nextPageToken())
          .isEqualTo(Optional.of(Integer.toString(limit)).filter(token -> limit < count));
    }
    assertThat(server.lists).hasSizeGreaterThan(120);
  }

  @Test
  void resumesAfterBeingDroppedAsIdle() {
    var idle = refusal(Status.RESOURCE_EXHAUSTED, Reason.REASON_LIMIT_EXCEEDED, "max-idle-seconds");
    server.listFault = batches -> batches == 1 ? idle : null;
    assertThat(index.list(numbersBelow(30)).toList()).isEqualTo(numbers(0, 30));
  }

  @Test
  void failureFollowsTheResultsBeforeItAndStays() {
    var fault = refusal(Status.INTERNAL.withDescription("bug"), Reason.REASON_UNSPECIFIED, "");
    server.listFault = batches -> batches == 2 ? fault : null;
    List<String> seen = new ArrayList<>();
    ResultStream<String> stream = index.list(numbersBelow(50));
    assertThatThrownBy(() -> stream.forEach(seen::add)).hasMessage("bug");
    assertThat(seen).isEqualTo(numbers(0, 20));
    assertThatThrownBy(stream::nextPageToken).hasMessage("bug");
    assertThat(server.lists).hasSize(1);
  }

  @Test
  void neverJoinsTwoVersions() {
    for (boolean ignoresPins : new boolean[] {false, true}) {
      server.version = "v1";
      server.ignoresPins = ignoresPins;
      server.listFault =
          batches -> {
            if (batches == 0) {
              return null;
            }
            server.version = "v2";
            return Status.UNAVAILABLE.asRuntimeException();
          };
      List<String> seen = new ArrayList<>();
      try (JoinReachClient impatient = impatient()) {
        assertThatThrownBy(() -> impatient.index().list(numbersBelow(50)).forEach(seen::add))
            .isExactlyInstanceOf(
                ignoresPins ? JoinReachException.class : JoinReachException.StaleVersion.class);
      }
      assertThat(seen).isEqualTo(numbers(0, 10));
    }
  }

  @Test
  void unreadStreamStopsTheServerButNotOtherCalls() throws InterruptedException {
    server.batchSize = 10_000;
    try (ResultStream<String> unused = index.list(ENDLESS)) {
      int before;
      do {
        before = server.batchesSent.get();
        assertThat(before).isLessThan(400);
        assertThat(index.count(numbersBelow(7)).value()).isEqualTo(7);
        Thread.sleep(200);
      } while (server.batchesSent.get() != before);
    }
    eventually(() -> server.cancellations.get() == 1);
  }

  @Test
  void closedStreamNeverLooksComplete() {
    ResultStream<String> stream = index.list(ENDLESS);
    stream.close();
    assertThatThrownBy(stream::toList).hasMessage("the stream was closed before its end");
  }

  @Test
  void deadlineInMidStreamIsAFailure() {
    RemoteIndex hurried = index.withTimeout(Duration.ofMillis(300));
    assertThatThrownBy(() -> hurried.list(ENDLESS).forEach(name -> {}))
        .isInstanceOf(JoinReachException.DeadlineExceeded.class);
  }

  @Test
  void closingTheClientFailsOpenStreamsAndLaterCalls() {
    ResultStream<String> stream = index.list(ENDLESS);
    client.close();
    assertThatThrownBy(stream::toList).hasMessage("the client is closed");
    assertThatThrownBy(() -> index.count(ENDLESS)).hasMessage("the client is closed");
    assertThatThrownBy(index::pinned).hasMessage("the client is closed");
  }

  @Test
  void subscriberGetsOnlyWhatItRequestsAndBreaksWaitForDemand() throws InterruptedException {
    server.listFault = batches -> batches == 1 ? Status.UNAVAILABLE.asRuntimeException() : null;
    Recorder subscriber = new Recorder();
    index.async().list(numbersBelow(25)).subscribe(subscriber);
    subscriber.subscription.request(1);
    assertThat(subscriber.signals.take()).isEqualTo(numbers(0, 10));
    Thread.sleep(200);
    assertThat(subscriber.signals).isEmpty();
    assertThat(server.lists).hasSize(1);

    subscriber.subscription.request(Long.MAX_VALUE);
    subscriber.subscription.request(Long.MAX_VALUE);
    assertThat(subscriber.signals.take()).isEqualTo(numbers(10, 20));
    assertThat(subscriber.signals.take()).isEqualTo(numbers(20, 25));
    assertThat(subscriber.signals.take()).isEqualTo("complete");
  }

  @Test
  void readersPauseDoesNotUseUpTheRetryTime() throws InterruptedException {
    server.listFault =
        batches ->
            (batches == 1 && server.lists.size() == 1) || server.lists.size() == 2
                ? Status.UNAVAILABLE.asRuntimeException()
                : null;
    Recorder subscriber = new Recorder();
    try (JoinReachClient impatient = impatient()) {
      impatient.index().async().list(numbersBelow(15)).subscribe(subscriber);
      subscriber.subscription.request(1);
      assertThat(subscriber.signals.take()).isEqualTo(numbers(0, 10));
      Thread.sleep(300);
      subscriber.subscription.request(1);
      assertThat(subscriber.signals.take()).isEqualTo(numbers(10, 15));
    }
  }

  @Test
  void subscriberThatRequestsNothingIsToldSo() throws InterruptedException {
    Recorder subscriber = new Recorder();
    index.async().list(ENDLESS).subscribe(subscriber);
    subscriber.subscription.request(0);
    assertThat(subscriber.signals.take()).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void messagesOfBothDirectionsAreAlikeOnTheWire() {
    assertThat(ListSuccessorsRequest.getDescriptor().toProto().getFieldList())
        .isEqualTo(ListPredecessorsRequest.getDescriptor().toProto().getFieldList());
    assertThat(ListSuccessorsResponse.getDescriptor().toProto().getFieldList())
        .isEqualTo(ListPredecessorsResponse.getDescriptor().toProto().getFieldList());
  }

  private static final class Recorder implements Flow.Subscriber<Page<String>> {
    final BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
    Flow.Subscription subscription;

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
    }

    @Override
    public void onNext(Page<String> page) {
      signals.add(page.results());
    }

    @Override
    public void onError(Throwable failure) {
      signals.add(failure);
    }

    @Override
    public void onComplete() {
      signals.add("complete");
    }
  }
}

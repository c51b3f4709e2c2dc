package io.joinreach.client;

import static io.joinreach.client.FakeReplica.STALL;
import static io.joinreach.client.FakeReplica.eventually;
import static io.joinreach.client.FakeReplica.numbersBelow;
import static io.joinreach.client.FakeReplica.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.grpc.Status;
import io.joinreach.v1.Reason;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionTest extends OneReplica {
  @ParameterizedTest
  @CsvSource({
    "NOT_FOUND, NotFound",
    "INVALID_ARGUMENT, InvalidQuery",
    "FAILED_PRECONDITION, StaleVersion",
    "RESOURCE_EXHAUSTED, LimitExceeded",
    "DEADLINE_EXCEEDED, DeadlineExceeded",
    "UNAVAILABLE, Unavailable",
    "UNAUTHENTICATED, AccessDenied",
    "PERMISSION_DENIED, AccessDenied",
    "INTERNAL, JoinReachException"
  })
  void refusalIsTypedAndKeepsTheServersWordsAndTheCallersStack(Status.Code code, String type) {
    var refusal = refusal(code.toStatus().withDescription("żółw"), Reason.REASON_NOT_ADMIN, "x");
    server.listFault = batches -> refusal;
    try (JoinReachClient impatient = impatient()) {
      assertThatThrownBy(() -> impatient.index().list(numbersBelow(1)))
          .hasMessage("żółw")
          .hasStackTraceContaining(ConnectionTest.class.getName())
          .isInstanceOfSatisfying(
              JoinReachException.class,
              failure -> {
                assertThat(failure.getClass().getSimpleName()).isEqualTo(type);
                assertThat(failure.code()).isEqualTo(code);
                assertThat(failure.reason()).isEqualTo(Reason.REASON_NOT_ADMIN);
                assertThat(failure.subject()).isEqualTo("x");
              });
    }
  }

  @Test
  void serverThatIsGoneIsNamed() {
    server.kill();
    try (JoinReachClient impatient = impatient()) {
      assertThatThrownBy(() -> impatient.index().count(numbersBelow(1)))
          .isInstanceOf(JoinReachException.Unavailable.class)
          .hasMessageStartingWith("no answer from " + server.address() + ": ")
          .hasMessageContaining("Connection refused");
    }
  }

  @Test
  @Tag("external") // Waits for the pings to give up.
  void serverThatAcceptsAndSaysNothingIsGivenUp() throws IOException {
    try (var silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        var waiting = JoinReachClient.connect("127.0.0.1:" + silent.getLocalPort())) {
      assertThatThrownBy(() -> waiting.index().count(numbersBelow(1)))
          .isInstanceOf(JoinReachException.Unavailable.class);
    }
  }

  @Test
  void callsWaitOutARestart() throws Exception {
    assertThat(index.count(numbersBelow(1)).value()).isEqualTo(1);
    server.kill();
    var small = index.async().count(numbersBelow(2));
    var unary = index.async().idsOf(List.of());
    server.restart();
    assertThat(small.join().value()).isEqualTo(2);
    assertThat(unary.join().version()).isEqualTo("v1");
  }

  @Test
  void loneServerIsAskedEvenWhenItIsNotServing() {
    server.serving(false);
    try (JoinReachClient byName = JoinReachClient.connect("localhost:" + server.port())) {
      assertThat(byName.index().count(numbersBelow(3)).value()).isEqualTo(3);
    }
  }

  @Test
  void stalePinFailsAfterAFewTries() {
    RemoteIndex pinned = index.pinned();
    server.version = "v2";
    server.resolves.set(0);
    assertThatThrownBy(pinned::pinned).isInstanceOf(JoinReachException.StaleVersion.class);
    assertThat(server.resolves).hasValue(1 + Retries.REPEATS);
  }

  @Test
  void loneServerIsAskedOnceForAnUnknownName() {
    server.unknown = Set.of("7");
    assertThatThrownBy(() -> index.idsOf(List.of("7")))
        .isInstanceOf(JoinReachException.NotFound.class);
    assertThat(server.resolves).hasValue(1);
  }

  @Test
  void serverIsReachedByItsIpv6Address() throws IOException {
    assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null);
    try (var other = new FakeReplica("[::1]", 0);
        var overIpv6 = JoinReachClient.connect(other.address())) {
      assertThat(overIpv6.index().count(numbersBelow(3)).value()).isEqualTo(3);
    }
  }

  @Test
  void timeoutAndClosingEndTheWaitForAConnection() throws IOException {
    try (var silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      CompletableFuture<?> open;
      try (var waiting = JoinReachClient.connect("127.0.0.1:" + silent.getLocalPort())) {
        open = waiting.index().async().idsOf(List.of());
        assertThatThrownBy(waiting.index().withTimeout(Duration.ofMillis(50))::pinned)
            .isInstanceOf(JoinReachException.DeadlineExceeded.class);
      }
      assertThatThrownBy(open::join).hasMessageContaining("the client is closed");
    }
  }

  @Test
  void retriesCanBeTurnedOff() {
    server.listFault = batches -> Status.UNAVAILABLE.asRuntimeException();
    try (var once = JoinReachClient.builder(server.address()).retryFor(Duration.ZERO).build()) {
      assertThatThrownBy(() -> once.index().list(numbersBelow(1)))
          .isInstanceOf(JoinReachException.Unavailable.class);
    }
    assertThat(server.lists).hasSize(1);
  }

  @Test
  void cancelledFutureCancelsItsCall() throws InterruptedException {
    var slow = index.async().idsOf(List.of(STALL));
    eventually(() -> server.resolves.get() == 1);
    slow.cancel(false);
    eventually(() -> server.cancellations.get() == 1);
  }

  @Test
  void interruptEndsAWaitAndIsKept() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> index.count(Query.predecessorsOf(STALL)))
        .hasMessageContaining("interrupted");
    assertThatThrownBy(() -> index.list(numbersBelow(1))).hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void clientsTimeoutIsTheDefaultAndAnyLengthWillDo() {
    try (var hurried =
        JoinReachClient.builder(server.address()).timeout(Duration.ofMillis(50)).build()) {
      assertThatThrownBy(() -> hurried.index().idsOf(List.of(STALL)))
          .isInstanceOf(JoinReachException.DeadlineExceeded.class);
      RemoteIndex patient = hurried.index().withTimeout(ChronoUnit.FOREVER.getDuration());
      assertThat(patient.count(numbersBelow(2)).value()).isEqualTo(2);
    }
  }

  @Test
  void executorThatIsShutDownLeavesNoCallHanging() {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    executor.shutdown();
    try (var other = JoinReachClient.builder(server.address()).executor(executor).build()) {
      assertThat(other.index().async().count(numbersBelow(2)).join().value()).isEqualTo(2);
    }
  }

  @Test
  void currentTokenGoesWithEachCallAndIntoNoMessage() {
    AtomicReference<String> token = new AtomicReference<>("first");
    try (var other = JoinReachClient.builder(server.address()).token(token::get).build()) {
      other.index().idsOf(List.of());
      token.set("second");
      other.index().count(numbersBelow(1));
      assertThat(server.authorizations).containsExactly("Bearer first", "Bearer second");

      token.set("hunter2\n");
      assertThatThrownBy(other.index()::pinned)
          .isInstanceOf(JoinReachException.AccessDenied.class)
          .hasMessageContaining("line end")
          .hasMessageNotContaining("hunter2");
    }
  }
}

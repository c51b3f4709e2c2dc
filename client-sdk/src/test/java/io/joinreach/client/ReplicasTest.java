package io.joinreach.client;

import static io.joinreach.client.FakeReplica.eventually;
import static io.joinreach.client.FakeReplica.numbers;
import static io.joinreach.client.FakeReplica.numbersBelow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ReplicasTest {
  private FakeReplica first;
  private FakeReplica second;
  private JoinReachClient client;
  private RemoteIndex index;

  /** The replicas start on versions of their own, so that an answer shows which one gave it. */
  @BeforeEach
  void connectToBoth() throws IOException, InterruptedException {
    first = new FakeReplica();
    second = new FakeReplica();
    second.version = "v2";
    client =
        JoinReachClient.builder(first.address(), second.address())
            .retryFor(OneReplica.PATIENCE)
            .build();
    index = client.index();
    eventually(() -> versionsAnswering().size() == 2);
  }

  @AfterEach
  void disconnect() {
    client.close();
    first.close();
    second.close();
  }

  private Set<String> versionsAnswering() {
    Supplier<String> ask = () -> index.idsOf(List.of()).version();
    return Stream.generate(ask).limit(6).collect(Collectors.toSet());
  }

  @Test
  void streamsAlternate() {
    for (int call = 0; call < 10; call++) {
      assertThat(index.list(numbersBelow(1)).toList()).containsExactly("0");
    }
    assertThat(first.lists).hasSize(5);
    assertThat(second.lists).hasSize(5);
  }

  @Test
  void smallCallsReachBoth() throws InterruptedException {
    Set<String> versions = new HashSet<>();
    eventually(() -> versions.add(index.count(numbersBelow(1)).version()) && versions.size() == 2);
  }

  @Test
  void unhealthyReplicaGetsNoCallsUntilItRecovers() throws InterruptedException {
    first.serving(false);
    eventually(() -> versionsAnswering().equals(Set.of("v2")));
    first.serving(true);
    eventually(() -> versionsAnswering().size() == 2);
  }

  @Test
  void pinnedCallsFindTheReplicaThatHasTheirVersion() {
    for (String version : List.of("v1", "v1", "v2", "v2", "v1")) {
      RemoteIndex pinned = index.withVersion(version);
      assertThat(pinned.count(numbersBelow(1)).version()).isEqualTo(version);
      assertThat(pinned.idsOf(List.of()).version()).isEqualTo(version);
      try (ResultStream<String> stream = pinned.list(numbersBelow(1))) {
        assertThat(stream.version()).isEqualTo(version);
      }
    }
    assertThatThrownBy(() -> index.withVersion("v0").count(numbersBelow(1)))
        .isInstanceOf(JoinReachException.StaleVersion.class);
  }

  @Test
  void refusalComesAfterAskingEachReplicaOnce() {
    first.resolves.set(0);
    second.resolves.set(0);
    assertThatThrownBy(index.withVersion("v0")::pinned)
        .isInstanceOf(JoinReachException.StaleVersion.class);
    assertThat(List.of(first.resolves.get(), second.resolves.get())).containsExactly(1, 1);
  }

  @Test
  void unknownNameInThePinnedVersionIsNotAskedAgain() {
    second.version = "v1";
    first.unknown = Set.of("7");
    second.unknown = Set.of("7");
    int before = first.resolves.get() + second.resolves.get();
    assertThatThrownBy(() -> index.withVersion("v1").idsOf(List.of("7")))
        .isInstanceOf(JoinReachException.NotFound.class);
    assertThat(first.resolves.get() + second.resolves.get()).isEqualTo(before + 1);
  }

  @Test
  void longListFindsTheVersionThatHasAllItsNames() {
    first.maxQueries = 5;
    second.maxQueries = 5;
    first.unknown = Set.of("17");
    for (int call = 0; call < 4; call++) {
      assertThat(index.idsOf(numbers(0, 23)))
          .isEqualTo(new Versioned<>(IntStream.range(0, 23).boxed().toList(), "v2"));
      assertThat(index.idsOf(List.of("17")).version()).isEqualTo("v2");
    }
    second.unknown = Set.of("2");
    assertThatThrownBy(() -> index.idsOf(numbers(0, 23)))
        .isInstanceOf(JoinReachException.NotFound.class);
  }

  @Test
  void replicaOfAnOlderReleaseIsPassedOver() {
    first.listFault = batches -> Status.UNIMPLEMENTED.asRuntimeException();
    for (int call = 0; call < 4; call++) {
      assertThat(index.list(numbersBelow(3)).toList()).isEqualTo(numbers(0, 3));
    }
  }

  @Test
  void replicaThatEndsOneCallIsAskedAgainBeforeAnothersRefusalStands() {
    first.listFault =
        batches -> first.lists.size() == 1 ? Status.UNAVAILABLE.asRuntimeException() : null;
    assertThat(index.withVersion("v1").list(numbersBelow(3)).toList()).isEqualTo(numbers(0, 3));
  }

  @Test
  void replicaThatIsDownDelaysNoRefusalAndIsAskedAsSoonAsItIsBack() throws Exception {
    try (var untiring =
        JoinReachClient.builder(first.address(), second.address())
            .retryFor(Duration.ofDays(1))
            .build()) {
      RemoteIndex pinned = untiring.index().withVersion("v1");
      first.kill();
      assertThatThrownBy(() -> pinned.count(numbersBelow(1)))
          .isInstanceOf(JoinReachException.StaleVersion.class);
      first.restart();
      assertThat(pinned.count(numbersBelow(1)).version()).isEqualTo("v1");
    }
  }

  @Test
  void addressThatSaysNothingTurnsNoRefusalIntoATimeout() throws IOException {
    try (var silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        var other =
            JoinReachClient.connect("127.0.0.1:" + silent.getLocalPort(), first.address())) {
      RemoteIndex gone = other.index().withVersion("v0").withTimeout(Duration.ofSeconds(15));
      for (int call = 0; call < 20; call++) {
        assertThatThrownBy(gone::pinned).isInstanceOf(JoinReachException.StaleVersion.class);
      }
    }
  }

  @Test
  void connectionThatAServerRetiresIsLetGoAndReplacedWithoutAFailure() throws Exception {
    first.kill();
    first.connectionAgeSeconds = 1;
    first.restart();
    int before = first.connectionsEnded.get();
    RemoteIndex pinned = index.withVersion("v1");
    eventually(() -> {
      assertThat(pinned.count(numbersBelow(2)).value()).isEqualTo(2);
      assertThat(pinned.list(numbersBelow(2)).toList()).isEqualTo(numbers(0, 2));
      return first.connectionsEnded.get() >= before + 2;
    });
    eventually(() -> versionsAnswering().size() == 2);
  }

  @Test
  void firstCallOfAClientFindsItsReplica() {
    for (String version : List.of("v1", "v2", "v1", "v2")) {
      try (var fresh = JoinReachClient.connect(first.address(), second.address())) {
        assertThat(fresh.index().withVersion(version).count(numbersBelow(1)).version())
            .isEqualTo(version);
      }
    }
  }

  @Test
  void streamMovesToTheReplicaThatIsLeft() {
    int count = 3_000_000;
    second.version = first.version;
    first.batchSize = 10_000;
    second.batchSize = 7_000;
    int next = 0;
    try (ResultStream<String> stream = index.list(numbersBelow(count))) {
      (first.lists.isEmpty() ? second : first).kill();
      for (String name : stream) {
        if (Integer.parseInt(name) != next++) {
          throw new AssertionError(name + " in place of " + (next - 1));
        }
      }
    }
    assertThat(next).isEqualTo(count);
    assertThat(first.lists).hasSize(1);
    assertThat(second.lists).hasSize(1);
  }

  @Test
  void callsGoOnWhileAReplicaIsDownAndUseItAgainAfterwards() throws Exception {
    first.kill();
    assertThat(index.list(numbersBelow(25)).toList()).isEqualTo(numbers(0, 25));
    assertThat(index.count(numbersBelow(1)).version()).isEqualTo("v2");
    first.restart();
    eventually(() -> versionsAnswering().size() == 2);
  }

  @Test
  void reloadOfJustOneReplicaIsRefused() {
    assertThatIllegalStateException().isThrownBy(client::reload).withMessageContaining("in turn");
  }
}

package io.joinreach.client;

import static io.joinreach.client.FakeReplica.STALL;
import static io.joinreach.client.FakeReplica.eventually;
import static io.joinreach.client.FakeReplica.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.v1.ResolveResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResolveTest extends OneReplica {
  private static List<Integer> idsBelow(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  @Test
  void longListGoesInPartsThatADefaultServerTakes() {
    server.maxQueries = 10_000;
    assertThat(index.withVersion("v1").namesOf(idsBelow(25_000)))
        .isEqualTo(new Versioned<>(numbers(0, 25_000), "v1"));
    assertThat(server.resolves).hasValue(3);
  }

  @Test
  void partsShrinkToWhatTheServerTakes() {
    server.maxQueries = 7;
    assertThat(index.idsOf(numbers(0, 100))).isEqualTo(new Versioned<>(idsBelow(100), "v1"));
  }

  @Test
  void nameThatIsTooLargeAloneFailsTheCall() {
    assertThatThrownBy(() -> index.idsOf(List.of("1", "2", "3".repeat(2 << 20), "4")))
        .isInstanceOf(JoinReachException.LimitExceeded.class);
  }

  @Test
  void partsNeverMixVersions() {
    server.maxQueries = 5;
    server.onResolved =
        response -> {
          server.version = response.getVersion() + "+";
          return response;
        };
    assertThatThrownBy(() -> index.idsOf(numbers(0, 10)))
        .isInstanceOf(JoinReachException.StaleVersion.class);
    server.ignoresPins = true;
    assertThatThrownBy(() -> index.idsOf(numbers(0, 10))).hasMessageContaining("another version");
  }

  @Test
  void swapBetweenPartsFailsOnlyACallerWhoPinned() {
    server.maxQueries = 5;
    server.onResolved =
        response -> {
          server.version = response.getIdsList().contains(5) ? "v2" : server.version;
          return response;
        };
    assertThatThrownBy(() -> index.withVersion("v1").idsOf(numbers(0, 20)))
        .isInstanceOf(JoinReachException.StaleVersion.class);
    server.version = "v1";
    assertThat(index.idsOf(numbers(0, 23))).isEqualTo(new Versioned<>(idsBelow(23), "v2"));
  }

  @Test
  void shortResponseIsNotBelieved() {
    server.onResolved = ResolveResponse.Builder::clearIds;
    assertThatThrownBy(() -> index.idsOf(numbers(0, 3)))
        .hasMessage("the server resolved 0 of 3 vertices");
  }

  @Test
  void cancellingReachesALaterPart() throws InterruptedException {
    List<String> names = new ArrayList<>(numbers(0, 10_000));
    names.add(STALL);
    var slow = index.async().idsOf(names);
    eventually(() -> server.resolves.get() == 2);
    slow.cancel(false);
    eventually(() -> server.cancellations.get() == 1);
  }
}

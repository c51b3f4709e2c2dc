package io.joinreach.cli.clients;

import static io.joinreach.cli.testing.Fixtures.chainName;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.client.JoinReachClient;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import java.time.Duration;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Questions with known answers, for the index of {@code Fixtures.chain}. */
final class Chains {
  /** Its whole answer is larger than every buffer between a server and a reader that waits. */
  static final int LONG = 600_000;

  private Chains() {}

  /** A client that outwaits a busy machine. */
  static JoinReachClient.Builder patientClient(String... addresses) {
    return JoinReachClient.builder(addresses).retryFor(Duration.ofMinutes(1));
  }

  static Query first(int count) {
    return Query.predecessorsOf(chainName(count - 1));
  }

  /** The same set as {@link #first}, in a chain that is longer. */
  static Query firstByExpression(int count) {
    return Query.where("not succ(order, $next)").param("next", chainName(count));
  }

  /** Asserts that the names are the first {@code count} of the chain, each once. */
  static void assertFirst(int count, Iterable<String> names) {
    BitSet seen = new BitSet();
    int results = 0;
    for (String name : names) {
      seen.set(Integer.parseInt(name, name.lastIndexOf('-') + 1, name.length(), 10));
      results++;
    }
    assertThat(results).as("results").isEqualTo(count);
    assertThat(seen.nextClearBit(0)).as("the first that is missing").isEqualTo(count);
  }

  /** Puts many small calls in flight, runs the event, and checks every answer. */
  static void assertCountsAround(RemoteIndex index, int calls, Runnable event) {
    var counts =
        IntStream.range(0, calls).mapToObj(n -> index.async().count(first(n + 1))).toList();
    event.run();
    for (int n = 0; n < calls; n++) {
      assertThat(counts.get(n).join().value()).isEqualTo(n + 1);
    }
  }
}

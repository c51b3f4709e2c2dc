package io.joinreach.cli.clients;

import static io.joinreach.cli.clients.Chains.LONG;
import static io.joinreach.cli.clients.Chains.assertCountsAround;
import static io.joinreach.cli.clients.Chains.assertFirst;
import static io.joinreach.cli.clients.Chains.first;
import static io.joinreach.cli.clients.Chains.firstByExpression;
import static io.joinreach.cli.clients.Chains.patientClient;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.ResultStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a client of two replica processes may expect, whatever balances its calls. */
@Tag("external")
@Timeout(600)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FailoverContract {
  Replicas replicas;
  JoinReachClient client;
  RemoteIndex chain;

  /** The addresses that a client is given. */
  abstract String[] entrance(Path folder) throws Exception;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    replicas = new Replicas(Fixtures.chain(folder, LONG));
    client = patientClient(entrance(folder)).build();
    chain = client.index();
  }

  @AfterAll
  void stop() throws Exception {
    try (Replicas _ = replicas;
        JoinReachClient _ = client) {
      // Closes whichever was started.
    }
  }

  @Test
  void killingAReplicaInMidStreamLosesAndRepeatsNothing() throws Exception {
    Query ordered = first(LONG).orderByDescending("order").limit(LONG - 1);
    for (Query query : List.of(first(LONG), ordered, firstByExpression(LONG - 1))) {
      List<String> undisturbed = chain.list(query).toList();
      int victim;
      try (ResultStream<String> stream = chain.list(query)) {
        victim = replicas.streaming();
        replicas.kill(victim);
        assertThat(stream.toList().equals(undisturbed)).as("the same, in order").isTrue();
        assertThat(stream.nextPageToken().isPresent()).isEqualTo(query.equals(ordered));
      }
      replicas.restart(victim);
    }
    assertFirst(LONG, chain.list(first(LONG)));
  }

  @Test
  void killingEachReplicaInTurnFailsNoSmallCall() throws Exception {
    for (int victim : new int[] {0, 1}) {
      assertCountsAround(chain, 100_000, () -> replicas.kill(victim));
      replicas.restart(victim);
    }
  }

  @Test
  void drainingReplicaFinishesItsStreamAndNewCallsGoElsewhere() throws Exception {
    try (ResultStream<String> stream = chain.list(first(LONG))) {
      int leaving = replicas.streaming();
      Process process = replicas.drain(leaving);
      for (int round = 0; round < 20; round++) {
        assertCountsAround(chain, 1_000, () -> assertFirst(5, chain.list(first(5))));
      }
      assertFirst(LONG, stream);
      assertThat(Launcher.waitFor(process)).isZero();
      replicas.restart(leaving);
    }
  }
}

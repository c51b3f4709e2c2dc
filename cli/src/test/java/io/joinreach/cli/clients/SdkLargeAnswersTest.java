package io.joinreach.cli.clients;

import static io.joinreach.cli.clients.Chains.assertCountsAround;
import static io.joinreach.cli.clients.Chains.assertFirst;
import static io.joinreach.cli.clients.Chains.first;
import static io.joinreach.cli.clients.Chains.firstByExpression;
import static io.joinreach.cli.clients.Chains.patientClient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Page;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.ResultStream;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.Limit;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pages, long streams and slow readers, against a real server with tight limits. */
@Timeout(300)
class SdkLargeAnswersTest {
  private static final int LENGTH = 300_000;

  private static JoinReachServer server;
  private static JoinReachClient client;
  private static RemoteIndex chain;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    server =
        JoinReachServer.start(
            Fixtures.serving(Fixtures.chain(folder, LENGTH))
                .limit(Limit.MAX_IDLE_SECONDS, 1)
                .limit(Limit.MAX_BATCH_SIZE, 20)
                .build());
    client = patientClient(server.address()).build();
    chain = client.index();
  }

  @AfterAll
  static void stop() {
    client.close();
    server.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {99, 100, 101})
  void limitOfAHundredLeavesATokenOnlyIfMoreRemain(int count) {
    Query query = first(count).limit(100);
    ResultStream<String> stream = chain.list(query);
    Page<String> page = chain.page(query);
    List<String> names = new ArrayList<>(stream.toList());
    assertThat(names).hasSize(Math.min(count, 100)).isEqualTo(page.results());
    assertThat(stream.nextPageToken().isPresent()).isEqualTo(count > 100);
    assertThat(page.nextPageToken()).isEqualTo(stream.nextPageToken());
    page.nextPageToken().ifPresent(token -> names.addAll(chain.page(query.after(token)).results()));
    assertFirst(count, names);
  }

  @Test
  void pageThatIsFullGoesOnAsAStream() {
    Page<String> page = chain.page(first(LENGTH));
    List<String> names = new ArrayList<>(page.results());
    chain.list(first(LENGTH).after(page.nextPageToken().orElseThrow())).forEach(names::add);
    assertFirst(LENGTH, names);
  }

  @Test
  void readerThatPausesPastTheIdleLimitStillGetsEverything() throws InterruptedException {
    try (ResultStream<String> stream = chain.list(first(LENGTH))) {
      Thread.sleep(3_500);
      assertFirst(LENGTH, stream);
    }
  }

  @Test
  void expressionThatTheServerDropsForIdlenessIsResumed() throws InterruptedException {
    try (ResultStream<String> stream = chain.list(firstByExpression(LENGTH - 1))) {
      Thread.sleep(3_500);
      assertFirst(LENGTH - 1, stream);
    }
  }

  @Test
  void deadlineInMidStreamIsAFailure() {
    RemoteIndex hurried = chain.withTimeout(Duration.ofMillis(300));
    assertThatThrownBy(
            () -> {
              try (ResultStream<String> stream = hurried.list(first(LENGTH))) {
                Thread.sleep(600);
                stream.toList();
              }
            })
        .isInstanceOf(JoinReachException.DeadlineExceeded.class);
  }

  @Test
  void idsResolveThoughTheyPassTheDefaultLimitAndTheServers() {
    RemoteIndex pinned = chain.pinned();
    Query query = first(12_000);
    List<Integer> ids = pinned.listIds(query).toList();
    List<String> names = pinned.namesOf(ids).value();
    assertThat(names).hasSize(12_000).isEqualTo(pinned.list(query).toList());
    assertThat(pinned.idsOf(names).value()).isEqualTo(ids);
  }

  @Test
  void batchesShrinkToTheServersLimit() {
    assertCountsAround(chain, 2_000, () -> {});
  }
}

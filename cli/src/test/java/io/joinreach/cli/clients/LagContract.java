package io.joinreach.cli.clients;

import static io.joinreach.cli.clients.Chains.assertFirst;
import static io.joinreach.cli.clients.Chains.first;
import static io.joinreach.cli.clients.Chains.firstByExpression;
import static io.joinreach.cli.clients.Chains.patientClient;
import static io.joinreach.cli.testing.Fixtures.chainName;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Page;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.SelectedRow;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a client may expect of two replicas in the middle of a rollout, whatever balances its calls.
 * One is ahead: its "chain" is longer, and it alone has the index "demo".
 */
@Timeout(300)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LagContract {
  private static final int SHORTER = 50;
  static final int LONGER = 100;

  private JoinReachServer behind;
  private JoinReachServer ahead;
  private String older;
  private String newer;
  private JoinReachClient client;
  private RemoteIndex chain;

  /** The addresses that a client is given. */
  abstract String[] entrance(String[] replicas, Path folder) throws Exception;

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    Path late = Files.createDirectory(folder.resolve("behind"));
    Path early = Files.createDirectory(folder.resolve("ahead"));
    Fixtures.chain(late, SHORTER);
    Fixtures.chain(early, LONGER);
    Fixtures.labelledDemo(early);
    behind = serve(late);
    ahead = serve(early);
    older = versionAt(behind);
    newer = versionAt(ahead);
    String[] replicas = {behind.address(), ahead.address()};
    client = patientClient(entrance(replicas, folder)).build();
    chain = client.index("chain");
  }

  private static JoinReachServer serve(Path folder) throws IOException {
    return JoinReachServer.start(Fixtures.serving(folder).limit(Limit.MAX_BATCH_SIZE, 20).build());
  }

  private static String versionAt(JoinReachServer server) {
    try (JoinReachClient direct = patientClient(server.address()).build()) {
      return direct.index("chain").idsOf(List.of()).version();
    }
  }

  @AfterAll
  void stop() {
    try (JoinReachServer _ = behind;
        JoinReachServer _ = ahead;
        JoinReachClient _ = client) {
      // Closes whichever was started.
    }
  }

  /** Callers that take each other's turns leave none of them a lucky round robin. */
  static void inACrowd(Runnable caller) {
    try (ExecutorService threads = Executors.newFixedThreadPool(8)) {
      Stream.generate(() -> CompletableFuture.runAsync(caller, threads))
          .limit(24)
          .toList()
          .forEach(CompletableFuture::join);
    }
  }

  private static List<String> names(int count) {
    return IntStream.range(0, count).mapToObj(Fixtures::chainName).toList();
  }

  /** Asks in every way about the end of a chain, which only the given version can answer. */
  private static void assertEveryCallAnswers(RemoteIndex index, int length, String version) {
    Query all = first(length);
    String last = chainName(length - 1);
    assertFirst(length, index.list(all));
    assertThat(index.listIds(all).toList()).hasSize(length);
    assertFirst(length, index.page(all).results());
    assertThat(index.async().pageOfIds(all).join().version()).isEqualTo(version);
    assertThat(index.count(all).value()).isEqualTo(length);
    assertThat(index.check(chainName(0), last).value()).isTrue();
    assertThat(index.select(all, List.of("order")).results()).hasSize(length);
    assertThat(index.explain(chainName(0), last).getVersion()).isEqualTo(version);
    assertThat(index.explainMembership(firstByExpression(1), last).version()).isEqualTo(version);
    assertThat(index.idsOf(names(length)).version()).isEqualTo(version);
  }

  @Test
  void indexThatOneReplicaHasAnswersEveryCall() {
    RemoteIndex demo = client.index("demo");
    Query tls = Query.predecessorsOf("tls");
    inACrowd(() -> {
      List<String> answer = demo.list(tls).toList();
      assertThat(answer).contains("tls", "reports");
      assertThat(demo.page(tls).results()).isEqualTo(answer);
      assertThat(demo.async().count(tls).join().value()).isEqualTo(answer.size());
      assertThat(demo.select(tls, List.of("label")).results()).hasSameSizeAs(answer);
      assertThat(demo.search("sq", 5).value().getFirst().getVertex()).isEqualTo("db-driver");
      assertThat(demo.explain("reports", "tls").getReaches()).isTrue();
      assertThat(demo.pinned().namesOf(demo.idsOf(List.of("db")).value()).value())
          .containsExactly("db-driver");
    });
  }

  @Test
  void indexThatOneReplicaHasIsDescribed() {
    inACrowd(() -> assertThat(client.describe("demo").getPropertiesCount()).isEqualTo(2));
  }

  @Test
  void vertexThatOneReplicaHasAnswersEveryCall() {
    inACrowd(() -> assertEveryCallAnswers(chain, LONGER, newer));
  }

  @Test
  void pinOfEitherVersionAnswersEveryCall() {
    inACrowd(() -> {
      assertEveryCallAnswers(chain.withVersion(older), SHORTER, older);
      assertEveryCallAnswers(chain.withVersion(newer), LONGER, newer);
      assertThat(chain.withVersion(older).search("a-name", 100).value()).hasSize(SHORTER);
    });
  }

  @Test
  void idsOfALongListAreOfOneVersion() {
    inACrowd(() -> {
      var ids = chain.idsOf(names(SHORTER));
      assertThat(chain.withVersion(ids.version()).namesOf(ids.value()).value())
          .isEqualTo(names(SHORTER));
    });
  }

  @Test
  void tokenFindsItsVersionInEveryCall() {
    Query ordered = first(SHORTER).orderBy("order");
    List<String> rest = names(SHORTER).subList(10, SHORTER);
    inACrowd(() -> {
      Page<String> page = chain.page(ordered.limit(10));
      Query after = ordered.after(page.nextPageToken().orElseThrow());
      assertThat(chain.page(after).version()).isEqualTo(page.version());
      assertThat(chain.list(after).toList()).isEqualTo(rest);
      assertThat(chain.select(after, List.of()).results())
          .extracting(SelectedRow::vertex)
          .isEqualTo(rest);
    });
  }

  @Test
  void batchedCallsForBothVersionsEachFindTheirs() {
    List<RemoteIndex> pins = List.of(chain.withVersion(older), chain.withVersion(newer), chain);
    var counts =
        IntStream.range(0, 3_000)
            .mapToObj(n -> pins.get(n % 3).async().count(first(n % 3 == 0 ? SHORTER : LONGER)))
            .toList();
    for (int n = 0; n < counts.size(); n++) {
      assertThat(counts.get(n).join().version()).isEqualTo(n % 3 == 0 ? older : newer);
    }
  }

  @Test
  void refusalIsThatOfTheReplicaThatGotFurthest() {
    Query typo = Query.predecessorsOf("tlss");
    inACrowd(() -> {
      assertThatThrownBy(() -> client.index("demo").count(typo))
          .isInstanceOfSatisfying(
              JoinReachException.NotFound.class, e -> assertThat(e.nearMatches()).contains("tls"));
      assertRefused(Reason.REASON_UNKNOWN_VERTEX, chain.withVersion(older), first(LONGER));
      assertRefused(Reason.REASON_STALE_VERSION, client.index("demo").withVersion(older), typo);
      assertRefused(Reason.REASON_UNKNOWN_INDEX, client.index("nowhere"), typo);
    });
  }

  private static void assertRefused(Reason reason, RemoteIndex index, Query query) {
    assertThatThrownBy(() -> index.list(query))
        .isInstanceOfSatisfying(
            JoinReachException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}

package io.joinreach.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Page;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.Versioned;
import io.joinreach.server.JoinReachServer;
import io.joinreach.v1.ExplainResponse;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.Reason;
import io.joinreach.v1.ReloadOutcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every question of the SDK, put to a real server of the demo's index. */
@Timeout(300)
class SdkQuestionsTest {
  private static final Query STALE = Query.predecessorsOf("tls");

  private static JoinReachServer server;
  private static JoinReachClient client;
  private static RemoteIndex demo;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    server = Fixtures.serve(Fixtures.demo(folder));
    client = JoinReachClient.connect(server.address());
    demo = client.index("demo");
  }

  @AfterAll
  static void stop() {
    client.close();
    server.close();
  }

  static Stream<Arguments> questions() {
    return Stream.of(
        Arguments.of(STALE.orderBy("built"), "db-driver reports billing checkout tls"),
        Arguments.of(
            STALE.excludeSelf().orderByDescending("built"), "checkout billing reports db-driver"),
        Arguments.of(STALE.bound("built", "2025-02-17").orderBy("built"), "db-driver reports"),
        Arguments.of(Query.successorsOf("billing").in("built", "auth"), "auth"),
        Arguments.of(Query.successorsOf("reports").orderBy("built"), "reports tls"),
        Arguments.of(
            Query.successors().in("depends", "reports").any("built").orderBy("built"),
            "db-driver reports tls"),
        Arguments.of(Query.predecessors().any("depends").in("built", "markdown"), "markdown"));
  }

  @ParameterizedTest
  @MethodSource("questions")
  void everyWayOfAskingGivesTheAnswer(Query query, String answer) {
    List<String> names = List.of(answer.split(" "));
    RemoteIndex pinned = demo.pinned();
    List<Integer> ids = pinned.idsOf(names).value();
    assertThat(demo.list(query).toList()).isEqualTo(names);
    assertThat(demo.page(query).results()).isEqualTo(names);
    assertThat(demo.async().page(query).join().results()).isEqualTo(names);
    assertThat(pinned.listIds(query).toList()).isEqualTo(ids);
    assertThat(pinned.pageOfIds(query).results()).isEqualTo(ids);
    assertThat(pinned.namesOf(ids).value()).isEqualTo(names);
    assertThat(demo.count(query.limit(1)).value()).isEqualTo(names.size());
  }

  @Test
  void idsStandForNamesInAPinnedIndex() {
    Versioned<List<Integer>> ids = demo.idsOf(List.of("reports", "tls"));
    RemoteIndex pinned = demo.withVersion(ids.version());
    int reports = ids.value().get(0);
    int tls = ids.value().get(1);
    assertThat(pinned.check(reports, tls).value()).isTrue();
    assertThat(pinned.check(tls, reports).value()).isFalse();
    assertThat(pinned.page(Query.predecessorsOf(tls).in("built", reports)).results())
        .containsOnly("db-driver", "reports");
    assertThat(pinned.list(Query.successorsOf(reports)).toList()).containsOnly("reports", "tls");
    assertThatThrownBy(() -> demo.check(reports, tls))
        .isInstanceOf(JoinReachException.InvalidQuery.class);
  }

  @Test
  void checkAndExplainAgree() {
    assertThat(demo.check("reports", "tls").value()).isTrue();
    assertThat(demo.check("auth", "tls").value()).isFalse();
    ExplainResponse why = demo.explain("auth", "tls");
    assertThat(why.getReaches()).isFalse();
    assertThat(why.getGraphs(0).getPathList()).containsExactly("auth", "http-client", "tls");
    assertThat(why.getGraphs(1).getReaches()).isFalse();
  }

  @Test
  void indexesAreListedWithTheVersionThatAnswers() {
    IndexInfo info = client.listIndexes().get(0);
    assertThat(info.getName()).isEqualTo("demo");
    assertThat(info.getGraphsList()).map(GraphInfo::getName).containsExactly("depends", "built");
    assertThat(client.index().count(STALE)).isEqualTo(new Versioned<>(5L, info.getVersion()));
  }

  @Test
  void errorsAreAlikeOnBothLanes() {
    assertRefused(client.index("demos"), STALE, Reason.REASON_UNKNOWN_INDEX);
    assertRefused(demo, STALE.any("owners"), Reason.REASON_UNKNOWN_GRAPH);
    assertRefused(demo, STALE.bound("built", "soon"), Reason.REASON_INVALID_QUERY);
    assertRefused(demo, STALE.after("junk"), Reason.REASON_INVALID_PAGE_TOKEN);
    assertRefused(demo.withVersion("0"), STALE, Reason.REASON_STALE_VERSION);
    assertRefused(demo, Query.successorsOf("x".repeat(70_000)), Reason.REASON_LIMIT_EXCEEDED);
    assertRefused(demo, Query.successorsOf("biling"), Reason.REASON_UNKNOWN_VERTEX);
    assertThatThrownBy(() -> demo.list(Query.successorsOf("biling")))
        .isInstanceOfSatisfying(
            JoinReachException.NotFound.class,
            e -> assertThat(e.nearMatches()).startsWith("billing"));
  }

  private static void assertRefused(RemoteIndex index, Query query, Reason reason) {
    assertThatThrownBy(() -> index.list(query))
        .isInstanceOfSatisfying(
            JoinReachException.class,
            listed -> {
              assertThat(listed.reason()).isEqualTo(reason);
              assertThatThrownBy(() -> index.page(query))
                  .hasSameClassAs(listed)
                  .hasMessage(listed.getMessage());
            });
  }

  @Test
  void reloadSwapsAndEndsPinsButNotTokens(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("demo.jri");
    var options = Fixtures.serving(folder).pollInterval(Duration.ofHours(1)).build();
    try (JoinReachServer empty = JoinReachServer.start(options);
        JoinReachClient admin = JoinReachClient.connect(empty.address())) {
      assertThat(admin.listIndexes()).isEmpty();
      Fixtures.demo(folder);
      assertThat(admin.reload().get(0).getOutcome()).isEqualTo(ReloadOutcome.RELOAD_OUTCOME_LOADED);
      RemoteIndex pinned = admin.index().pinned();
      Page<String> page = admin.index().page(STALE.limit(1));

      Cli.run(Fixtures.indexDemo(file, "rebuilt.csv")).succeeded();
      String version = admin.reload("demo").get(0).getVersion();
      assertThat(admin.index().count(STALE)).isEqualTo(new Versioned<>(3L, version));
      assertRefused(pinned, STALE, Reason.REASON_STALE_VERSION);
      Query rest = STALE.after(page.nextPageToken().orElseThrow());
      assertThat(admin.index().page(rest).version()).isEqualTo(page.version());
      assertThat(admin.index().list(rest).toList()).hasSize(4);

      Files.writeString(file, "not an index");
      assertThat(admin.reload().get(0).getOutcome()).isEqualTo(ReloadOutcome.RELOAD_OUTCOME_FAILED);
      assertThat(admin.listIndexes().get(0).getLastLoadError()).isNotEmpty();
    }
  }
}

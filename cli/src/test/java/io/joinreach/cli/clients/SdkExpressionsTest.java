package io.joinreach.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Page;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.SelectedRow;
import io.joinreach.client.Versioned;
import io.joinreach.server.JoinReachServer;
import io.joinreach.v1.MembershipExplanation;
import io.joinreach.v1.Reason;
import io.joinreach.v1.SearchMatch;
import io.joinreach.v1.TermExplanation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Expressions, columns and the search, put to a real server of the demo's index. */
@Timeout(300)
class SdkExpressionsTest {
  private static final Query UNPATCHED =
      Query.where("pred(depends, $lib) and built <= $day")
          .param("lib", "tls")
          .param("day", "2025-02-17");

  @TempDir static Path folder;
  private static JoinReachServer server;
  private static JoinReachClient client;
  private static RemoteIndex demo;

  @BeforeAll
  static void serve() throws Exception {
    server = Fixtures.serve(Fixtures.labelledDemo(folder));
    client = JoinReachClient.connect(server.address());
    demo = client.index();
  }

  @AfterAll
  static void stop() {
    client.close();
    server.close();
  }

  @Test
  void anExpressionGoesWhereverAQueryDoes() {
    Query ordered = UNPATCHED.orderByDescending("built");
    assertThat(demo.list(ordered).toList()).containsExactly("reports", "db-driver");
    assertThat(demo.page(ordered).results()).containsExactly("reports", "db-driver");
    assertThat(demo.async().count(ordered).join().value()).isEqualTo(2);

    RemoteIndex pinned = demo.pinned();
    List<Integer> ids = pinned.listIds(ordered).toList();
    Query users = Query.where("pred(depends, $p, 1)").paramIds("p", ids).excludeSelf();
    assertThat(pinned.list(users).toList()).containsExactly("billing");
    assertThatThrownBy(() -> demo.count(users)).isInstanceOf(JoinReachException.InvalidQuery.class);
  }

  @Test
  void selectGivesRowsAndATokenForAnyCall() {
    Query ordered = UNPATCHED.orderBy("built");
    Page<SelectedRow> page = demo.select(ordered.limit(1), List.of("label", "alias"));
    assertThat(page.results()).extracting(SelectedRow::vertex).containsExactly("db-driver");
    assertThat(page.results().getFirst().show())
        .containsExactly(
            entry("label", List.of("Database driver")), entry("alias", List.of("db", "sql")));

    Query rest = ordered.after(page.nextPageToken().orElseThrow());
    assertThat(demo.list(rest).toList()).containsExactly("reports");
    assertThat(demo.async().select(rest, List.of("alias")).join().results())
        .containsExactly(new SelectedRow("reports", Map.of("alias", List.of())));
  }

  @Test
  void searchAndExplanationGiveTheServersMessages() {
    assertThat(demo.search("data", 5).value())
        .extracting(SearchMatch::getVertex)
        .containsExactly("db-driver");
    Versioned<MembershipExplanation> why = demo.explainMembership(UNPATCHED, "billing");
    assertThat(why.value().getTermsList())
        .extracting(TermExplanation::getHolds)
        .containsExactly(false, true, false);
    assertThat(why.version()).isEqualTo(demo.count(UNPATCHED).version());
  }

  @Test
  void aFutureFailsWithTheTypedExceptionItself() {
    Throwable failure = demo.async().select(UNPATCHED, List.of("lable")).handle((_, e) -> e).join();
    assertThat(failure)
        .isInstanceOfSatisfying(
            JoinReachException.InvalidQuery.class,
            e -> assertThat(e.reason()).isEqualTo(Reason.REASON_UNKNOWN_PROPERTY));
  }

  @Test
  void callsWaitForAServerThatRestarts() throws Exception {
    JoinReachServer first = Fixtures.serve(folder);
    int port = first.port();
    try (JoinReachClient patient = Chains.patientClient(first.address()).build()) {
      first.close();
      var count = patient.index().async().count(UNPATCHED);
      var rows = patient.index().async().select(UNPATCHED, List.of("label"));
      try (var _ = JoinReachServer.start(Fixtures.serving(folder).port(port).build())) {
        assertThat(count.join().value()).isEqualTo(2);
        assertThat(rows.join().results()).hasSize(2);
      }
    }
  }
}

package io.joinreach.embedded;

import static io.joinreach.embedded.Packages.USERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.joinreach.embedded.RefusedQuestionException.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AskingTest {
  private static final int MANY = 5000;

  @TempDir static Path folder;
  private static LocalIndex index;
  private static LocalIndex large;

  @BeforeAll
  static void open() throws IOException {
    Packages.small().write(folder.resolve("small.jri"));
    Packages.writeUsers(folder.resolve("large.jri"), "p", MANY - 1);
    index = LocalIndex.open(folder.resolve("small.jri"));
    large = LocalIndex.open(folder.resolve("large.jri"));
  }

  @AfterAll
  static void close() {
    index.close();
    large.close();
  }

  @Test
  void aQuestionHasAnOrderALimitAndMayLeaveOutItsOwnVertices() {
    assertThat(index.list(USERS.orderBy("built")))
        .containsExactly("http", "shop", "tls", "blog", "db");
    Where newest = USERS.excludeSelf().orderByDescending("built").limit(2);
    assertThat(index.list(newest)).containsExactly("blog", "shop");
    assertThat(index.count(newest)).isEqualTo(4);
  }

  @Test
  void parametersAreValuesAndNeverSyntax() {
    Where prepared = Where.of("pred(depends, $of) and team = $team").with("team", "web");
    assertThat(index.list(prepared.with("of", "db"))).containsExactly("shop");
    assertThat(index.count(prepared.with("of", Set.of("db", "blog")))).isEqualTo(2);
    assertThat(index.list(prepared.with("of", "db").with("of"))).isEmpty();
    assertThat(refusal(() -> index.list(prepared.with("of", "db) or (all"))).subject())
        .isEqualTo("db) or (all");
    assertThatIllegalArgumentException().isThrownBy(() -> prepared.with("$of", "db"));
  }

  @Test
  void questionsAreValues() {
    Where one = Where.of("$a or $b").with("a", "x").with("b", "y", "z");
    Where other = Where.of("$a or $b").with("b", List.of("y", "z")).with("a", "x");
    assertThat(one).isEqualTo(other).hasSameHashCodeAs(other).isNotEqualTo(other.limit(1));
    assertThat(one).hasToString("$a or $b with {a=[x], b=[y, z]}");
  }

  @Test
  void aPageHasItsColumnsAndATokenForTheRest() {
    Where ordered = USERS.orderBy("built").limit(2);
    ResultPage first = index.page(ordered, "team", "built");
    assertThat(first.results()).containsExactly("http", "shop");
    assertThat(first.column("team")).containsExactly(List.of(), List.of("sales", "web"));
    assertThat(first.column("built")).containsExactly(List.of("2025-01-10"), List.of("2025-02-01"));
    assertThat(first.version()).isEqualTo(index.version());
    assertThatIllegalArgumentException().isThrownBy(() -> first.column("label"));

    ResultPage rest = index.page(ordered.limit(3).after(first.nextPageToken().orElseThrow()));
    assertThat(rest.results()).containsExactly("tls", "blog", "db");
    assertThat(rest.nextPageToken()).isEmpty();
    assertThat(large.page(USERS).results()).hasSize(1000);
  }

  @Test
  void oneVertexOrPairIsTestedByNameOrLabel() {
    assertThat(index.contains(USERS, "blog")).isTrue();
    assertThat(index.contains(USERS, "docs")).isFalse();
    assertThat(index.contains(USERS, "Transport security")).isTrue();
    assertThat(index.contains(USERS.excludeSelf(), "tls")).isFalse();
    assertThat(index.contains(USERS.excludeSelf(), "db")).isTrue();
    assertThat(index.check("shop", "Transport security")).isTrue();
    assertThat(index.check("blog", "tls")).as("blog was built later").isFalse();
  }

  @Test
  void anExplanationHasEachTermWithItsEvidence() {
    Rationale rationale =
        index.explain(Where.of("pred(depends, tls) and built < 2025-03-10"), "blog");
    assertThat(rationale.isMember()).isFalse();
    assertThat(rationale.clauses())
        .extracting(Rationale.Clause::depth, Rationale.Clause::holds, Rationale.Clause::values)
        .containsExactly(
            tuple(0, false, List.of()),
            tuple(1, true, List.of()),
            tuple(1, false, List.of("2025-04-01")));
    assertThat(rationale.toString().lines())
        .startsWith("blog is not in the answer")
        .contains("  yes pred(depends, tls); depends: blog -> http -> tls");
    assertThat(index.explain(Where.of("pred(tls)"), "shop").clauses().getFirst().routes())
        .extracting(Rationale.Route::graph, route -> route.path().size(), Rationale.Route::toScore)
        .containsExactly(
            tuple("depends", 3, Optional.empty()), tuple("built", 0, Optional.of("2025-03-10")));
  }

  @Test
  void aSearchCoversNamesAndLabels() {
    assertThat(index.search("t", 10))
        .extracting(PrefixMatch::vertex, PrefixMatch::property)
        .containsExactly(tuple("tls", Optional.empty()));
    assertThat(index.search("trans", 10))
        .extracting(PrefixMatch::vertex, PrefixMatch::text, PrefixMatch::property)
        .containsExactly(tuple("tls", "Transport security", Optional.of("label")));
    assertThat(large.search("p499", Integer.MAX_VALUE)).hasSize(10);
  }

  @Test
  void theDescriptionNamesAllThatCanBeAsked() throws IOException {
    IndexInfo info = index.describe();
    assertThat(info.version()).isEqualTo(index.version());
    assertThat(info.byteSize()).isEqualTo(Files.size(folder.resolve("small.jri")));
    assertThat(info.vertexCount()).isEqualTo(6);
    assertThat(List.of(info.graphs(), info.rankings(), info.reversedRankings(), info.properties()))
        .containsExactly(List.of("depends"), List.of("built"), List.of(), List.of("label", "team"));
  }

  @Test
  void idsAreForAPinnedIndexOnly() {
    try (PinnedIndex pinned = index.pinned()) {
      Where byId = Where.of("pred(depends, $of)").withIds("of", pinned.idOf("db"));
      assertThat(Arrays.stream(pinned.listIds(byId)).mapToObj(pinned::nameOf))
          .containsExactlyInAnyOrder("db", "shop");
      assertThat(pinned.contains(byId, pinned.idOf("shop"))).isTrue();
      assertThat(pinned.check(pinned.idOf("http"), pinned.idOf("tls"))).isTrue();
      assertThat(refusal(() -> pinned.nameOf(6)).fault()).isEqualTo(Fault.UNKNOWN_VERTEX);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> index.count(byId.with("other", "tls")))
          .withMessageContaining("pinned()");
      assertThat(index.count(byId.with("of", "db"))).isEqualTo(2);
    }
  }

  @Test
  void everyWayOfAskingRefusesWithTheFaultItsSubjectAndSuggestions() {
    List<Consumer<Where>> ways =
        List.of(
            index::list,
            index::count,
            index::page,
            where -> index.stream(where).close(),
            where -> index.contains(where, "shop"),
            where -> index.explain(where, "shop"));
    for (Consumer<Where> way : ways) {
      assertRefused(way, "pred(depends, tsl)", Fault.UNKNOWN_VERTEX, "tsl", "tls");
      assertRefused(way, "Web", Fault.AMBIGUOUS_VERTEX, "Web", "blog");
      assertRefused(way, "pred(depend, tls)", Fault.UNKNOWN_GRAPH, "depend", "depends");
      assertRefused(way, "taem = web", Fault.UNKNOWN_PROPERTY, "taem", "team");
      assertRefused(way, "$off", Fault.UNKNOWN_PARAMETER, "off", "of");
      RefusedQuestionException syntax = refusal(() -> way.accept(Where.of("shop) and (db")));
      assertThat(syntax.fault()).isEqualTo(Fault.INVALID);
      assertThat(syntax).hasMessageContaining("^");
    }
    assertThat(refusal(() -> index.page(USERS.after("x"))).fault()).isEqualTo(Fault.BAD_PAGE_TOKEN);
  }

  @Test
  void moreStreamsThanThereAreSeatsKeepTheirOwnPlaces() {
    List<String> expected = large.list(USERS);
    List<Stream<String>> streams =
        Stream.generate(() -> large.stream(USERS)).limit(AskerPool.SEATS + 3).toList();
    assertThat(large.count(USERS)).isEqualTo(MANY);
    for (Stream<String> stream : streams) {
      assertThat(stream.toList()).isEqualTo(expected);
    }
  }

  @Test
  void anActionMayAskAndMayFail() {
    List<Long> counts = new ArrayList<>();
    Where users = Where.of("pred(depends, $of)");
    index.forEach(USERS.orderBy("built"), name -> counts.add(index.count(users.with("of", name))));
    assertThat(counts).containsExactly(3L, 1L, 5L, 1L, 2L);
    assertThatThrownBy(() -> index.forEach(USERS, Integer::valueOf))
        .isInstanceOf(NumberFormatException.class);
    assertThat(index.list(USERS)).hasSize(5);
  }

  @Test
  void anInterruptEndsALongAnswerAndNoOther() {
    List<String> taken = new ArrayList<>();
    Consumer<String> interrupting =
        name -> {
          taken.add(name);
          Thread.currentThread().interrupt();
        };
    for (ThrowingCallable reading :
        List.<ThrowingCallable>of(
            () -> large.forEach(USERS, interrupting),
            () -> large.stream(USERS).forEach(interrupting))) {
      taken.clear();
      try {
        assertThatThrownBy(reading).isInstanceOf(CancellationException.class);
        assertThat(CompletableFuture.supplyAsync(() -> large.list(USERS)).join()).hasSize(MANY);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(taken).hasSizeBetween(1, MANY / 2);
      assertThat(large.list(USERS)).hasSize(MANY);
    }
  }

  private static void assertRefused(
      Consumer<Where> way, String expression, Fault fault, String subject, String suggestion) {
    RefusedQuestionException refusal =
        refusal(() -> way.accept(Where.of(expression).with("of", "db")));
    assertThat(refusal.fault()).isEqualTo(fault);
    assertThat(refusal.subject()).isEqualTo(subject);
    assertThat(refusal.suggestions()).contains(suggestion);
  }

  private static RefusedQuestionException refusal(ThrowingCallable question) {
    return catchThrowableOfType(RefusedQuestionException.class, question);
  }
}

package io.joinreach.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.name.NameMap;
import io.joinreach.core.query.Index;
import io.joinreach.core.verify.DeepVerifier;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexBuilderTest {
  private static final Where ALL = Where.of("all");

  @TempDir Path folder;
  private final IndexBuilder builder = new IndexBuilder();

  @Test
  void theSameCallsGiveTheSameFileHoweverOftenItIsWritten() throws IOException {
    IndexBuilder twice = Packages.small();
    String version = twice.write(folder.resolve("a.jri"));
    assertThat(twice.write(folder.resolve("b.jri"))).isEqualTo(version);
    Packages.small().write(folder.resolve("c.jri"));
    assertThat(folder.resolve("c.jri")).hasSameBinaryContentAs(folder.resolve("a.jri"));
  }

  @Test
  void theFileIsOfFormatTwoAndServesAServerAndADeepCheck() throws Exception {
    Path file = folder.resolve("users.jri");
    Packages.writeUsers(file, "p", 50);
    assertThat(Files.readAllBytes(file)[Long.BYTES]).isEqualTo((byte) 2);
    try (Index index = Index.openVerified(file);
        NameMap names = index.openNameMap(folder)) {
      assertThat(index.names().name(names.find("p17"))).isEqualTo("p17");
      assertThat(names.find("p50")).isEqualTo(-1);
      assertThat(DeepVerifier.verify(index, 20, 1, _ -> {}).results()).isPositive();
    }
  }

  @Test
  void numbersOfEveryTypeAreComparedExactly() throws IOException {
    builder.graph("g").vertex("unranked");
    builder
        .ranking("r")
        .score("max", Long.MAX_VALUE)
        .score("tenth", 0.1)
        .score("huge", new BigDecimal("1e40"))
        .score("below max", Long.MAX_VALUE - 1)
        .score("negative", -3)
        .score("negative", -3.0);
    try (LocalIndex index = open()) {
      ResultPage page = index.page(ALL.orderBy("r"), "r");
      assertThat(page.results())
          .containsExactly("negative", "tenth", "below max", "max", "huge", "unranked");
      assertThat(page.column("r")).startsWith(List.of("-3"), List.of("0.1")).endsWith(List.of());
    }
  }

  @Test
  void daysAndTimesShareARanking() throws IOException {
    builder
        .ranking("r")
        .score("noon", Instant.parse("2025-03-01T12:00:00.5Z"))
        .score("next", LocalDate.of(2025, 3, 2))
        .score("day", LocalDate.of(2025, 3, 1));
    try (LocalIndex index = open()) {
      assertThat(index.page(Where.of("r <= 2025-03-01").orderBy("r"), "r").column("r"))
          .containsExactly(List.of("2025-03-01T00:00:00Z"), List.of("2025-03-01T12:00:00.500Z"));
    }
  }

  @Test
  void aReversedRankingOfVersionsStartsWithTheNewest() throws IOException {
    builder.ranking("r").version("a", "1.9.0").version("b", "1.10.2").reversed();
    builder.ranking("r").version("c", "1.10.2-rc.1");
    try (LocalIndex index = open()) {
      assertThat(index.list(ALL.orderBy("r"))).containsExactly("b", "c", "a");
      assertThat(index.describe().reversedRankings()).containsExactly("r");
    }
  }

  @Test
  void unlistedVerticesLieOnPathsButInNoAnswer() throws IOException {
    IndexBuilder listing = Packages.small().listOnly(List.of("shop")).listOnly(List.of("blog"));
    try (LocalIndex index = open(listing)) {
      assertThat(index.list(Packages.USERS)).containsExactlyInAnyOrder("shop", "blog");
      assertThat(index.contains(Packages.USERS, "http")).isFalse();
    }
    try (LocalIndex index = open(Packages.small().listOnly(List.of()))) {
      assertThat(index.count(Packages.USERS)).isZero();
    }
  }

  @Test
  void aDirectionThatWasNotBuiltIsRefused() throws IOException {
    try (LocalIndex index = open(Packages.small().onlySuccessors())) {
      assertThat(index.list(Where.of("succ(depends, db)"))).containsExactlyInAnyOrder("db", "tls");
      assertThatThrownBy(() -> index.list(Packages.USERS))
          .isInstanceOf(RefusedQuestionException.class)
          .hasMessageContaining("built without predecessors");
    }
    try (LocalIndex index = open(Packages.small().onlyPredecessors())) {
      IndexInfo info = index.describe();
      assertThat(List.of(info.hasPredecessors(), info.hasSuccessors()))
          .containsExactly(true, false);
    }
  }

  @Test
  void graphsRankingsAndPropertiesMayBeEmpty() throws IOException {
    builder.graph("g");
    builder.ranking("r");
    builder.property("p");
    try (LocalIndex index = open()) {
      assertThat(index.describe().vertexCount()).isZero();
      assertThat(index.list(Where.of("pred(g, all) or r > 3").orderBy("r"))).isEmpty();
    }
    IndexBuilder partly = Packages.small();
    partly.graph("g");
    partly.ranking("r");
    try (LocalIndex index = open(partly)) {
      assertThat(index.list(Where.of("pred(g, tls) and not r > 3"))).containsExactly("tls");
    }
  }

  @Test
  void spellingsOfOneNameAreOneVertexOrGraph() throws IOException {
    builder.graph("r\u00e9seau").arc("a", "caf\u00e9");
    builder.graph("re\u0301seau").arc("cafe\u0301", "b");
    try (LocalIndex index = open()) {
      assertThat(index.describe().graphs()).containsExactly("r\u00e9seau");
      assertThat(index.check("a", "b")).isTrue();
    }
  }

  @Test
  void aBadNameIsRefusedAndAddsNothing() throws IOException {
    GraphBuilder graph = builder.graph("g").arc("x".repeat(65_535), "\uD83D\uDE00");
    refuses(() -> graph.arc("a", ""), "the name of a vertex is empty");
    refuses(() -> graph.arc("a", "é".repeat(32_768)), "longer than the limit of 65535 bytes");
    refuses(() -> graph.arc("a", "b\uD83D"), "half of a surrogate pair at index 1");
    refuses(() -> builder.ranking(""), "the name of a graph, ranking or property is empty");
    refuses(
        () -> builder.property("p").value("\uD83D\uDE00", "v".repeat(300_000)),
        "the value of a property");
    try (LocalIndex index = open()) {
      assertThat(index.describe().vertexCount()).isEqualTo(2);
    }
  }

  @Test
  void aBadScoreIsRefusedAndAddsNothing() throws IOException {
    RankingBuilder size = builder.ranking("size").score("a", 1);
    refuses(() -> size.score("a", 2), "the score of \"a\" in \"size\" is given as 1 and as 2");
    refuses(() -> size.score("b", Double.NaN), "is NaN; give a finite number");
    refuses(() -> size.score("b", new BigDecimal("7".repeat(10_001))), "limit of 10000 digits");
    refuses(() -> size.score("b", LocalDate.EPOCH), "is a date, and those before it are numbers");
    refuses(() -> size.version("b", "latest"), "write it like 1.10.2");
    refuses(() -> builder.ranking("at").score("b", Instant.MAX), "outside the years 0 to 9999");
    try (LocalIndex index = open()) {
      assertThat(index.page(ALL, "size").column("size")).containsExactly(List.of("1"));
    }
  }

  @Test
  void graphsRankingsAndPropertiesCannotShareAName() {
    IndexBuilder small = Packages.small();
    refuses(() -> small.ranking("depends"), "\"depends\" is already the name of a graph");
    refuses(() -> small.property("built"), "\"built\" is already the name of a ranking");
    refuses(() -> small.graph("team"), "\"team\" is already the name of a property");
  }

  @Test
  void propertiesAndListsAddNoVertex() {
    IndexBuilder small = Packages.small();
    String message = "no graph or ranking has the vertex \"tsl\"; add it to one first";
    refuses(() -> small.property("team").value("tsl", "core"), message);
    refuses(() -> small.listOnly(List.of("shop", "tsl")), message);
  }

  @Test
  void anIndexNeedsAGraphAndTakesNothingOnceWritten() throws IOException {
    builder.property("p");
    assertThatIllegalStateException()
        .isThrownBy(this::open)
        .withMessage("there is nothing to index; add a graph or a ranking");
    GraphBuilder graph = builder.graph("g").arc("a", "b");
    open().close();
    assertThatIllegalStateException()
        .isThrownBy(() -> graph.arc("b", "c"))
        .withMessageContaining("use a new IndexBuilder");
  }

  @Test
  void aFailedBuildLeavesTheOldFileAndMayBeTriedAgain() throws IOException {
    Path file = folder.resolve("packages.jri");
    Packages.writeUsers(file, "old", 3);
    byte[] old = Files.readAllBytes(file);
    IndexBuilder small = Packages.small();
    assertThatThrownBy(() -> small.write(folder.resolve("missing/packages.jri")))
        .hasMessageContaining("its folder does not exist");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> small.write(file)).isInstanceOf(InterruptedIOException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(file).hasBinaryContent(old);
    assertThat(folder.toFile().list()).containsExactly("packages.jri");
    try (LocalIndex index = open(small)) {
      assertThat(index.check("shop", "tls")).isTrue();
    }
  }

  private LocalIndex open() throws IOException {
    return open(builder);
  }

  private LocalIndex open(IndexBuilder filled) throws IOException {
    filled.write(folder.resolve("built.jri"));
    return LocalIndex.open(folder.resolve("built.jri"));
  }

  private static void refuses(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}

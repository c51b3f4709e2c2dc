package io.joinreach.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is refused before any connection is made. */
class ArgumentsTest {
  private static final Query QUERY = Query.predecessorsOf("a");

  private final JoinReachClient.Builder builder = JoinReachClient.builder("localhost:1");

  @ParameterizedTest
  @ValueSource(strings = {"localhost:1", "127.0.0.1:65535", "[::1]:50051", "a-b_c.d:80"})
  void addressIsAHostAndAPort(String address) {
    assertThat(Address.parse(address)).hasToString(address);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "host", "host:", ":1", "h:0", "h:65536", "::1:80", "grpc://h:1"})
  void otherAddressesAreRefused(String address) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JoinReachClient.builder(address))
        .withMessageContaining("HOST:PORT");
  }

  @Test
  void valuesThatTheWireWouldReadAsOthersAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> QUERY.limit(0));
    assertThatIllegalArgumentException().isThrownBy(() -> QUERY.after(""));
    assertThatIllegalArgumentException().isThrownBy(() -> QUERY.orderBy(""));
    assertThatIllegalArgumentException().isThrownBy(() -> QUERY.in("g", -1));
    assertThatIllegalArgumentException().isThrownBy(() -> QUERY.in("g", "a\ud800"));
    assertThatIllegalArgumentException().isThrownBy(() -> Query.successorsOf("\udc00a"));
    assertThat(Query.successorsOf("🐢").message().getQuery().getVertex()).isEqualTo("🐢");
  }

  @Test
  void expressionsTakeParametersAndOtherQueriesTargets() {
    Query where = Query.where("$p");
    assertThat(where.param("p", "a").param("p", "b", "c"))
        .isEqualTo(where.param("p", List.of("b", "c")));
    assertThatIllegalStateException()
        .isThrownBy(() -> where.any("g"))
        .withMessageContaining("no targets");
    assertThatIllegalStateException()
        .isThrownBy(() -> QUERY.param("p", "a"))
        .withMessageContaining("Query.where");
    assertThatIllegalArgumentException().isThrownBy(() -> where.param("p", "a\ud800"));
    assertThatIllegalArgumentException().isThrownBy(() -> where.paramIds("p", List.of(-1)));
  }

  @Test
  void queriesAreValues() {
    Query narrowed = QUERY.bound("size", 5).limit(3);
    assertThat(QUERY).isEqualTo(Query.predecessorsOf("a")).isNotEqualTo(narrowed);
    assertThat(narrowed).isEqualTo(QUERY.limit(3).bound("size", "5"));
  }

  @Test
  void badSettingsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(JoinReachClient::builder);
    assertThatIllegalArgumentException().isThrownBy(() -> builder.timeout(Duration.ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.token(""));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.retryFor(Duration.ofDays(-1)));
  }

  @Test
  void badCertificateFilesAreNamed(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("ca.pem");
    assertThatThrownBy(() -> builder.trust(file))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("ca.pem");
    Files.writeString(file, "not PEM");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.trust(file).build())
        .withMessageContaining("ca.pem");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.clientCertificate(file, file).build())
        .withMessageContaining("ca.pem");
  }
}

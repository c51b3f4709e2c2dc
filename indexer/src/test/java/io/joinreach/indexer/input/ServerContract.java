package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.DatabaseServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What holds for a database behind a login and a network. */
@Tag("external")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ServerContract extends DatabaseContract {
  DatabaseServer server;

  abstract DatabaseServer start() throws Exception;

  /** A query of this many arcs, which the server makes as they are fetched. */
  abstract String chain(long arcs);

  @BeforeAll
  void startServer() throws Exception {
    server = start();
  }

  @AfterAll
  void stopServer() throws IOException {
    server.close();
  }

  @Override
  String url() {
    return server.url();
  }

  @Override
  Connection connect() throws SQLException {
    return server.connect();
  }

  private Inputs.Result readAt(String url, Map<String, String> environment, String... flags)
      throws InputException {
    InputSpec spec = with(InputSpec.graph("g", new DatabaseUrl(url)), "--sql " + chain(1));
    List<String> said = new ArrayList<>();
    Inputs.Result result =
        Inputs.read(List.of(with(spec, flags)), null, true, environment, said::add);
    assertThat(said + " " + result.readings() + spec).doesNotContain("s3cret");
    return result;
  }

  @Test
  void aPasswordMayComeFromAFileTheEnvironmentOrTheUrl() throws Exception {
    String encoded = java.net.URLEncoder.encode(DatabaseServer.PASSWORD, UTF_8);
    String beforeHost =
        url()
            .replace("jdbc:", "")
            .replace("//", "//reader:" + encoded + "@")
            .replace("?user=reader", "");
    for (Inputs.Result result :
        List.of(
            readAt(url(), Map.of(), "--password-file " + file(DatabaseServer.PASSWORD + "\r\n")),
            readAt(
                url(),
                Map.of(
                    "PGPASSWORD", DatabaseServer.PASSWORD, "MYSQL_PWD", DatabaseServer.PASSWORD)),
            readAt(beforeHost, Map.of()))) {
      assertThat(new Read(result).graph()).isEqualTo("1>0");
    }
  }

  @Test
  void aRefusedLoginIsNamedWithoutItsPassword() throws Exception {
    assertThatThrownBy(() -> readAt(url() + "&password=s3cret-typo", Map.of()))
        .hasMessageContainingAll("the login was refused", "--password-file g=FILE")
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
    assertRefused(() -> readAt(url(), Map.of()), "the login was refused");
    String closed = url().replace(":" + server.port(), ":" + DatabaseServer.freePort());
    for (String faulty : List.of(closed, url().replace(":" + server.port(), ":x"))) {
      assertThatThrownBy(() -> readAt(faulty + "&password=s3cret", Map.of()))
          .hasMessageContaining("cannot connect")
          .hasMessageNotContaining("s3cret");
    }
  }

  @Test
  void aConnectionThatIsLostHalfwayIsNoShorterGraph() throws Exception {
    try (ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread relay = Thread.ofPlatform().start(() -> relayTheFirstMegabyte(door));
      String through = url().replace(":" + server.port(), ":" + door.getLocalPort());
      InputSpec spec =
          with(InputSpec.graph("g", new DatabaseUrl(through)), "--sql " + chain(1_000_000));
      assertThatThrownBy(() -> read(spec))
          .hasMessageMatching("(?s).*/test:\\d{5}: the connection was lost.*");
      relay.join();
    }
  }

  private void relayTheFirstMegabyte(ServerSocket door) {
    try (Socket client = door.accept();
        Socket database = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      Thread.ofPlatform()
          .daemon()
          .start(
              new FutureTask<>(
                  () -> client.getInputStream().transferTo(database.getOutputStream())));
      byte[] buffer = new byte[1 << 12];
      for (int sent = 0, read = 0; read >= 0 && sent < 1 << 20; sent += read) {
        client.getOutputStream().write(buffer, 0, read);
        read = database.getInputStream().read(buffer);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** No heap holds this result, so the error in its first rows is met only if they are streamed. */
  @Test
  void rowsAreStreamedAndAnErrorDoesNotWaitForTheRest() {
    assertRefused(
        () -> read(graphOf("--sql " + chain(100_000_000_000L), "--columns id,absent")),
        "no column \"absent\"");
  }
}

package io.joinreach.client;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The application's JVM takes its names from a file, and caches them for a second. */
@Timeout(120)
@EnabledOnOs(OS.LINUX) // Others have just one loopback address.
class NameChangeTest {
  private static final String NAME = "replicas.test";

  @TempDir Path folder;
  private FakeReplica old;
  private FakeReplica added;
  private ChildJvm application;

  @BeforeEach
  void start() throws IOException {
    old = new FakeReplica("127.0.0.2", 0);
    added = new FakeReplica("127.0.0.3", old.port());
    added.version = "v2";
    Path security =
        Files.writeString(
            folder.resolve("java.security"),
            "networkaddress.cache.ttl=1\nnetworkaddress.cache.negative.ttl=1\n");
    application =
        new ChildJvm(
            NAME + ":" + old.port(),
            "-Djdk.net.hosts.file=" + folder.resolve("hosts"),
            "-Djava.security.properties=" + security,
            "-cp",
            System.getProperty("java.class.path"));
  }

  @AfterEach
  void stop() {
    application.close();
    old.close();
    added.close();
  }

  private void point(String... ips) throws IOException {
    var lines = Stream.of(ips).map(ip -> ip + " " + NAME).toList();
    Files.move(Files.write(folder.resolve("next"), lines), folder.resolve("hosts"), ATOMIC_MOVE);
  }

  /** Calls for well under the JVM's default of 30 seconds, until just these versions answer. */
  private void assertSoonAnsweredBy(String... versions) throws Exception {
    Set<String> answering = new HashSet<>();
    for (int round = 0; round < 100 && !answering.equals(Set.of(versions)); round++) {
      Thread.sleep(100);
      answering.clear();
      for (int call = 0; call < 4; call++) {
        answering.add(application.call());
      }
    }
    assertThat(answering).containsExactlyInAnyOrder(versions);
  }

  @Test
  void callOutlivesAMoveThatTheJvmLearnsOfLate() throws Exception {
    point("127.0.0.2");
    assertThat(application.call()).isEqualTo("v1");
    old.kill();
    application.ask();
    // By now the SDK has asked for the name, and has been given the old address.
    Thread.sleep(300);
    point("127.0.0.3");
    assertThat(application.answer()).isEqualTo("v2");
  }

  @Test
  void callLeavesAnAddressThatSaysNothingWhenTheNameMoves() throws Exception {
    point("127.0.0.4");
    try (var silent = new ServerSocket(old.port(), 50, InetAddress.getByName("127.0.0.4"))) {
      application.ask();
      try (var unused = silent.accept()) {
        point("127.0.0.3");
        assertThat(application.answer()).isEqualTo("v2");
      }
    }
  }

  @Test
  void addedReplicaGetsCallsAndRemovedOneNone() throws Exception {
    point("127.0.0.2");
    assertThat(application.call()).isEqualTo("v1");
    point("127.0.0.2", "127.0.0.3");
    assertSoonAnsweredBy("v1", "v2");
    point("127.0.0.3");
    assertSoonAnsweredBy("v2");
  }

  @Test
  void nameThatStopsResolvingKeepsItsAddresses() throws Exception {
    point("127.0.0.2");
    assertThat(application.call()).isEqualTo("v1");
    point();
    old.kill();
    application.ask();
    Thread.sleep(2_200);
    old.restart();
    assertThat(application.answer()).isEqualTo("v1");
  }
}

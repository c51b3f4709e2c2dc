package io.joinreach.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Launcher.Served;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Two server processes of one index. */
final class Replicas implements AutoCloseable {
  private static final Pattern METRICS_ADDRESS = Pattern.compile("metrics.*(127\\.0\\.0\\.1:\\d+)");
  private static final Pattern OPEN_STREAMS = Pattern.compile("(?m)^joinreach_open_streams (.+)");

  private final Path index;
  private final List<Served> servers = new ArrayList<>();

  Replicas(Path index) throws IOException {
    this.index = index;
    try {
      servers.add(start("0"));
      servers.add(start("0"));
    } catch (IOException | AssertionError e) {
      close();
      throw e;
    }
  }

  private Served start(String port) throws IOException {
    return Launcher.packaged()
        .serve(index, "--port", port, "--metrics-port", 0, "--warm-up-millis", 0);
  }

  String[] addresses() {
    return servers.stream().map(Served::address).toArray(String[]::new);
  }

  /** The number of the replica that is in the middle of the only list call there is. */
  int streaming() throws IOException, InterruptedException {
    while (true) {
      // Health watches count on both sides, and the streams of earlier small calls soon end.
      Thread.sleep(500);
      double difference = openStreams(servers.get(0)) - openStreams(servers.get(1));
      if (difference != 0) {
        return difference > 0 ? 0 : 1;
      }
    }
  }

  private static double openStreams(Served server) throws IOException {
    Matcher address = METRICS_ADDRESS.matcher(Files.readString(server.log()));
    assertThat(address.find()).as("the log names the address of the metrics").isTrue();
    URI metrics = URI.create("http://" + address.group(1) + "/metrics");
    try (InputStream in = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      Matcher gauge = OPEN_STREAMS.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      assertThat(gauge.find()).as("the metrics count open streams").isTrue();
      return Double.parseDouble(gauge.group(1));
    }
  }

  /** Sends SIGKILL, and waits for the process to end. */
  void kill(int replica) {
    servers.get(replica).process().destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM. */
  Process drain(int replica) {
    Process process = servers.get(replica).process();
    process.destroy();
    return process;
  }

  /** Starts a replica that has ended again, at the same address. */
  void restart(int replica) throws IOException {
    String address = servers.get(replica).address();
    servers.set(replica, start(address.substring(address.lastIndexOf(':') + 1))).close();
  }

  @Override
  public void close() throws IOException {
    for (Served server : servers) {
      server.close();
    }
  }
}

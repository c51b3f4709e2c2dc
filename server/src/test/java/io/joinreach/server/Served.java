package io.joinreach.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.server.options.Retention;
import io.joinreach.server.options.ServerOptions;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A real server on a free loopback port, with its log, its metrics and one client. */
final class Served implements AutoCloseable {
  final List<String> log = new CopyOnWriteArrayList<>();
  final JoinReachServer server;
  final Client client;

  Served(Path source) throws IOException {
    this(source, _ -> {});
  }

  Served(Path source, Consumer<ServerOptions.Builder> changes) throws IOException {
    ServerOptions.Builder options = options(source).metricsPort(0).logLines(log::add);
    changes.accept(options);
    server = JoinReachServer.start(options.build());
    client = new Client(server.port());
  }

  /** Nothing is retained, so that a version which stays mapped shows a reader or a leak. */
  static ServerOptions.Builder options(Path... sources) {
    return ServerOptions.serving(List.of(sources))
        .port(0)
        .threads(2)
        .retention(Retention.NONE)
        .warmUp(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .logLines(_ -> {});
  }

  String metrics() throws IOException {
    return metrics(server.metricsPort().orElseThrow());
  }

  static String metrics(int port) throws IOException {
    URI uri = URI.create("http://127.0.0.1:" + port + "/metrics");
    try (InputStream in = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  double metric(String series) throws IOException {
    return metric(metrics(), "joinreach_" + series);
  }

  /** The value of a series, or 0 while it does not exist. */
  static double metric(String page, String series) {
    return page.lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .sum();
  }

  void awaitVersion(Sample sample) throws Exception {
    await(
        "version " + sample.version(),
        () ->
            client.indexes().stream()
                .anyMatch(i ->
                    i.getVersion().equals(sample.version()) && i.getLastLoadError().isEmpty()));
  }

  void awaitLoadError(String part) throws Exception {
    await(
        "error " + part,
        () -> client.indexes().stream().anyMatch(i -> i.getLastLoadError().contains(part)));
  }

  void awaitLog(String part) throws Exception {
    await(part, () -> log.stream().anyMatch(line -> line.contains(part)));
  }

  void awaitMetric(String series, double value) throws Exception {
    await(series + " = " + value, () -> metric(series) == value);
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .as("wait for %s", what)
          .isLessThan(Duration.ofMinutes(1));
      Thread.sleep(5);
    }
  }

  @Override
  public void close() {
    client.close();
    server.close();
    assertThat(log).noneMatch(line -> line.contains("ERROR"));
  }
}

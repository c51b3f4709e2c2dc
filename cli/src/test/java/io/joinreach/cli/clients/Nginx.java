package io.joinreach.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;

/** Debian's nginx, which runs the example's configuration on free ports. */
final class Nginx implements AutoCloseable {
  private static final Path EXAMPLE = Path.of("../examples/nginx/nginx.conf");
  private static final Pattern ADDRESS = Pattern.compile("[\\d.]+\\.\\d+:\\d+");

  final String address;
  private final Process process;
  private final Path log;

  Nginx(Path folder, String firstReplica, String secondReplica)
      throws IOException, InterruptedException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    Path configuration =
        Files.writeString(
            folder.resolve("nginx.conf"),
            example(
                Map.of(
                    "127.0.0.1:50050", address,
                    "127.0.0.1:50051", firstReplica,
                    "127.0.0.1:50052", secondReplica)));
    log = folder.resolve("nginx.log");
    process =
        new ProcessBuilder(
                "/usr/sbin/nginx", "-p", folder + "/", "-e", "stderr", "-c", configuration + "")
            .redirectError(log.toFile())
            .start();
    while (!Files.exists(folder.resolve("nginx.pid"))) {
      assertThat(process.waitFor(Duration.ofMillis(20))).as(log()).isFalse();
    }
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  /** Replaces the addresses in one pass, since a free port may be one that the example names. */
  private static String example(Map<String, String> addresses) throws IOException {
    String text = Files.readString(EXAMPLE);
    assertThat(text).contains(addresses.keySet());
    return ADDRESS.matcher(text).replaceAll(found -> addresses.get(found.group()));
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}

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

/** An nginx process that runs the example's configuration on a free port. */
record Nginx(Process process, String address, Path log) implements AutoCloseable {
  private static final Path EXAMPLE = Path.of("../examples/nginx/nginx.conf");
  private static final Pattern ADDRESS = Pattern.compile("[\\d.]+\\.\\d+:\\d+");

  static Nginx before(String[] replicas, Path folder) throws IOException, InterruptedException {
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    Path configuration =
        Files.writeString(
            folder.resolve("nginx.conf"),
            example(
                Map.of(
                    "127.0.0.1:50050", address,
                    "127.0.0.1:50051", replicas[0],
                    "127.0.0.1:50052", replicas[1])));
    Path log = folder.resolve("nginx.log");
    Process process =
        new ProcessBuilder(
                "/usr/sbin/nginx", "-p", folder + "/", "-e", "stderr", "-c", configuration + "")
            .redirectError(log.toFile())
            .start();
    while (!Files.exists(folder.resolve("nginx.pid"))) {
      assertThat(process.waitFor(Duration.ofMillis(20))).as(Files.readString(log)).isFalse();
    }
    return new Nginx(process, address, log);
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

package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A gRPC server in a process of its own, on a free port of the loopback interface. */
public final class Service implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String HEAP = "256m";
  static final String READY = "listening on " + HOST + ":";

  private final Programs.Child child;
  private final int port;

  private Service(ProcessBuilder command, Settings settings) throws IOException {
    Path log = Files.createTempFile(settings.scratch(), "server", ".log");
    child = Programs.start(command.redirectError(Redirect.to(log.toFile())));
    String line = child.process().inputReader(StandardCharsets.UTF_8).readLine();
    if (line == null || !line.startsWith(READY)) {
      child.close();
      throw new IOException("a server did not start: " + line + "\n" + Files.readString(log));
    }
    port = Integer.parseInt(line.substring(READY.length()));
  }

  /** Runs {@code joinreach serve} with its defaults, in a heap of 256 MiB. */
  public static Service joinreach(Path index, Settings settings) throws IOException {
    List<String> arguments = List.of("serve", index.toString(), "--host", HOST, "--port", "0");
    return new Service(Programs.joinreach(settings, HEAP, arguments), settings);
  }

  /** Runs {@code joinreach serve} on a folder, with a given heap and limit on descriptors. */
  static Service confined(Path folder, String heap, int descriptors, Settings settings)
      throws IOException {
    List<String> arguments = List.of("serve", folder.toString(), "--host", HOST, "--port", "0");
    ProcessBuilder serve = Programs.joinreach(settings, heap, arguments);
    // This sets the hard limit too, up to which the JVM would raise the soft one.
    serve.command().addAll(0, List.of("sh", "-c", "ulimit -n $0 && exec \"$@\"", "" + descriptors));
    serve.environment().put("JOINREACH_SCRATCH_DIR", settings.scratch().toString());
    return new Service(serve, settings);
  }

  /** Runs a service that answers every request with an empty message. */
  static Service doingNothing(Settings settings) throws IOException {
    return baseline(List.of(), settings);
  }

  /** Runs a service that asks {@code original} each question once, and then repeats its bytes. */
  static Service replaying(Service original, Settings settings) throws IOException {
    return baseline(List.of(Integer.toString(original.port)), settings);
  }

  /** A baseline has the real server's heap and collector, not those of this JVM, its client. */
  private static Service baseline(List<String> arguments, Settings settings) throws IOException {
    ProcessBuilder jvm = Programs.jvm(BaselineServer.class, arguments);
    jvm.command().removeAll(ServerPart.CLIENT_FLAGS);
    jvm.command().replaceAll(flag -> flag.startsWith("-Xmx") ? "-Xmx" + HEAP : flag);
    return new Service(jvm, settings);
  }

  static InetSocketAddress address(int port) {
    return new InetSocketAddress(InetAddress.ofLiteral(HOST), port);
  }

  ProcessHandle process() {
    return child.process().toHandle();
  }

  public Client connect() {
    return new Client(port);
  }

  @Override
  public void close() {
    child.close();
  }
}

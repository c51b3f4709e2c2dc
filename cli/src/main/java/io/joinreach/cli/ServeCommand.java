package io.joinreach.cli;

import io.joinreach.cli.terminal.Terminal;
import io.joinreach.server.JoinReachServer;
import io.joinreach.server.options.ServerOptions;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Serve indexes over gRPC, and swap in new versions as their files change.",
    modelTransformer = ServeOptions.LimitFlags.class,
    footer = {
      "",
      "Every flag can come from the environment: --max-batch-size from JOINREACH_MAX_BATCH_SIZE.",
      "SIGTERM lets running calls finish.",
      "",
      "Examples:",
      "  joinreach serve deb.jri",
      "  joinreach serve /srv/indexes --port 0 --metrics-port 9464 --log-format json",
      "  joinreach serve /srv/indexes --host 0.0.0.0 \\",
      "      --tls-cert cert.pem --tls-key key.pem --token-file tokens"
    })
final class ServeCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR|FILE.jri",
      description =
          "Index files, and folders of them. Default: JOINREACH_SOURCES, a list like PATH.")
  List<Path> sources = new ArrayList<>();

  @Mixin ServeOptions options;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (ShutdownDrain drain = ShutdownDrain.install()) {
      VectorModule.load();
      try (JoinReachServer server = JoinReachServer.listen(serverOptions())) {
        drain.attach(server);
        if (server.load()) {
          terminal.println("listening on " + server.address());
          terminal.out().flush();
        }
        server.awaitTermination();
      }
    }
    return ExitCode.OK;
  }

  private ServerOptions serverOptions() {
    EnvironmentDefaults.apply(spec, terminal.environment());
    List<Path> served = sources.isEmpty() ? sourcesFromEnvironment() : sources;
    if (served.isEmpty()) {
      throw new UsageException("name an index file or a folder to serve");
    }
    try {
      return options.serving(served, spec).logLines(terminal.err()::println).build();
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  private List<Path> sourcesFromEnvironment() {
    String list = terminal.environment().getOrDefault("JOINREACH_SOURCES", "");
    return Arrays.stream(list.split(File.pathSeparator))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .toList();
  }
}

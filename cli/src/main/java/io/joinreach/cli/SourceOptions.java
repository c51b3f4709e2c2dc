package io.joinreach.cli;

import io.joinreach.cli.source.FileSource;
import io.joinreach.cli.source.ServerSource;
import io.joinreach.cli.source.ServerUrl;
import io.joinreach.cli.source.Source;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The first argument of every command that can ask a file or a server. */
final class SourceOptions {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "An index file, or grpc://HOST:PORT[/INDEX] (grpcs:// with TLS).")
  String source;

  @Mixin ConnectionOptions connection;

  /** What a command does with its source. */
  interface Use {
    /** Prints to {@code shown}, and returns the exit status. */
    int run(Source source, Terminal shown) throws IOException;
  }

  int use(Terminal terminal, Use use) throws IOException {
    if (ServerUrl.isMeant(source)) {
      ServerUrl url = Connector.parse(source);
      try (Source server =
          new ServerSource(Connector.connect(url, connection, terminal), url.index())) {
        return use.run(server, terminal);
      }
    }
    Path file = Path.of(source);
    if (ServerUrl.lacksScheme(source) && !Files.exists(file)) {
      throw new IOException(source + ": no such file\n  to ask a server, write grpc://" + source);
    }
    return GuardedRead.of(
        file,
        terminal,
        (guard, checked) -> {
          try (Source index = new FileSource(file, guard)) {
            return use.run(index, checked);
          }
        });
  }
}

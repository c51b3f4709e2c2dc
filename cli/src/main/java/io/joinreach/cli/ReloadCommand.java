package io.joinreach.cli;

import io.joinreach.cli.source.ServerCalls;
import io.joinreach.cli.source.ServerUrl;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Text;
import io.joinreach.client.JoinReachClient;
import io.joinreach.v1.ReloadOutcome;
import io.joinreach.v1.ReloadResult;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Make a server load changed index files now, and wait until they take traffic.",
      "Prints each index, its outcome and the version served. Fails if a file is refused."
    },
    footer = {
      "",
      "Examples:",
      "  joinreach reload grpc://127.0.0.1:50051",
      "  joinreach reload grpcs://localhost:50051/deb --tls-ca ca.pem --token-file admin-token"
    })
final class ReloadCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "SERVER",
      description = "grpc://HOST:PORT for all indexes, or grpc://HOST:PORT/INDEX for one.")
  String server;

  @Mixin ConnectionOptions connection;

  ReloadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    ServerUrl url = Connector.parse(server);
    int status = ExitCode.OK;
    try (JoinReachClient client = Connector.connect(url, connection, terminal)) {
      for (ReloadResult result : ServerCalls.call(() -> client.reload(url.index()))) {
        String outcome =
            result.getOutcome().name().replace("RELOAD_OUTCOME_", "").toLowerCase(Locale.ROOT);
        terminal.println(
            Text.field(result.getIndex()) + "\t" + outcome + "\t" + result.getVersion());
        if (result.getOutcome() == ReloadOutcome.RELOAD_OUTCOME_FAILED) {
          terminal.note("error: " + result.getError());
          status = ExitCode.SOFTWARE;
        }
      }
    }
    return status;
  }
}

package io.joinreach.cli.clients;

import java.nio.file.Path;

/** The client knows both replicas, and balances them itself. */
class RoundRobinIT extends FailoverContract {
  @Override
  String[] entrance(Path folder) {
    return replicas.addresses();
  }
}

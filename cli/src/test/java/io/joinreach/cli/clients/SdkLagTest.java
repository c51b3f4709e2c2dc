package io.joinreach.cli.clients;

import java.nio.file.Path;

/** The client knows both replicas, and goes from one to the other itself. */
class SdkLagTest extends LagContract {
  @Override
  String[] entrance(String[] replicas, Path folder) {
    return replicas;
  }
}

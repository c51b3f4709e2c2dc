package io.joinreach.cli;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import io.joinreach.server.JoinReachServer;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives the tests of a class a folder of indexes and a server of it, to ask both the same. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FileAndServer {
  Path folder;
  JoinReachServer server;

  /** Writes the indexes into {@link #folder}. */
  abstract void index() throws IOException;

  @BeforeAll
  void indexAndServe(@TempDir Path empty) throws IOException {
    folder = empty;
    index();
    server = Fixtures.serve(folder);
  }

  @AfterAll
  void stop() {
    server.close();
  }

  Outcome both(String command, String index, Object... args) {
    return Cli.runOnFileAndServer(command, folder.resolve(index + ".jri"), server, args);
  }
}

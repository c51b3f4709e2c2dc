package io.joinreach.server;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Gives the tests of a class one server of a small index called "sample", and its client. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OneSample {
  static final Sample SAMPLE = Sample.random(1, 200);

  Client client;
  private Served served;

  @BeforeAll
  void serve(@TempDir Path folder) throws Exception {
    served = new Served(SAMPLE.writeTo(folder.resolve("sample.jri")));
    client = served.client;
  }

  @AfterAll
  void stop() {
    served.close();
  }
}

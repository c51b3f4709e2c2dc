package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import java.io.IOException;
import java.util.List;

/** A part whose JVM is a client of the server, with a job for each served join. */
public interface ServerPart extends SuitePart {
  /** A small young generation keeps the client's own pauses out of the latencies. */
  List<String> CLIENT_FLAGS = List.of("-XX:+UseSerialGC", "-Xmn32m");

  @Override
  default List<String> jvmFlags() {
    return CLIENT_FLAGS;
  }

  @Override
  default List<String> jobs(Settings settings) throws IOException {
    return settings.servedJoins();
  }
}

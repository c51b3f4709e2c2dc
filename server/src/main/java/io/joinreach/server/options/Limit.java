package io.joinreach.server.options;

import java.util.Locale;

/** A bound on what clients can make the server hold or do. Each has a flag of the same name. */
public enum Limit {
  MAX_REQUEST_BYTES(4 << 20, "Size of one request message."),
  MAX_RESPONSE_BYTES(4 << 20, "Size of an Explain, Resolve, Search or Select response."),
  MAX_NAME_BYTES(65_535, "Length in UTF-8 of a name, bound or parameter's value in a request."),
  MAX_BATCH_SIZE(10_000, "Queries, pairs or names in one request message."),
  MAX_EXPLAIN_VERTICES(1_000_000, "Vertices that Explain may visit in one graph."),
  MAX_STREAMS_PER_CONNECTION(256, "Calls open at once on one connection."),
  MAX_CONNECTIONS(1024, "Connections open at once."),
  MAX_CONNECTION_AGE_SECONDS(300, "Time that a connection takes new calls; open ones finish."),
  MAX_SILENCE_SECONDS(80, "Time that a client's host may be silent, even to TCP's probes."),
  MAX_IDLE_SECONDS(600, "Time that a call may wait for its client to read or send."),
  MAX_STREAM_MEMORY_BYTES(
      Runtime.getRuntime().maxMemory() / 4,
      "Memory that all waiting calls hold together; by default a quarter of the heap.");

  private final long defaultValue;
  private final String description;

  Limit(long defaultValue, String description) {
    this.defaultValue = defaultValue;
    this.description = description;
  }

  /** The name in flags and errors, such as {@code max-batch-size}. */
  public String flag() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public long defaultValue() {
    return defaultValue;
  }

  /** One sentence for {@code --help}. */
  public String description() {
    return description;
  }

  /** The greatest value that can be set; the least is 1. */
  long ceiling() {
    return this == MAX_STREAM_MEMORY_BYTES ? Long.MAX_VALUE : Integer.MAX_VALUE;
  }
}

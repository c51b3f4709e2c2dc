package io.joinreach.server.options;

/** How the log is written. Either way an event is one line. */
public enum LogFormat {
  /** The time, the level, a message and {@code key=value} fields. */
  TEXT,
  /** One JSON object. */
  JSON
}

package io.joinreach.server.options;

import java.time.Duration;

/**
 * How long, and for whom, a replaced version goes on answering.
 *
 * @param period from the moment of its replacement; zero keeps none
 * @param maxBytes the scratch space that all replaced versions may take together
 * @param forPins whether a request's {@code version} reaches them, as a page token always does
 */
public record Retention(Duration period, long maxBytes, boolean forPins) {
  public static final Retention DEFAULT = new Retention(Duration.ofSeconds(60), 2L << 30, false);
  public static final Retention NONE = new Retention(Duration.ZERO, 0, false);

  public Retention {
    ServerOptions.requireRange("retain-seconds", period.toSeconds(), 0, Integer.MAX_VALUE);
    ServerOptions.requireRange("retain-bytes", maxBytes, 0, Long.MAX_VALUE);
  }
}

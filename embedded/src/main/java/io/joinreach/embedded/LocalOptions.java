package io.joinreach.embedded;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a {@link LocalIndex} holds its file. Immutable: each method returns new options. */
public final class LocalOptions {
  private static final Duration DEFAULT_POLL_INTERVAL = Duration.ofMillis(500);

  private final @Nullable Path scratchDirectory;
  private final Duration pollInterval;

  private LocalOptions(@Nullable Path scratchDirectory, Duration pollInterval) {
    this.scratchDirectory = scratchDirectory;
    this.pollInterval = pollInterval;
  }

  /** Private copies go to {@code java.io.tmpdir}, and a followed file is polled twice a second. */
  public static LocalOptions defaults() {
    return new LocalOptions(Path.of(System.getProperty("java.io.tmpdir")), DEFAULT_POLL_INTERVAL);
  }

  /** Keeps the private copy of each version in this folder, as a file without a name. */
  public LocalOptions copyTo(Path directory) {
    return new LocalOptions(Objects.requireNonNull(directory), pollInterval);
  }

  /**
   * Maps the file itself, which saves a copy and lets processes share its pages. Replace the file
   * only by a rename. Once it is written over, questions throw {@link java.io.UncheckedIOException}
   * until the index is refreshed, and one that is reading at that moment may crash the JVM. Looking
   * for such a write costs each question four system calls.
   */
  public LocalOptions mapInPlace() {
    return new LocalOptions(null, pollInterval);
  }

  /** Has {@link LocalIndex#follow} look at the file this often, at most once a millisecond. */
  public LocalOptions pollEvery(Duration interval) {
    if (interval.toMillis() < 1) {
      throw new IllegalArgumentException("the interval must be at least 1 ms: " + interval);
    }
    return new LocalOptions(scratchDirectory, interval);
  }

  /** Null if the file is mapped in place. */
  @Nullable Path scratchDirectory() {
    return scratchDirectory;
  }

  Duration pollInterval() {
    return pollInterval;
  }
}

package io.joinreach.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * An index file, open in this process. Open it once and share it between threads.
 *
 * {@snippet :
 * try (LocalIndex index = LocalIndex.follow(Path.of("packages.jri"))) {
 *   List<String> users = index.list(Where.of("pred(depends, $p)").with("p", "tls"));
 * }
 * }
 *
 * <p>Each version is copied to a private file and checked in full before it takes a question, so
 * nothing that is done to the file afterwards can change an answer.
 */
public final class LocalIndex extends IndexView {
  private final Follower follower;

  private LocalIndex(Follower follower) {
    this.follower = follower;
  }

  /**
   * Opens a file, and keeps to that version until {@link #refresh} is called.
   *
   * @throws IOException if the file is missing, damaged or of too new a format
   */
  public static LocalIndex open(Path file) throws IOException {
    return open(file, LocalOptions.defaults());
  }

  /** Like {@link #open(Path)}, with options. */
  public static LocalIndex open(Path file, LocalOptions options) throws IOException {
    return new LocalIndex(new Follower(file, options));
  }

  /**
   * Opens a file, and goes on to each version that replaces it. One daemon thread looks at all
   * followed files. A file that is refused shows in {@link #lastFailure}.
   *
   * @throws IOException if the file is missing, damaged or of too new a format at this moment
   */
  public static LocalIndex follow(Path file) throws IOException {
    return follow(file, LocalOptions.defaults());
  }

  /** Like {@link #follow(Path)}, with options. */
  public static LocalIndex follow(Path file, LocalOptions options) throws IOException {
    LocalIndex index = open(file, options);
    index.follower.startPolling();
    return index;
  }

  /**
   * Goes on to the version that the file has now. This is cheap if the file has not changed.
   *
   * @return whether that is another version
   * @throws IOException if the file is refused; the last good version then still answers
   */
  public boolean refresh() throws IOException {
    return follower.refresh();
  }

  /** Why the file was refused when it was last read. Empty if it was not. */
  public Optional<IOException> lastFailure() {
    return Optional.ofNullable(follower.failure());
  }

  /** Keeps the version that answers now, for several questions that must agree or that use ids. */
  public PinnedIndex pinned() {
    while (true) {
      MappedVersion version = current();
      if (version.tryHold()) {
        return new PinnedIndex(version);
      }
    }
  }

  /**
   * Refuses further questions, and stops following. Answers in progress, open streams and pins go
   * on, and each version is unmapped when the last of its own has ended.
   */
  @Override
  public void close() {
    follower.close();
  }

  @Override
  MappedVersion current() {
    return follower.current();
  }

  @Override
  void admit(Where where) {
    if (where.hasIds()) {
      throw new IllegalArgumentException(
          "ids hold in one version only; ask the pinned() index that gave them");
    }
  }
}

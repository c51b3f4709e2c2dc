package io.joinreach.server.catalog;

import io.joinreach.core.query.Index;
import io.joinreach.core.question.Asker;
import io.joinreach.core.vocabulary.Vocabulary;

/**
 * The right to read one {@link Version}, with a reusable {@link Asker} of it. For one thread at a
 * time. Close it exactly once, and then keep nothing of it: it goes to the next call.
 */
public final class Lease implements AutoCloseable {
  private final Version version;
  private final Asker asker;

  Lease(Version version, Vocabulary vocabulary) {
    this.version = version;
    this.asker = new Asker(vocabulary);
  }

  public Version version() {
    return version;
  }

  public Index index() {
    return asker.index();
  }

  public Asker asker() {
    return asker;
  }

  public long heapBytes() {
    return asker.heapBytes();
  }

  /** Closes this for good, so that its memory is freed instead of going to the next call. */
  public void discard() {
    version.leave();
  }

  @Override
  public void close() {
    version.release(this);
  }
}

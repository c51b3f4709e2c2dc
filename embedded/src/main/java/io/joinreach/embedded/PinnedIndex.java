package io.joinreach.embedded;

import io.joinreach.core.question.Question;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;

/**
 * One version of a {@link LocalIndex}, which stays mapped until this is closed, whatever becomes of
 * the file or of that index. Safe to share between threads.
 *
 * <p>Its vertices have ids, from 0 to below {@link IndexInfo#vertexCount}, which save finding and
 * making names. An id means nothing in another version.
 */
public final class PinnedIndex extends IndexView {
  private final MappedVersion version;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Takes over a hold on the version. */
  PinnedIndex(MappedVersion version) {
    this.version = version;
  }

  /** The id of the vertex with this name, alias or label. */
  public int idOf(String vertex) {
    return ask(asker -> asker.vocabulary().vertex(vertex, Interruption.PACE));
  }

  /** The name of the vertex with this id. */
  public String nameOf(int id) {
    return ask(asker -> asker.index().names().name(asker.index().checked(id)));
  }

  /** Like {@link #list}, with ids for names. */
  public int[] listIds(Where where) {
    IntArrayList ids = new IntArrayList();
    forEachId(where, ids::add);
    return ids.toIntArray();
  }

  /** Like {@link #forEach}, with ids for names. */
  public void forEachId(Where where, IntConsumer action) {
    if (version.isMappedInPlace()) {
      this.<Integer>passOnChecked(
          where, (results, batch) -> results.giveIds(batch::add, CHECKED_BATCH), action::accept);
    } else {
      ask(where, asker -> Results.of(asker, where).giveIds(action, Long.MAX_VALUE));
    }
  }

  /** Like {@link #contains(Where, String)}, by id. */
  public boolean contains(Where where, int id) {
    return contains(where, new Question.ById(id));
  }

  /** Like {@link #check(String, String)}, by id. */
  public boolean check(int from, int to) {
    return ask(asker -> asker.cursor().check(from, to));
  }

  /** Refuses further questions, and lets the version go once those in progress have ended. */
  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      version.letGo();
    }
  }

  @Override
  MappedVersion current() {
    if (closed.get()) {
      throw new IllegalStateException("this pin is closed; take another with pinned()");
    }
    return version;
  }

  @Override
  void admit(Where where) {}
}

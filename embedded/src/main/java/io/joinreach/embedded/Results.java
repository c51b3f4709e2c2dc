package io.joinreach.embedded;

import io.joinreach.core.name.NameTable;
import io.joinreach.core.question.Asker;
import io.joinreach.core.question.Pager;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Draws the results of one question from a borrowed asker. For one thread at a time. */
final class Results implements Pager.Sink {
  private final NameTable names;
  private final Pager pager;
  private IntConsumer action = _ -> {};
  private long room;

  /** Starts the asker on a question, which gets a limit if it has none. */
  Results(Asker asker, Where where, long defaultLimit) {
    names = asker.index().names();
    long limit = where.limitOr(defaultLimit);
    pager = new Pager(asker, where.question(), where.pageToken(), limit, Interruption.PACE);
  }

  static Results of(Asker asker, Where where) {
    return new Results(asker, where, Long.MAX_VALUE);
  }

  /** Gives further results, at most so many. {@link Pager.Stop#FULL} means that more are due. */
  Pager.Stop giveNames(Consumer<? super String> taker, long most) {
    return giveIds(id -> taker.accept(names.name(id)), most);
  }

  /** The token for what follows a stop, or null if nothing does. */
  @Nullable String tokenAfter(Pager.Stop stop) {
    return stop == Pager.Stop.COMPLETE ? null : pager.token();
  }

  @Override
  public boolean isFull() {
    return room == 0;
  }

  @Override
  public int take(int[] ids, int from, int to) {
    int end = from + (int) Math.min(to - from, room);
    for (int i = from; i < end; i++) {
      action.accept(ids[i]);
    }
    room -= end - from;
    return end;
  }

  /** Like {@link #giveNames}, with ids for names. */
  Pager.Stop giveIds(IntConsumer taker, long most) {
    action = taker;
    room = most;
    Pager.Stop stop = pager.write(this, Interruption.PACE);
    if (stop == Pager.Stop.PAUSED) {
      throw Interruption.cancellation();
    }
    return stop;
  }
}

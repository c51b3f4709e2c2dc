package io.joinreach.core.question;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Pace;

/** Counts the results of one question: at once where the index can, or else by listing them. */
public final class Tally {
  private final Asker asker;
  private long count;
  private boolean started;
  private boolean done;

  /** Starts the asker on a question, whose order is ignored. It is then this tally's. */
  public Tally(Asker asker, Question question, Pace pace) {
    this.asker = asker;
    asker.start(
        question.orderBy() == null && !question.descending()
            ? question
            : new Question(question.subject(), question.excludeSelf(), null, false),
        pace);
  }

  /** Counts until the pace asks for a pause, and tells whether {@link #count} is now final. */
  public boolean advance(Pace pace) {
    Cursor cursor = asker.cursor();
    if (!started) {
      if (!asker.evaluate(pace)) {
        return false;
      }
      started = true;
      long quick = cursor.countQuickly();
      done = quick >= 0;
      count = Math.max(quick, 0);
    }
    while (!done) {
      count += cursor.fill(asker.chunk(), 0, asker.chunk().length);
      done = cursor.done();
      if (!done && pace.isSpent()) {
        return false;
      }
    }
    return true;
  }

  public long count() {
    return count;
  }
}

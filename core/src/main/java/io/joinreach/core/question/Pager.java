package io.joinreach.core.question;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import io.joinreach.core.query.Pace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the results of one question, from a page token to a limit. For one thread at a time.
 *
 * <p>It always finds the next result before it stops, so a token is given only when one follows.
 */
public final class Pager {
  private static final byte[] START = new byte[0];

  /** Where results go. */
  public interface Sink {
    /** Whether it wants no more for now. */
    boolean isFull();

    /** Takes at least one of {@code ids[from, to)}, in order, and returns where it stopped. */
    int take(int[] ids, int from, int to);
  }

  /** Why {@link #write} returned. */
  public enum Stop {
    /** The pace asked for a pause. */
    PAUSED,
    /** The sink is full, and results within the limit remain. */
    FULL,
    /** The limit is reached, and results remain. */
    LIMITED,
    /** No result remains. */
    COMPLETE
  }

  private final Asker asker;
  private final Question question;
  private final Cursor cursor;
  private final int[] chunk;

  /** The cursor's position before the first result of {@link #chunk}. */
  private byte[] chunkPosition = START;

  private @Nullable PageToken lastToken;
  private boolean started;
  private int next;
  private int end;
  private int toSkip;
  private long allowed;

  /**
   * Starts the asker on a question. It is then this pager's until the page ends.
   *
   * @param pageToken empty for the first page
   * @param limit the most results to give
   */
  public Pager(Asker asker, Question question, String pageToken, long limit, Pace pace) {
    this.asker = asker;
    this.question = question;
    cursor = asker.cursor();
    chunk = asker.chunk();
    allowed = limit;
    // A stale token is the first thing to report: the question's vertex may be gone with its
    // version.
    if (!pageToken.isEmpty()) {
      resumeAt(PageToken.parse(pageToken));
    }
    asker.start(question, pace);
  }

  /** Gives results to the sink until there is a reason to stop. */
  public Stop write(Sink sink, Pace pace) {
    if (!started) {
      if (!asker.evaluate(pace)) {
        return Stop.PAUSED;
      }
      started = true;
      seek();
    }
    boolean progressed = false;
    while (true) {
      if (next == end) {
        if (cursor.done()) {
          return Stop.COMPLETE;
        }
        if (progressed && pace.isSpent()) {
          return Stop.PAUSED;
        }
        fillChunk();
      } else if (allowed == 0) {
        return Stop.LIMITED;
      } else if (sink.isFull()) {
        return Stop.FULL;
      } else {
        int stop = sink.take(chunk, next, next + (int) Math.min(end - next, allowed));
        allowed -= stop - next;
        next = stop;
      }
      progressed = true;
    }
  }

  /** The token for what follows, after {@link Stop#FULL} or {@link Stop#LIMITED}. */
  public String token() {
    long version = lastToken == null ? versionHash() : lastToken.version();
    long asked = lastToken == null ? Fingerprint.of(question) : lastToken.query();
    lastToken = new PageToken(version, asked, next, chunkPosition);
    return lastToken.text();
  }

  /** A small answer stays in one chunk, and so never pays for a position. */
  private void fillChunk() {
    // A new chunk at the limit lets the next page start exactly there, with nothing to skip.
    if (end >= chunk.length / 2 || (allowed == 0 && end > 0)) {
      chunkPosition = cursor.position();
      end = 0;
    }
    int wanted = toSkip + Math.clamp(allowed, 1, chunk.length);
    int found = cursor.fill(chunk, end, Math.min(wanted, chunk.length - end));
    int skipped = Math.min(toSkip, found);
    toSkip -= skipped;
    next = end + skipped;
    end += found;
  }

  private void resumeAt(PageToken token) {
    if (token.version() != versionHash()) {
      String version = asker.index().version();
      throw new InvalidQueryException(
          Fault.STALE_PAGE_TOKEN,
          "the page token is from another version, and the index is now at "
              + version
              + "; start again from the first page",
          version,
          List.of());
    }
    if (token.query() != Fingerprint.of(question)) {
      throw new InvalidQueryException(
          Fault.BAD_PAGE_TOKEN,
          "the page token belongs to another query; send the same query, order_by and descending");
    }
    lastToken = token;
    chunkPosition = token.position();
    toSkip = token.skip();
  }

  private void seek() {
    if (chunkPosition.length > 0) {
      try {
        cursor.seek(chunkPosition);
      } catch (InvalidQueryException _) {
        throw PageToken.malformed();
      }
    }
  }

  private long versionHash() {
    return Fingerprint.ofVersion(asker.index().version());
  }
}

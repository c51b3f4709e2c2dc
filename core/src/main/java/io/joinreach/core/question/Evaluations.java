package io.joinreach.core.question;

import io.joinreach.core.evaluation.Evaluation;
import io.joinreach.core.expression.Expression;
import io.joinreach.core.expression.ParseCache;
import io.joinreach.core.expression.Parser;
import io.joinreach.core.expression.Rewriter;
import io.joinreach.core.query.Pace;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * The expressions that one {@link Asker} was last asked, prepared. Those that are not in use are
 * kept only while they are small, so a costly question's memory goes with its answer.
 */
final class Evaluations {
  private static final int MAX_PARKED = 64;
  private static final long MAX_PARKED_BYTES = 4 << 20;

  /** Preparing more characters than these takes longer than a slice. */
  private static final int QUICK_LENGTH = 512;

  private record Key(String expression, boolean excludeSelf) {}

  private record Parked(Evaluation evaluation, long bytes) {}

  private final Vocabulary vocabulary;

  /** The eldest first. */
  private final SequencedMap<Key, Parked> parked = new LinkedHashMap<>();

  private long parkedBytes;
  private Key currentKey = new Key("", false);
  private @Nullable Evaluation current;

  Evaluations(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  static Expression parse(String expression, boolean excludeSelf) {
    Expression parsed = ParseCache.parse(expression);
    return excludeSelf ? Rewriter.withoutNamedVertices(parsed) : parsed;
  }

  /** The evaluation of an expression, which is now the one in use. */
  Evaluation use(String expression, boolean excludeSelf, Pace pace) {
    if (expression.length() > QUICK_LENGTH && expression.length() <= Parser.MAX_LENGTH) {
      pace.mayTakeLong();
    }
    if (current != null
        && currentKey.excludeSelf() == excludeSelf
        && currentKey.expression().equals(expression)) {
      return current;
    }
    Key key = new Key(expression, excludeSelf);
    Parked found = parked.remove(key);
    parkedBytes -= found == null ? 0 : found.bytes();
    park();
    current =
        found != null
            ? found.evaluation()
            : Evaluation.of(vocabulary, parse(expression, excludeSelf), pace);
    currentKey = key;
    return current;
  }

  /** Notes that none is in use. */
  void park() {
    if (current == null) {
      return;
    }
    long bytes = current.heapBytes();
    if (bytes <= MAX_PARKED_BYTES) {
      parked.put(currentKey, new Parked(current, bytes));
      parkedBytes += bytes;
    }
    current = null;
    while (parked.size() > MAX_PARKED || parkedBytes > MAX_PARKED_BYTES) {
      parkedBytes -= parked.pollFirstEntry().getValue().bytes();
    }
  }

  long heapBytes() {
    return parkedBytes + (current == null ? 0 : current.heapBytes());
  }
}

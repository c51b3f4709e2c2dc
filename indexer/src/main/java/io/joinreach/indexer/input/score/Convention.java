package io.joinreach.indexer.input.score;

import static java.util.Objects.requireNonNull;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A choice of two that must hold for a whole column, such as the decimal mark: what the user said,
 * what values have shown, and which are waiting for the answer.
 *
 * <p>A value that can be read both ways is stored as the first convention reads it. If the column
 * proves to follow the second, {@link #applySecond} corrects them all, so a file is read only once.
 */
final class Convention {
  /** A value, and where it stood. */
  record Example(long line, String text) {}

  private final InputOption option;
  private final String subject;
  private final Input input;
  private final IntArrayList doubtfulRows = new IntArrayList();
  private final Decimals secondReadings = new Decimals();
  private @Nullable Example firstShown;
  private @Nullable Example secondShown;
  private @Nullable Example doubtful;

  /** The option's first two choices are the first and the second convention. */
  Convention(InputOption option, String subject, Input input) {
    this.option = option;
    this.subject = subject;
    this.input = input;
  }

  /** The value to store for a row, given its readings, of which one may be null. */
  BigDecimal choose(
      int row, Example example, @Nullable BigDecimal first, @Nullable BigDecimal second)
      throws InputException {
    if (input.has(option)) {
      boolean isAllowed =
          input.is(option, option.choices().get(1))
              || (first != null && second != null && first.compareTo(second) == 0);
      BigDecimal chosen = isFirst() ? first : isAllowed ? second : null;
      if (chosen == null) {
        throw input.error(
            example.line,
            "the score %s does not fit %s"
                .formatted(
                    Wording.quote(example.text),
                    input.flag(option, requireNonNull(input.option(option)))),
            "correct the score or the flag");
      }
      return chosen;
    }
    if (first == null) {
      secondShown = secondShown == null ? example : secondShown;
      requireOneWay(firstShown, example);
      return requireNonNull(second);
    }
    if (second == null) {
      firstShown = firstShown == null ? example : firstShown;
      requireOneWay(secondShown, example);
    } else if (firstShown == null && first.compareTo(second) != 0) {
      if (secondShown != null) {
        return second;
      }
      doubtful = doubtful == null ? example : doubtful;
      doubtfulRows.add(row);
      secondReadings.add(second);
    }
    return first;
  }

  /** Whether the first convention is settled, so that its plain values may skip {@link #choose}. */
  boolean isFirst() {
    return firstShown != null || input.is(option, option.choices().getFirst());
  }

  /** A value whose meaning nothing has settled, or null. */
  @Nullable Example doubt() {
    return firstShown == null && secondShown == null ? doubtful : null;
  }

  int doubtfulCount() {
    return doubtfulRows.size();
  }

  /** If the column follows the second convention, corrects the values read before that showed. */
  void applySecond(Decimals values, String note) {
    if (secondShown != null) {
      for (int i = 0; i < doubtfulRows.size(); i++) {
        values.set(doubtfulRows.getInt(i), secondReadings.get(i));
      }
      input.note("%s, as %s shows".formatted(note, Wording.quote(secondShown.text)));
    }
  }

  /** Both flags, for a remedy to name. */
  String flags() {
    return input.flags(option, option.choices().subList(0, 2));
  }

  private void requireOneWay(@Nullable Example otherWay, Example example) throws InputException {
    if (otherWay != null) {
      throw input.error(
          example.line,
          "%s and %s on %s differ in their %s"
              .formatted(
                  Wording.quote(example.text),
                  Wording.quote(otherWay.text),
                  input.lineName(otherWay.line),
                  subject),
          "write all scores one way");
    }
  }
}

package io.joinreach.indexer.input.score;

import static java.util.Objects.requireNonNull;

import io.joinreach.core.score.ScoreUnit;
import io.joinreach.core.score.SizeText;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.ScoreText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The suffixes in a column of sizes, and whether its order depends on what they count in. */
final class Sizes {
  private static final Pattern HEADER =
      Pattern.compile(
          ".*(?:size|byte|disk|mem|ram|usage|used|space|storage|capacity|quota|heap|rss).*|du");

  private final Input input;
  private final ScoreUnit unit;

  /** Whether the header leaves open that 12K is twelve thousand of something else. */
  private final boolean mayBeCounts;

  /** By row: the power of a suffix such as kB, or minus that of one such as K; otherwise 0. */
  private final IntArrayList powers = new IntArrayList();

  private Convention.@Nullable Example first;
  private Convention.@Nullable Example bareBytes;
  private boolean anyLetter;

  Sizes(String column, Input input) {
    this.input = input;
    this.unit =
        input.is(InputOption.SCORES, "size-1000")
            ? ScoreUnit.SIZE_1000
            : input.is(InputOption.SCORES, "size-1024") ? ScoreUnit.SIZE_1024 : ScoreUnit.SIZE;
    this.mayBeCounts =
        !column.isEmpty()
            && !HEADER.matcher(ColumnName.of(column).key()).matches()
            && !input.has(InputOption.SCORES);
  }

  /** Null if the text is no size, or the user says that the scores are plain numbers. */
  @Nullable SizeText parse(String text) {
    boolean isSize = input.has(InputOption.SCORES) ? areSaidToBe() : ScoreText.isSize(text);
    return isSize ? SizeText.parse(text) : null;
  }

  private boolean areSaidToBe() {
    return input.has(InputOption.SCORES) && !input.is(InputOption.SCORES, "number");
  }

  boolean arePresent() {
    return first != null || areSaidToBe();
  }

  /** Notes the suffix of a row, and returns the bytes that one of it stands for. */
  BigDecimal add(int row, SizeText size, Convention.Example score) throws InputException {
    first = first == null ? score : first;
    if (size.power() == 0 && score.text().endsWith("B")) {
      bareBytes = score;
      if (!size.number().matches("\\d+(?:[.,' ]\\d{3})*|\\d+[.,]0+")) {
        throw billions(score);
      }
    }
    anyLetter |= size.suffix() == SizeText.Suffix.LETTER;
    powers.size(row);
    powers.add(
        switch (size.suffix()) {
          case SI -> size.power();
          case LETTER -> -size.power();
          case IEC -> 0;
        });
    return size.factor(unit);
  }

  private InputException billions(Convention.Example score) {
    return input.error(
        score.line(),
        "the B in %s may mean billions, not bytes".formatted(Wording.quote(score.text())),
        "write the numbers out in full");
  }

  /** Ranks the sizes in bytes, unless another meaning of the suffixes would rank them otherwise. */
  Levels levels(Decimals bytes, BitSet unranked) throws InputException {
    if (bareBytes != null && anyLetter && mayBeCounts) {
      throw billions(bareBytes);
    }
    int[] ifBinary = input.has(InputOption.SCORES) ? null : otherOrder(bytes, unranked, 1);
    int[] ifDecimal = mayBeCounts ? otherOrder(bytes, unranked, -1) : null;
    Levels levels = bytes.levels(unranked, unit);
    for (int[] other : Arrays.asList(ifBinary, ifDecimal)) {
      if (other != null && !Arrays.equals(other, levels.byRow())) {
        throw input.error(
            requireNonNull(first).line(),
            "the order of sizes such as %s depends on whether they count in 1,000 or 1,024"
                .formatted(Wording.quote(first.text())),
            "say which with " + input.flags(InputOption.SCORES, List.of("size-1000", "size-1024")));
      }
    }
    input.note(
        "the scores are sizes in bytes: 1K is %s, and 1KB is %s"
            .formatted(
                unit == ScoreUnit.SIZE_1000 ? "1,000" : "1,024",
                unit == ScoreUnit.SIZE_1024 ? "1,024" : "1,000"));
    return levels;
  }

  /**
   * The levels if the suffixes whose powers have this sign meant the other thing; null if there are
   * none.
   */
  private int @Nullable [] otherOrder(Decimals bytes, BitSet unranked, int sign) {
    if (powers.intStream().noneMatch(power -> sign * power > 0)) {
      return null;
    }
    BigDecimal kibiPerKilo = new BigDecimal("1.024");
    Decimals other = new Decimals();
    for (int row = 0; row < bytes.size(); row++) {
      BigDecimal factor =
          kibiPerKilo.pow(row < powers.size() ? Math.max(0, sign * powers.getInt(row)) : 0);
      other.add(
          (sign > 0 ? bytes.get(row).multiply(factor) : bytes.get(row).divide(factor))
              .stripTrailingZeros());
    }
    return other.levels(unranked, unit).byRow();
  }
}

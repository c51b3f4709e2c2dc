package io.joinreach.core.score;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.Longs;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;

/**
 * The distinct scores of one ranking, in the ranking's order. A <i>level</i> is an index in it.
 *
 * <p>Every score is an exact decimal. They are stored ascending; in a reversed ranking level 0 is
 * the last of them, and "at most" and "below" are meant in the ranking's order. Immutable and safe
 * to share between threads.
 *
 * <pre>
 * levels    number      how many scores there are
 * unit      text        the name of a {@link ScoreUnit}
 * reversed  number      1 if the greatest score comes first, else 0
 *
 * either fixed point, where score i is (least + offset i) / 10^scale:
 * scale     number
 * least     number
 * narrow    uint32[levels]     the offsets, if they fit; or
 * wide      int64[levels]      the offsets, modulo 2^64; with neither, offset i is i
 *
 * or decimals of any size:
 * digits    byte[]             the scores one after another, as BigDecimal.toString writes them
 * starts    int64[levels + 1]  where each begins in digits
 * </pre>
 */
public final class ScoreTable {
  /** The longest score or bound, in characters. Parsing takes time quadratic in the length. */
  public static final int MAX_SCORE_LENGTH = 10_000;

  private static final BigDecimal SECONDS_PER_DAY = BigDecimal.valueOf(86_400);

  private final int levels;
  private final ScoreUnit unit;
  private final boolean reversed;
  private final IntFunction<BigDecimal> ascending;

  private ScoreTable(SectionReader in) {
    levels = Math.toIntExact(in.number("levels"));
    unit = ScoreUnit.valueOf(in.text("unit"));
    reversed = isReversed(in);
    ascending = in.has("digits") ? openDecimals(in) : openFixedPoint(in);
  }

  public static ScoreTable open(SectionReader in) {
    return new ScoreTable(in);
  }

  /** Whether the table there has its greatest score first. This maps no section. */
  public static boolean isReversed(SectionReader in) {
    return in.number("reversed") != 0;
  }

  /** The scores 1 to {@code levels}: those of a plain list. */
  public static Content positions(int levels) {
    return new Content(ScoreUnit.NUMBER, levels, false, new FixedPoint(0, i -> i + 1L));
  }

  /** The scores {@code ascending[i] / 10^scale}, which must be distinct. */
  public static Content fixedPoint(ScoreUnit unit, long[] ascending, int scale) {
    return new Content(unit, ascending.length, false, new FixedPoint(scale, i -> ascending[i]));
  }

  /** Distinct scores of any size, which are asked for one at a time when they are written. */
  public static Content decimals(ScoreUnit unit, int levels, IntFunction<BigDecimal> ascending) {
    return new Content(unit, levels, false, new Decimals(ascending));
  }

  public int levels() {
    return levels;
  }

  /** Whether the greatest score comes first. */
  public boolean isReversed() {
    return reversed;
  }

  /** The score of a level, spelled so that it can be given as a bound. */
  public String text(int level) {
    return unit.format(ascending.apply(reversed ? levels - 1 - level : level));
  }

  /**
   * How many levels come before the bound or tie with it. A date ties with all of its day.
   *
   * @throws IllegalArgumentException with a message for the user, if the bound is no such score
   */
  public int levelsAtMost(String bound) {
    return reversed ? levels - lessThan(bound, false) : lessThan(bound, true);
  }

  /** How many levels come strictly before the bound. Throws as {@link #levelsAtMost} does. */
  public int levelsBelow(String bound) {
    return reversed ? levels - lessThan(bound, true) : lessThan(bound, false);
  }

  private int lessThan(String bound, boolean orEqual) {
    if (bound.length() > MAX_SCORE_LENGTH) {
      throw new IllegalArgumentException(
          "the bound is longer than the limit of " + MAX_SCORE_LENGTH + " characters");
    }
    return switch (unit) {
      case NUMBER -> lessThan(number(bound), orEqual);
      case DATE, TIMESTAMP -> earlierThan(bound, orEqual);
      case SIZE, SIZE_1000, SIZE_1024 -> lessThan(size(bound), orEqual);
      case VERSION -> lessThan(version(bound), orEqual);
    };
  }

  private int earlierThan(String bound, boolean orEqual) {
    IsoTime time = IsoTime.parse(bound.strip());
    if (time == null) {
      throw badBound(bound, "dates", "2024-03-31 or 2024-03-31T17:45:00Z");
    }
    return orEqual && !time.hasTime()
        ? lessThan(time.score().add(SECONDS_PER_DAY), false)
        : lessThan(time.score(), orEqual);
  }

  /** Only compares, which looks at exponents first, so 1e999999999 is never written out. */
  private int lessThan(BigDecimal bound, boolean orEqual) {
    int low = 0;
    int high = levels;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = ascending.apply(middle).compareTo(bound);
      if (order < 0 || (orEqual && order == 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static BigDecimal number(String bound) {
    try {
      return new BigDecimal(bound.strip());
    } catch (NumberFormatException e) {
      throw badBound(bound, "numbers", "1500, -0.25 or 2e6");
    }
  }

  private BigDecimal size(String bound) {
    SizeText size = SizeText.parse(bound.strip());
    try {
      return size == null
          ? new BigDecimal(bound.strip())
          : new BigDecimal(size.number()).multiply(size.factor(unit));
    } catch (NumberFormatException e) {
      throw badBound(bound, "sizes", "900, 500KiB or 1.5G");
    }
  }

  private static BigDecimal version(String bound) {
    BigDecimal version = Versions.parse(bound.strip());
    if (version == null) {
      throw badBound(bound, "versions", "1.10.2 or 2.0.0-rc.1");
    }
    return version;
  }

  private static IllegalArgumentException badBound(String bound, String scores, String examples) {
    String shown = bound.length() <= 60 ? bound : bound.substring(0, 60) + "...";
    return new IllegalArgumentException(
        "cannot read the bound \"%s\": the ranking's scores are %s, so write it like %s"
            .formatted(shown, scores, examples));
  }

  private static IntFunction<BigDecimal> openFixedPoint(SectionReader in) {
    int scale = Math.toIntExact(in.number("scale"));
    long least = in.number("least");
    if (in.has("narrow")) {
      Ints offsets = in.ints("narrow");
      return i -> BigDecimal.valueOf(least + Integer.toUnsignedLong(offsets.get(i)), scale);
    }
    if (in.has("wide")) {
      Longs offsets = in.longs("wide");
      return i -> BigDecimal.valueOf(least + offsets.get(i), scale);
    }
    return i -> BigDecimal.valueOf(least + i, scale);
  }

  private static IntFunction<BigDecimal> openDecimals(SectionReader in) {
    MemorySegment digits = in.bytes("digits");
    Longs starts = in.longs("starts");
    return i -> {
      MemorySegment score = digits.asSlice(starts.get(i), starts.get(i + 1L) - starts.get(i));
      return new BigDecimal(new String(score.toArray(ValueLayout.JAVA_BYTE), US_ASCII));
    };
  }

  /** A table that is yet to be written. */
  public static final class Content {
    private final ScoreUnit unit;
    private final int levels;
    private final boolean reversed;
    private final Encoding encoding;

    private Content(ScoreUnit unit, int levels, boolean reversed, Encoding encoding) {
      this.unit = unit;
      this.levels = levels;
      this.reversed = reversed;
      this.encoding = encoding;
    }

    public int levels() {
      return levels;
    }

    public ScoreUnit unit() {
      return unit;
    }

    /** The score of a level, as {@link ScoreTable#text} gives it. */
    public String text(int level) {
      return unit.format(encoding.score(reversed ? levels - 1 - level : level));
    }

    /** The same scores with their levels counted from the other end. */
    public Content reversed() {
      return new Content(unit, levels, !reversed, encoding);
    }

    public void write(SectionWriter out) {
      out.number("levels", levels);
      out.text("unit", unit.name());
      out.number("reversed", reversed ? 1 : 0);
      encoding.write(out, levels);
    }
  }

  private sealed interface Encoding {
    BigDecimal score(int index);

    void write(SectionWriter out, int levels);
  }

  private record FixedPoint(int scale, IntToLongFunction unscaled) implements Encoding {
    @Override
    public BigDecimal score(int index) {
      return BigDecimal.valueOf(unscaled.applyAsLong(index), scale);
    }

    @Override
    public void write(SectionWriter out, int levels) {
      long least = levels == 0 ? 0 : unscaled.applyAsLong(0);
      out.number("scale", scale);
      out.number("least", least);
      long span = levels == 0 ? -1 : unscaled.applyAsLong(levels - 1) - least;
      if (span == levels - 1L) {
        return;
      }
      boolean narrow = span >>> Integer.SIZE == 0;
      try (SectionOutput offsets = out.open(narrow ? "narrow" : "wide")) {
        for (int i = 0; i < levels; i++) {
          long offset = unscaled.applyAsLong(i) - least;
          if (narrow) {
            offsets.writeInt((int) offset);
          } else {
            offsets.writeLong(offset);
          }
        }
      }
    }
  }

  private record Decimals(IntFunction<BigDecimal> ascending) implements Encoding {
    @Override
    public BigDecimal score(int index) {
      return ascending.apply(index);
    }

    @Override
    public void write(SectionWriter out, int levels) {
      long[] starts = new long[levels + 1];
      try (SectionOutput digits = out.open("digits")) {
        for (int i = 0; i < levels; i++) {
          byte[] score = ascending.apply(i).toString().getBytes(US_ASCII);
          digits.write(score, 0, score.length);
          starts[i + 1] = starts[i] + score.length;
        }
      }
      out.longs("starts", starts);
    }
  }
}

package io.joinreach.core.score;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A size in bytes as people and programs write it: {@code 1.5G}, {@code 3.4 MB}, {@code 12 KiB}.
 *
 * @param number the text before the suffix, which may be no number
 * @param power 0 for bytes, 1 for kilobytes, and so on
 */
public record SizeText(String number, int power, Suffix suffix) {
  /** How a suffix is spelled, which says what it counts in. */
  public enum Suffix {
    /** {@code K}, as du, ls and the JVM write powers of 1,024. */
    LETTER,
    /** {@code kB}, a power of 1,000 by the standard. Windows writes it for powers of 1,024. */
    SI,
    /** {@code KiB}, always a power of 1,024. */
    IEC
  }

  private static final String PREFIXES = "kmgtpe";
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?i)(?<number>[.,]?\\d(?:[\\d.,' ]*\\d)?)\\h?"
              + "(?:b|bytes?|(?<prefix>[kmgtpe])(?<iec>i)?(?<bytes>b|bytes?)?)");

  /** Null unless the text is digits with such a suffix. */
  public static @Nullable SizeText parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    String prefix = parts.group("prefix");
    return new SizeText(
        parts.group("number"),
        prefix == null ? 0 : 1 + PREFIXES.indexOf(prefix.toLowerCase(Locale.ROOT)),
        parts.group("iec") != null
            ? Suffix.IEC
            : prefix == null || parts.group("bytes") != null ? Suffix.SI : Suffix.LETTER);
  }

  /** The bytes that one of the suffix stands for, among sizes of this unit. */
  public BigDecimal factor(ScoreUnit unit) {
    boolean decimal =
        switch (suffix) {
          case LETTER -> unit == ScoreUnit.SIZE_1000;
          case SI -> unit != ScoreUnit.SIZE_1024;
          case IEC -> false;
        };
    return BigDecimal.valueOf(decimal ? 1000 : 1024).pow(power);
  }
}

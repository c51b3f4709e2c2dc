package io.joinreach.indexer.input.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The other ways in which a program may have spelled an id. */
public final class IdText {
  private static final int MAX_LENGTH = 40;

  /** Past this, a double no longer holds every whole number. */
  private static final BigDecimal EXACT_DOUBLES = BigDecimal.valueOf(1L << 53);

  private static final Pattern INTEGER = Pattern.compile("-?\\d++");

  /** {@code 12e345} may be a hash, so an exponent needs a point before it or a sign. */
  private static final Pattern FLOAT =
      Pattern.compile("-?(?:0|[1-9]\\d*+)(?:\\.\\d++(?:[eE][-+]?\\d{1,2})?|,00?|[eE]\\+\\d{1,2})");

  /** What a spreadsheet leaves of a long number: six digits at most. */
  private static final Pattern ABRIDGED = Pattern.compile("\\d\\.\\d{1,5}E\\+(?:1[1-9]|[2-9]\\d)");

  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[,' ]\\d{3})++");
  private static final Pattern UUID_TEXT =
      Pattern.compile("(?i)\\{?[\\da-f]{8}(?:-?[\\da-f]{4}){3}-?[\\da-f]{12}}?");

  private IdText() {}

  public static boolean isInteger(String text) {
    return INTEGER.matcher(text).matches();
  }

  /**
   * The digits of a whole number that is spelled as a float, as {@code 12.0} is; otherwise null.
   */
  public static @Nullable String ofFloat(String text) {
    if (text.length() > MAX_LENGTH || !FLOAT.matcher(text).matches()) {
      return null;
    }
    BigDecimal value = new BigDecimal(text.replace(',', '.')).stripTrailingZeros();
    return value.scale() <= 0 ? value.toBigInteger().toString() : null;
  }

  /** Whether such a float may have lost digits of the number that it was made from. */
  public static boolean isRounded(String floatText, String digits) {
    return ABRIDGED.matcher(floatText).matches()
        || (new BigDecimal(digits).abs().compareTo(EXACT_DOUBLES) >= 0
            && floatText.toLowerCase(Locale.ROOT).contains("e"));
  }

  /** Whether the text is a number or a UUID, whose spellings all mean one thing. */
  public static boolean hasOneMeaning(String text) {
    return isInteger(plain(text)) || UUID_TEXT.matcher(text).matches();
  }

  /** What all spellings of an id share: no outer spaces, letter case, leading zeros or grouping. */
  public static String plain(String text) {
    String bare = text.strip();
    if (bare.isEmpty() || bare.length() > MAX_LENGTH) {
      return bare.toLowerCase(Locale.ROOT);
    }
    if (bare.length() >= 32 && UUID_TEXT.matcher(bare).matches()) {
      return bare.replaceAll("[-{}]", "").toLowerCase(Locale.ROOT);
    }
    if (!Character.isDigit(bare.charAt(bare.length() - 1)) || Character.isLetter(bare.charAt(0))) {
      return bare.toLowerCase(Locale.ROOT);
    }
    if (NumberText.isDigits(bare)) {
      return bare.charAt(0) == '0' ? new BigInteger(bare).toString() : bare;
    }
    String whole = GROUPED.matcher(bare).matches() ? bare.replaceAll("\\D", "") : ofFloat(bare);
    return whole != null ? whole : bare.toLowerCase(Locale.ROOT);
  }
}

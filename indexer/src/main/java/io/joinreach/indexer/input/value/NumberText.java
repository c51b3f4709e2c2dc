package io.joinreach.indexer.input.value;

import io.joinreach.core.score.ScoreTable;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, read both ways that its points and commas could be meant.
 *
 * @param ifPoint its value if the decimal mark is a point, or null if it cannot be
 * @param ifComma its value if the decimal mark is a comma, or null if it cannot be
 * @param symbol a currency or percent sign that came with it, or nothing
 */
public record NumberText(
    @Nullable BigDecimal ifPoint, @Nullable BigDecimal ifComma, String symbol) {
  private static final Pattern PARTS =
      Pattern.compile(
          "=?(?<open>\\()?(?<sign>[-+]?)(?<before>\\p{Sc}?) ?(?<innerSign>-?)"
              + "(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)(?<exponent>[eE][-+]?\\d{1,9})?"
              + "(?: ?(?<after>[%\\p{Sc}]))?(?<lateSign>-?)(?<close>\\))?=?");

  /** Null if the text is no number. */
  public static @Nullable NumberText parse(String text) {
    if (text.length() > ScoreTable.MAX_SCORE_LENGTH) {
      return null;
    }
    Matcher parts = PARTS.matcher(plainCharacters(text));
    if (!parts.matches() || (parts.group("open") == null) != (parts.group("close") == null)) {
      return null;
    }
    String sign =
        parts.group("sign")
            + parts.group("innerSign")
            + parts.group("lateSign")
            + (parts.group("open") == null ? "" : "-");
    if (sign.length() > 1) {
      return null;
    }
    String digits = parts.group("digits");
    digits = digits.endsWith(".") ? digits.substring(0, digits.length() - 1) : digits;
    String exponent = Objects.requireNonNullElse(parts.group("exponent"), "");
    BigDecimal ifPoint = value(sign, digits, '.', exponent);
    BigDecimal ifComma = value(sign, digits, ',', exponent);
    String symbol = parts.group("before") + Objects.requireNonNullElse(parts.group("after"), "");
    return ifPoint == null && ifComma == null ? null : new NumberText(ifPoint, ifComma, symbol);
  }

  public NumberText times(BigDecimal factor) {
    return new NumberText(
        ifPoint == null ? null : ifPoint.multiply(factor),
        ifComma == null ? null : ifComma.multiply(factor),
        symbol);
  }

  public static boolean isDigits(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  private static String plainCharacters(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] =
          switch (chars[i]) {
            case '\u2212', '\u2013' -> '-'; // minus sign, en dash
            case '\u00A0', '\u2009', '\u202F' -> ' '; // no-break and thin spaces
            case '\u2019' -> '\''; // the Swiss thousands mark
            default -> isFullWidth(chars[i]) ? (char) (chars[i] - '\uFF01' + '!') : chars[i];
          };
    }
    return new String(chars);
  }

  private static boolean isFullWidth(char c) {
    return c >= '\uFF01' && c <= '\uFF5E';
  }

  private static @Nullable BigDecimal value(
      String sign, String digits, char mark, String exponent) {
    int at = digits.indexOf(mark);
    String whole = at < 0 ? digits : digits.substring(0, at);
    String fraction = at < 0 ? "" : digits.substring(at + 1);
    if (!fraction.isEmpty() && !isDigits(fraction)) {
      return null;
    }
    if (!whole.isEmpty() && !isDigits(whole)) {
      whole = exponent.isEmpty() ? ungroup(whole) : null;
    }
    return whole == null ? null : new BigDecimal(sign + "0" + whole + "." + fraction + exponent);
  }

  /** The digits of 1,234,567 or, as in India, 12,34,567; null if the groups are not like those. */
  private static @Nullable String ungroup(String grouped) {
    if (grouped.length() < 5) {
      return null;
    }
    char separator = grouped.charAt(grouped.length() - 4);
    String[] groups = grouped.split(Pattern.quote(String.valueOf(separator)), -1);
    int inner = groups.length > 2 && groups[1].length() == 2 && separator == ',' ? 2 : 3;
    for (int i = 0; i < groups.length; i++) {
      int length = groups[i].length();
      boolean fits =
          i == 0
              ? length <= inner && !groups[i].startsWith("0")
              : length == (i == groups.length - 1 ? 3 : inner);
      if (!fits || !isDigits(groups[i])) {
        return null;
      }
    }
    return Character.isDigit(separator) ? null : String.join("", groups);
  }
}

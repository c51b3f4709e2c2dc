package io.joinreach.core.score;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Version numbers as exact decimals in the same order, so that they are stored and compared as any
 * other score is.
 *
 * <p>The order is that of Semantic Versioning 2.0, widened to any number of parts. Missing parts
 * are zero, a pre-release comes before its release, and build metadata is ignored. Within a
 * pre-release, letter case is ignored and {@code rc10} is read as {@code rc.10}. A version is the
 * digits after the decimal point:
 *
 * <pre>
 * 5 NUMBER    for each part, but for zeros at the end
 * 4           for a release; or for a pre-release 3, its identifiers, and 1
 *
 * identifier  2 NUMBER; or 3, each letter as 11 to 36, and 00
 * NUMBER      how many digits it has, in two digits; then those
 * </pre>
 */
public final class Versions {
  private static final int MAX_LENGTH = 99;
  private static final int PARTS_SHOWN = 3;
  private static final int LETTER_OFFSET = 'a' - 11;

  private static final char END = '1';
  private static final char NUMERIC = '2';
  private static final char WORD = '3';
  private static final char PRE_RELEASE = '3';
  private static final char RELEASE = '4';
  private static final char PART = '5';

  /**
   * Without its hyphen, only a word that no scheme takes for anything else starts a pre-release.
   */
  private static final Pattern SPELLING =
      Pattern.compile(
          "v?(?<parts>\\d++(?:\\.\\d++)*+)"
              + "(?:-(?<tagged>[a-z\\d][a-z\\d.-]*+)|\\.?(?<attached>(?:(?:alpha|beta|rc)\\.?\\d*+|[ab]\\d++)))?"
              + "(?:\\+[a-z\\d.-]++)?");

  /** What Maven allows after a release, without meaning another. */
  private static final Pattern MEANINGLESS = Pattern.compile("[.-](?:final|ga|release)$");

  /** Maven and Python put these at or after the release, and Semantic Versioning before it. */
  private static final Pattern DISPUTED =
      Pattern.compile("(?:final|ga|release|sp|post|patch|hotfix|p|r)(?![a-z]).*");

  private static final Pattern IDENTIFIER = Pattern.compile("\\d++|[a-z]++");

  private Versions() {}

  /** Null if the text is no version, or one whose place the usual schemes disagree on. */
  public static @Nullable BigDecimal parse(String text) {
    Matcher version =
        SPELLING.matcher(MEANINGLESS.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst(""));
    if (text.length() > MAX_LENGTH || !version.matches()) {
      return null;
    }
    String[] parts = version.group("parts").split("\\.", -1);
    String tagged = version.group("tagged");
    if (tagged != null && !isPreRelease(tagged, parts.length)) {
      return null;
    }
    int used = parts.length;
    while (used > 0 && new BigInteger(parts[used - 1]).signum() == 0) {
      used--;
    }
    StringBuilder digits = new StringBuilder("0.");
    for (int part = 0; part < used; part++) {
      appendNumber(digits.append(PART), parts[part]);
    }
    String preRelease = tagged != null ? tagged : version.group("attached");
    if (preRelease == null) {
      digits.append(RELEASE);
    } else {
      digits.append(PRE_RELEASE);
      IDENTIFIER.matcher(preRelease).results().forEach(id -> appendIdentifier(digits, id.group()));
      digits.append(END);
    }
    return new BigDecimal(digits.toString());
  }

  /** After fewer than three parts, digits may be the rest of a date or a range. */
  private static boolean isPreRelease(String tag, int parts) {
    return !DISPUTED.matcher(tag).matches()
        && (parts >= PARTS_SHOWN || (parts > 1 && Character.isLetter(tag.charAt(0))));
  }

  private static void appendIdentifier(StringBuilder digits, String identifier) {
    if (Character.isDigit(identifier.charAt(0))) {
      appendNumber(digits.append(NUMERIC), identifier);
    } else {
      digits.append(WORD);
      identifier.chars().forEach(letter -> digits.append(letter - LETTER_OFFSET));
      digits.append("00");
    }
  }

  private static void appendNumber(StringBuilder digits, String number) {
    String bare = new BigInteger(number).toString();
    digits.append(bare.length() / 10).append(bare.length() % 10).append(bare);
  }

  /** The version that {@link #parse} made this decimal of, with at least three parts. */
  static String format(BigDecimal score) {
    CharBuffer digits = CharBuffer.wrap(score.toPlainString()).position("0.".length());
    List<String> parts = new ArrayList<>();
    char mark = digits.get();
    for (; mark == PART; mark = digits.get()) {
      parts.add(take(digits, takePair(digits)));
    }
    while (parts.size() < PARTS_SHOWN) {
      parts.add("0");
    }
    if (mark == RELEASE) {
      return String.join(".", parts);
    }
    StringJoiner identifiers = new StringJoiner(".", String.join(".", parts) + "-", "");
    for (mark = digits.get(); mark != END; mark = digits.get()) {
      identifiers.add(mark == NUMERIC ? take(digits, takePair(digits)) : takeWord(digits));
    }
    return identifiers.toString();
  }

  private static String takeWord(CharBuffer digits) {
    StringBuilder word = new StringBuilder();
    for (int code = takePair(digits); code != 0; code = takePair(digits)) {
      word.append((char) (code + LETTER_OFFSET));
    }
    return word.toString();
  }

  private static int takePair(CharBuffer digits) {
    return Integer.parseInt(take(digits, 2));
  }

  private static String take(CharBuffer digits, int count) {
    char[] taken = new char[count];
    digits.get(taken);
    return new String(taken);
  }
}

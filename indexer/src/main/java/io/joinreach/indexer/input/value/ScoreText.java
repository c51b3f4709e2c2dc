package io.joinreach.indexer.input.value;

import io.joinreach.core.score.ScoreTable;
import io.joinreach.core.score.SizeText;
import io.joinreach.core.score.Versions;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Whether a text could be a score, for those who sniff tables and choose columns. */
public final class ScoreText {
  private static final Set<String> MISSING =
      Set.of("", "n/a", "na", "n.a.", "#n/a", "nan", "nat", "null", "none", "nil", "?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");

  /** Bare, these are minutes, metres, grams or tonnes as often. */
  private static final Pattern DOUBTFUL_SIZE = Pattern.compile(".*[\\d\\h][mgtpe]");

  private ScoreText() {}

  /** A number or a date, which is seldom a name where other names are words. */
  public static boolean isMeasurement(String text) {
    if (NumberText.isDigits(text)) {
      return true;
    }
    return hasDigit(text)
        && (NumberText.parse(text.strip()) != null || DateText.parse(text.strip()) != null);
  }

  /** A score of any kind. */
  public static boolean isScore(String text) {
    return NumberText.isDigits(text)
        || (hasDigit(text)
            && (isMeasurement(text)
                || isSize(text)
                || isVersion(text)
                || ShortYears.mayHave(text.strip())));
  }

  public static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  public static boolean isSize(String text) {
    SizeText size =
        text.length() > ScoreTable.MAX_SCORE_LENGTH ? null : SizeText.parse(text.strip());
    return size != null
        && NumberText.parse(size.number()) != null
        && !DOUBTFUL_SIZE.matcher(text.strip()).matches();
  }

  /** A version that has a point. Without one, {@code v1} and {@code 1a2} are more often names. */
  public static boolean isVersion(String text) {
    return text.indexOf('.') > 0 && Versions.parse(text.strip()) != null;
  }

  public static boolean isMissing(String text) {
    NullWord word = NullWord.of(text.strip());
    return word == NullWord.MARK
        || word == NullWord.WORD
        || MISSING.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  public static boolean isInfinite(String text) {
    return INFINITE.matcher(text).matches();
  }

  /** Whether these are a column of scores, if perhaps with faults. */
  public static boolean areScores(List<String> texts) {
    return mostly(texts, ScoreText::isScore);
  }

  public static boolean areMeasurements(List<String> texts) {
    return mostly(texts, ScoreText::isMeasurement);
  }

  /** A few values tell. */
  private static boolean mostly(List<String> texts, Predicate<String> test) {
    List<String> given = texts.stream().filter(text -> !isMissing(text)).limit(50).toList();
    return !given.isEmpty() && 2 * given.stream().filter(test).count() >= given.size();
  }
}

package io.joinreach.indexer.input.value;

import io.joinreach.core.score.IsoTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A date or timestamp as people write it, read both ways that its day and month could be meant.
 *
 * @param ifDayFirst its value if the day comes before the month, or null if it cannot
 * @param ifMonthFirst its value if the month comes first, or null if it cannot
 */
public record DateText(@Nullable IsoTime ifDayFirst, @Nullable IsoTime ifMonthFirst) {
  private static final int MAX_LENGTH = 80;
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");

  private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})\\.?";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String TIME = "(?:(?:T|,? +(?:at )?)(?<time>\\d\\d?:.*))?";

  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?<first>\\d\\d?)(?<mark>[-/.]) ?(?<second>\\d\\d?)\\k<mark> ?" + YEAR + TIME);
  private static final List<Pattern> UNAMBIGUOUS =
      Stream.of(
              YEAR + "[-/.](?<month>\\d\\d?)[-/.]" + DAY + TIME,
              WEEKDAY + DAY + "[ -]" + MONTH + "[ -]" + YEAR + TIME,
              WEEKDAY + MONTH + " +" + DAY + ",? " + YEAR + TIME)
          .map(Pattern::compile)
          .toList();

  /** What git and date(1) print, with the year after the time. */
  private static final Pattern TIME_BEFORE_YEAR =
      Pattern.compile("(.* \\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?: UTC| GMT)?) (\\d{4})( [-+]\\d{4})?");

  private static final Pattern YEAR_AND_MONTH = Pattern.compile("\\d{4}-\\d\\d");
  private static final Pattern TWELVE_HOURS =
      Pattern.compile("(?i)(0?[1-9]|1[0-2])(:[\\d:.]+)\\h?([ap])\\.?m\\.?(.*)");

  /** Null if the text is no date. A year must have four digits. */
  public static @Nullable DateText parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    IsoTime iso = IsoTime.parse(text);
    if (iso != null) {
      return new DateText(iso, iso);
    }
    Matcher numbers = YEAR_LAST.matcher(text);
    if (numbers.matches()) {
      IsoTime dayFirst = of(numbers, numbers.group("second"), numbers.group("first"));
      IsoTime monthFirst = of(numbers, numbers.group("first"), numbers.group("second"));
      // No country that writes dates with points puts the month first.
      return either(
          dayFirst, numbers.group("mark").equals(".") && dayFirst != null ? null : monthFirst);
    }
    IsoTime time =
        YEAR_AND_MONTH.matcher(text).matches() ? IsoTime.parse(text + "-01") : unambiguous(text);
    return either(time, time);
  }

  private static @Nullable IsoTime unambiguous(String text) {
    Matcher late = TIME_BEFORE_YEAR.matcher(text);
    String ordered = late.matches() ? late.replaceFirst("$1 $3 $2$4") : text;
    for (Pattern spelling : UNAMBIGUOUS) {
      Matcher date = spelling.matcher(ordered);
      if (date.matches()) {
        return of(date, monthNumber(date.group("month")), date.group("day"));
      }
    }
    return null;
  }

  private static @Nullable DateText either(
      @Nullable IsoTime dayFirst, @Nullable IsoTime monthFirst) {
    return dayFirst == null && monthFirst == null ? null : new DateText(dayFirst, monthFirst);
  }

  private static @Nullable IsoTime of(Matcher date, String month, String day) {
    String time = date.group("time");
    return IsoTime.parse(
        date.group("year") + "-" + month + "-" + day + (time == null ? "" : " " + in24Hours(time)));
  }

  private static String monthNumber(String month) {
    String start = month.toLowerCase(Locale.ROOT);
    for (int i = 0; i < MONTHS.size(); i++) {
      if (MONTHS.get(i).startsWith(start)) {
        return String.valueOf(i + 1);
      }
    }
    return month;
  }

  private static String in24Hours(String time) {
    Matcher clock = TWELVE_HOURS.matcher(time);
    if (!clock.matches()) {
      return time;
    }
    int hour =
        Integer.parseInt(clock.group(1)) % 12 + (clock.group(3).equalsIgnoreCase("p") ? 12 : 0);
    return hour + clock.group(2) + clock.group(4);
  }
}

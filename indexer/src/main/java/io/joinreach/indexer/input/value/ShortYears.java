package io.joinreach.indexer.input.value;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.spec.InputOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates whose year has two digits. Nothing in them says which number that is, or its century. */
public final class ShortYears {
  private static final String TIME = "(?<time>(?:T|,? ++(?:at )?)\\d\\d?:.*)?";
  private static final String MONTH =
      "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+\\.?";

  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?i)(?<before>\\d\\d?(?<mark>[-/.])\\d\\d?\\k<mark>|\\d\\d?[ -]"
              + MONTH
              + "[ -]|"
              + MONTH
              + " \\d\\d?,? )(?<year>\\d\\d)(?<after>)"
              + TIME);
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<before>)(?<year>\\d\\d)(?<after>(?<mark>[-/.])\\d\\d?\\k<mark>\\d\\d?)" + TIME);

  /** A date whose year is yet to be completed. */
  public record Dated(String before, int year, String after) {
    /** Points become slashes, since here they do not settle that the day comes first. */
    public String in(int fullYear) {
      return (before + fullYear + after).replaceFirst("^(\\d+)\\.(\\d+)\\.", "$1/$2/");
    }
  }

  private ShortYears() {}

  /** Null if the text is not spelled so. */
  public static @Nullable Dated parse(String text, boolean yearFirst) {
    Matcher date = (yearFirst ? YEAR_FIRST : YEAR_LAST).matcher(text);
    return date.matches()
        ? new Dated(
            date.group("before"),
            Integer.parseInt(date.group("year")),
            date.group("after") + requireNonNullElse(date.group("time"), ""))
        : null;
  }

  /** Whether the text is such a date in some order. */
  public static boolean mayHave(String text) {
    return InputOption.DATE_ORDER.choices().stream().anyMatch(order -> fits(text, order));
  }

  /** Whether the text is such a date in this order: dmy, mdy or ymd. */
  public static boolean fits(String text, String order) {
    Dated dated = parse(text, order.equals("ymd"));
    DateText date = dated == null ? null : DateText.parse(dated.in(2000 + dated.year));
    return date != null && (order.equals("mdy") ? date.ifMonthFirst() : date.ifDayFirst()) != null;
  }
}

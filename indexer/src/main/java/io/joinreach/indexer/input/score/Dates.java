package io.joinreach.indexer.input.score;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.ScoreText;
import io.joinreach.indexer.input.value.ShortYears;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads dates, completing a year of two digits as the user's flags say. */
final class Dates {
  /**
   * Without a flag, 69 is 1969 as in POSIX, and 39 is 2039. Between them lie birthdays and
   * deadlines alike.
   */
  private static final int USUAL_FIRST_YEAR = 1969;

  private static final int LAST_SURE_YEAR = 2039;

  private final Input input;
  private final int firstYear;
  private final List<String> sample;

  Dates(List<String> sample, Input input) {
    this.sample = sample;
    this.input = input;
    String given = input.option(InputOption.FIRST_YEAR);
    this.firstYear = given == null ? USUAL_FIRST_YEAR : Integer.parseInt(given);
  }

  /** Null if the score is no date. */
  @Nullable DateText parse(Convention.Example score) throws InputException {
    DateText date = DateText.parse(score.text());
    if (date != null || !ShortYears.mayHave(score.text())) {
      return date;
    }
    String shown = Wording.quote(score.text());
    if (!input.has(InputOption.DATE_ORDER)) {
      throw input.error(
          score.line(),
          "cannot tell which number of %s is the year".formatted(shown),
          "say so with "
              + input.flags(InputOption.DATE_ORDER, orders(score.text()))
              + (ScoreText.isVersion(score.text())
                  ? "; for versions, use " + input.flag(InputOption.SCORES, "version")
                  : ""));
    }
    ShortYears.Dated dated =
        ShortYears.parse(score.text(), input.is(InputOption.DATE_ORDER, "ymd"));
    if (dated == null) {
      return null;
    }
    int year = firstYear + Math.floorMod(dated.year() - firstYear, 100);
    if (year > LAST_SURE_YEAR && !input.has(InputOption.FIRST_YEAR)) {
      throw input.error(
          score.line(),
          "cannot tell whether %s is in %d or %d".formatted(shown, year - 100, year),
          "give the earliest year that a date may have, as in "
              + input.flags(InputOption.FIRST_YEAR, List.of("1940", "" + USUAL_FIRST_YEAR)));
    }
    input.note("years of two digits are from %d to %d".formatted(firstYear, firstYear + 99));
    return DateText.parse(dated.in(year));
  }

  /** The orders that fit this date and, if any do, the others of the sample. */
  private List<String> orders(String date) {
    List<String> own =
        InputOption.DATE_ORDER.choices().stream()
            .filter(order -> ShortYears.fits(date, order))
            .toList();
    List<String> others = sample.stream().map(String::strip).filter(ShortYears::mayHave).toList();
    List<String> shared =
        own.stream()
            .filter(order -> others.stream().allMatch(other -> ShortYears.fits(other, order)))
            .toList();
    return shared.isEmpty() ? own : shared;
  }
}

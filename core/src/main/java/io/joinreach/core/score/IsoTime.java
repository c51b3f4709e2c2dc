package io.joinreach.core.score;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date or timestamp in ISO 8601, with the spaces that git and SQL databases put in. A time
 * without an offset is in UTC.
 *
 * @param seconds since 1970 in UTC; for a date, to its start
 */
public record IsoTime(long seconds, int nanos, boolean hasTime) {
  private static final Pattern SPELLING =
      Pattern.compile(
          "(\\d{4})-(\\d\\d?)-(\\d\\d?)"
              + "(?:[Tt ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + " ?(?:[Zz]|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?)?");

  /** Null if the text is spelled otherwise, or names a day or time that does not exist. */
  public static @Nullable IsoTime parse(CharSequence text) {
    Matcher match = SPELLING.matcher(text);
    if (!match.matches()) {
      return null;
    }
    try {
      LocalDate date =
          LocalDate.of(part(text, match, 1), part(text, match, 2), part(text, match, 3));
      LocalTime time =
          LocalTime.of(part(text, match, 4), part(text, match, 5), part(text, match, 6));
      int nanos = part(text, match, 7);
      for (int digits = match.end(7) - match.start(7); digits < 9; digits++) {
        nanos *= 10;
      }
      ZoneOffset offset = match.start(8) < 0 ? ZoneOffset.UTC : ZoneOffset.of(match.group(8));
      return new IsoTime(date.toEpochSecond(time, offset), nanos, match.start(4) >= 0);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int part(CharSequence text, Matcher match, int group) {
    int start = match.start(group);
    return start < 0 ? 0 : Integer.parseInt(text, start, match.end(group), 10);
  }

  /** Exact seconds since 1970. */
  public BigDecimal score() {
    BigDecimal whole = BigDecimal.valueOf(seconds);
    return nanos == 0 ? whole : whole.add(BigDecimal.valueOf(nanos, 9)).stripTrailingZeros();
  }
}

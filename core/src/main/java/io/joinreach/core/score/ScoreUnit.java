package io.joinreach.core.score;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** What the exact decimal behind a score stands for. The constants' names are stored in files. */
public enum ScoreUnit {
  /** The number itself, or a position in a list counted from 1. */
  NUMBER,
  /** A day, as the seconds from 1970 to its start in UTC. */
  DATE,
  /** An instant, as seconds since 1970 in UTC. */
  TIMESTAMP,
  /** Bytes. In a bound, {@code 1K} is 1,024 of them and {@code 1KB} is 1,000. */
  SIZE,
  /** Bytes, of which {@code 1K} and {@code 1KB} are both 1,000. */
  SIZE_1000,
  /** Bytes, of which {@code 1K} and {@code 1KB} are both 1,024. */
  SIZE_1024,
  /** A version, as {@link Versions} encodes it. */
  VERSION;

  /** Past this many added zeros, a number is shown with an exponent. */
  private static final int MAX_PLAIN_SCALE = 40;

  private static final int LAST_YEAR = 9999;

  /** The first format of index file that can hold such scores. */
  public int firstFileFormat() {
    return switch (this) {
      case NUMBER, DATE, TIMESTAMP -> 1;
      case SIZE, SIZE_1000, SIZE_1024, VERSION -> 2;
    };
  }

  /** The score in a spelling that a bound may use too. */
  public String format(BigDecimal score) {
    return switch (this) {
      case NUMBER, SIZE, SIZE_1000, SIZE_1024 -> {
        BigDecimal bare = score.stripTrailingZeros();
        yield Math.abs((long) bare.scale()) <= MAX_PLAIN_SCALE
            ? bare.toPlainString()
            : bare.toString();
      }
      case DATE -> LocalDate.ofInstant(instant(score), ZoneOffset.UTC).toString();
      case TIMESTAMP -> timestamp(instant(score));
      case VERSION -> Versions.format(score);
    };
  }

  /** In UTC, unless only an offset keeps the year to the four digits that {@link IsoTime} reads. */
  private static String timestamp(Instant instant) {
    int year = instant.atOffset(ZoneOffset.UTC).getYear();
    if (year >= 0 && year <= LAST_YEAR) {
      return instant.toString();
    }
    return instant.atOffset(year < 0 ? ZoneOffset.MAX : ZoneOffset.MIN).toString();
  }

  private static Instant instant(BigDecimal seconds) {
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    return Instant.ofEpochSecond(
        whole.longValueExact(), seconds.subtract(whole).movePointRight(9).longValue());
  }
}

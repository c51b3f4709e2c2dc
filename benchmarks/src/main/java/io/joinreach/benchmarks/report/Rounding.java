package io.joinreach.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes figures to three significant digits. One that was not measured is left blank. */
public final class Rounding {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Rounding() {}

  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value, THREE_DIGITS).stripTrailingZeros();
    return rounded.scale() > 0
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%,d", rounded.longValue());
  }

  public static String times(double ratio) {
    return Double.isFinite(ratio) ? number(ratio) + "×" : "";
  }

  public static String time(double nanoseconds) {
    return scaled(nanoseconds, 1000, " ns", " µs", " ms", " s");
  }

  public static String bytes(double bytes) {
    return scaled(bytes, 1024, " B", " KiB", " MiB", " GiB", " TiB");
  }

  public static String perSecond(double rate) {
    return scaled(rate, 1000, "/s", " k/s", " M/s");
  }

  private static String scaled(double value, int step, String... units) {
    int unit = 0;
    double scaled = value;
    while (scaled >= step && unit + 1 < units.length) {
      scaled /= step;
      unit++;
    }
    return Double.isFinite(value) ? number(scaled) + units[unit] : "";
  }
}

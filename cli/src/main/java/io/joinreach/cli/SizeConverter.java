package io.joinreach.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a size such as {@code 4096}, {@code 512m} or {@code 1.5GiB}. Units are powers of 1,024. */
final class SizeConverter implements ITypeConverter<Long> {
  private static final String UNITS = "kmgt";
  private static final Pattern FORM =
      Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([" + UNITS + "])i?)?b?");

  @Override
  public Long convert(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new TypeConversionException("'" + text + "' is not a size such as 512m or 4g");
    }
    int power = parts.group(2) == null ? 0 : UNITS.indexOf(parts.group(2)) + 1;
    BigDecimal bytes = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(1024).pow(power));
    return bytes.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }
}

package io.joinreach.core.file;

import java.util.Locale;

/** Words a number of bytes for the user, the same in every locale. */
public final class ByteSize {
  private ByteSize() {}

  /** Such as "512 B" and "1.5 GiB". */
  public static String text(long bytes) {
    if (bytes < 1024) {
      return bytes + " B";
    }
    int power = (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10;
    double scaled = (double) bytes / (1L << (10 * power));
    return String.format(Locale.ROOT, "%.1f %ciB", scaled, "KMGTPE".charAt(power - 1));
  }
}

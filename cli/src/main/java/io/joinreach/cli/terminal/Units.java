package io.joinreach.cli.terminal;

import io.joinreach.core.file.ByteSize;
import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Units {
  private Units() {}

  public static String number(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Such as "1 vertex" and "1,200 vertices". */
  public static String count(long value, String one, String many) {
    return number(value) + " " + (value == 1 ? one : many);
  }

  public static String bytes(long bytes) {
    return ByteSize.text(bytes);
  }

  static String seconds(long nanos) {
    return String.format(Locale.ROOT, "%.1f s", nanos / 1e9);
  }
}

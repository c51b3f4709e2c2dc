package io.joinreach.server.options;

import java.util.Arrays;

/** A value for every {@link Limit}. Immutable. */
public final class Limits {
  public static final Limits DEFAULTS =
      new Limits(Arrays.stream(Limit.values()).mapToLong(Limit::defaultValue).toArray());

  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  @SuppressWarnings("EnumOrdinal") // Read for every name of every request.
  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  /** The value of a limit that counts in ints, as all but the one on memory do. */
  public int getInt(Limit limit) {
    return Math.toIntExact(get(limit));
  }

  @SuppressWarnings("EnumOrdinal")
  Limits with(Limit limit, long value) {
    ServerOptions.requireRange(limit.flag(), value, 1, limit.ceiling());
    long[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }
}

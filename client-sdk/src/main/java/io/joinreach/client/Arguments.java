package io.joinreach.client;

import java.time.Duration;

/** Refuses arguments that the wire format would silently turn into something else. */
final class Arguments {
  private Arguments() {}

  /** Protocol Buffers would send an unpaired surrogate as '?', which is another name. */
  static String text(String text) {
    for (int i = 0; i < text.length(); ) {
      int codePoint = text.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        throw new IllegalArgumentException("not Unicode text: unpaired surrogate at index " + i);
      }
      i += Character.charCount(codePoint);
    }
    return text;
  }

  static int id(int id) {
    if (id < 0) {
      throw new IllegalArgumentException("a vertex id cannot be negative: " + id);
    }
    return id;
  }

  /** On the wire, 0 asks for no limit or for the default. */
  static int limit(int results) {
    if (results < 1) {
      throw new IllegalArgumentException("the limit must be at least 1: " + results);
    }
    return results;
  }

  static Duration positive(Duration duration) {
    if (duration.isNegative() || duration.isZero()) {
      throw new IllegalArgumentException("the duration must be positive: " + duration);
    }
    return duration;
  }
}

package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Turns the text of a query into the bytes that an index would hold for that name. */
final class StoredForm {
  /** No text below the first combining mark changes under NFC. */
  private static final char FIRST_COMBINING_MARK = 0x300;

  /** NFC composes at most this many characters into one. */
  private static final int LONGEST_COMPOSITION = 4;

  private StoredForm() {}

  /** Returns the UTF-8 bytes of the NFC form, or null for text that no index can hold. */
  static byte @Nullable [] of(String name) {
    if (name.length() > LONGEST_COMPOSITION * NameTable.MAX_NAME_BYTES) {
      return null;
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= FIRST_COMBINING_MARK) {
        return normalized(name);
      }
    }
    return name.getBytes(UTF_8);
  }

  private static byte @Nullable [] normalized(String name) {
    // UTF-8 would turn half of a surrogate pair into '?', which could be another vertex.
    if (name.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
      return null;
    }
    return Normalizer.normalize(name, Normalizer.Form.NFC).getBytes(UTF_8);
  }
}

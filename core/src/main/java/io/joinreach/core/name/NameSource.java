package io.joinreach.core.name;

/**
 * Distinct names, numbered from zero, as the UTF-8 bytes of their NFC form.
 *
 * <p>Several threads may read a source at once, so it must not change while they do.
 */
public interface NameSource {
  /** Returns the number of names. */
  int size();

  /** Returns the length of a name in bytes. */
  int length(int id);

  /** Copies the {@link #length} bytes of a name to {@code out}, starting at {@code offset}. */
  void copy(int id, byte[] out, int offset);
}

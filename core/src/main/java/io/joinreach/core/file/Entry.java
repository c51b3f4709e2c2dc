package io.joinreach.core.file;

/** What a name in the file's table stands for. */
sealed interface Entry {
  /** A run of bytes. The checksum covers the padding after it too. */
  record Section(long offset, long length, int checksum) implements Entry {
    long paddedLength() {
      return (length + IndexFile.ALIGNMENT - 1) & -IndexFile.ALIGNMENT;
    }
  }

  record NumberValue(long value) implements Entry {}

  record TextValue(String value) implements Entry {}
}

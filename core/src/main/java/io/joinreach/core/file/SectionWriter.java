package io.joinreach.core.file;

/**
 * Writes entries beneath one path of an index file. For one thread; a failure to write throws
 * {@link java.io.UncheckedIOException}.
 */
public final class SectionWriter {
  private final IndexFileWriter file;
  private final String prefix;

  SectionWriter(IndexFileWriter file, String prefix) {
    this.file = file;
    this.prefix = prefix;
  }

  public SectionWriter child(String name) {
    return new SectionWriter(file, prefix + name + "/");
  }

  /** One of the children that {@link SectionReader#numbered} lists. */
  public SectionWriter numbered(String name, int number) {
    return child(name).child(Integer.toString(number));
  }

  /** Starts a section of any length. It must be closed before the next one starts. */
  public SectionOutput open(String name) {
    return file.open(prefix + name);
  }

  public void ints(String name, int[] values) {
    try (SectionOutput out = open(name)) {
      out.write(values, 0, values.length);
    }
  }

  public void longs(String name, long[] values) {
    try (SectionOutput out = open(name)) {
      for (long value : values) {
        out.writeLong(value);
      }
    }
  }

  public void number(String name, long value) {
    file.add(prefix + name, new Entry.NumberValue(value));
  }

  public void text(String name, String value) {
    file.add(prefix + name, new Entry.TextValue(value));
  }

  /** Reads back what has been written beneath this path, until the file's writer is closed. */
  public SectionReader reader() {
    return new SectionReader(file.written(), prefix);
  }
}

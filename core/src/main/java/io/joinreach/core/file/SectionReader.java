package io.joinreach.core.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/**
 * Reads the entries beneath one path of an index file. Safe to share between threads.
 *
 * <p>An entry that is missing or fails its checksum throws {@link UncheckedIOException} around a
 * {@link CorruptIndexException}.
 */
public final class SectionReader {
  private final Sections sections;
  private final String prefix;

  SectionReader(Sections sections, String prefix) {
    this.sections = sections;
    this.prefix = prefix;
  }

  public SectionReader child(String name) {
    return new SectionReader(sections, prefix.concat(name).concat("/"));
  }

  /** The children {@code name/0}, {@code name/1} and so on, up to the first that is missing. */
  public List<SectionReader> numbered(String name) {
    SectionReader parent = child(name);
    List<SectionReader> children = new ArrayList<>();
    while (parent.has(Integer.toString(children.size()))) {
      children.add(parent.child(Integer.toString(children.size())));
    }
    return children;
  }

  /** Whether there is an entry or a child of this name. */
  public boolean has(String name) {
    return sections.entries().containsKey(prefix.concat(name)) || !child(name).entries().isEmpty();
  }

  public Ints ints(String name) {
    return new Ints(bytes(name));
  }

  public Longs longs(String name) {
    return new Longs(bytes(name));
  }

  public MemorySegment bytes(String name) {
    try {
      return sections.map(prefix.concat(name), entry(name, Entry.Section.class));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  public long number(String name) {
    return entry(name, Entry.NumberValue.class).value();
  }

  public String text(String name) {
    return entry(name, Entry.TextValue.class).value();
  }

  /** The bytes of all sections beneath this path. */
  public long byteSize() {
    long size = 0;
    for (Entry entry : entries().values()) {
      if (entry instanceof Entry.Section section) {
        size += section.length();
      }
    }
    return size;
  }

  /** The exception for content beneath this path that makes no sense. */
  public UncheckedIOException corrupt(String cause) {
    CorruptIndexException e = new CorruptIndexException(sections.shownName(), prefix + cause);
    return new UncheckedIOException(e.getMessage(), e);
  }

  private SortedMap<String, Entry> entries() {
    return sections.entries().subMap(prefix, prefix.concat("\uffff"));
  }

  private <T extends Entry> T entry(String name, Class<T> kind) {
    Entry entry = sections.entries().get(prefix.concat(name));
    if (!kind.isInstance(entry)) {
      throw corrupt(name + " is missing");
    }
    return kind.cast(entry);
  }
}

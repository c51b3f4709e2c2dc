package io.joinreach.core.file;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.NavigableMap;

/** What a {@link SectionReader} reads from: a finished file, or one that is being written. */
interface Sections {
  /** The file, as messages name it. */
  String shownName();

  NavigableMap<String, Entry> entries();

  MemorySegment map(String path, Entry.Section section) throws IOException;
}

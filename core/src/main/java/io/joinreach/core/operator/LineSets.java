package io.joinreach.core.operator;

import io.joinreach.core.set.Line;
import io.joinreach.core.set.LineSet;
import java.util.ArrayList;
import java.util.List;

/** The sets into which one operator merges its terms: one for each line that it has met. */
final class LineSets {
  private final List<LineSet> sets = new ArrayList<>();

  LineSet on(Line line) {
    for (int i = 0; i < sets.size(); i++) {
      if (sets.get(i).line().cover() == line.cover()) {
        return sets.get(i);
      }
    }
    sets.add(new LineSet(line));
    return sets.getLast();
  }

  boolean has(LineSet set) {
    return sets.contains(set);
  }

  long heapBytes() {
    long bytes = 0;
    for (int i = 0; i < sets.size(); i++) {
      bytes += sets.get(i).heapBytes();
    }
    return bytes;
  }
}

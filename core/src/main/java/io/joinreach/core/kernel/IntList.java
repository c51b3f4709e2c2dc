package io.joinreach.core.kernel;

import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;

/** A growing array, for the parts of a kernel whose size only building tells. */
final class IntList {
  private int[] values;
  private int size;

  IntList() {
    this(8);
  }

  IntList(int capacity) {
    values = new int[capacity];
  }

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.addExact(size, size / 2 + 1));
    }
    values[size++] = value;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  void sort() {
    Arrays.sort(values, 0, size);
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  void write(SectionWriter out, String name) {
    try (SectionOutput section = out.open(name)) {
      section.write(values, 0, size);
    }
  }
}

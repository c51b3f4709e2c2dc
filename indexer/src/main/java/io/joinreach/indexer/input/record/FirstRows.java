package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, which are held to be studied and are then read like the rest. */
final class FirstRows implements Rows {
  private static final int ROWS = 1000;
  private static final int BYTES = 4 << 20;

  private final Input input;
  private final List<Row> rows = new ArrayList<>();
  private final Rows rest;
  private RowTest[] tests = {};
  private boolean isWhole;
  private int replayed;

  FirstRows(Rows rest, Input input) throws IOException {
    this.rest = rest;
    this.input = input;
    fill(ROWS, BYTES);
  }

  List<Row> rows() {
    return rows;
  }

  /** Whether there are no other rows. */
  boolean isWhole() {
    return isWhole;
  }

  /** Takes in a hundred times as many rows, for when the first say too little. */
  void widen() throws IOException {
    fill(100 * ROWS, 4L * BYTES);
  }

  /** Drops rows at the top. */
  void skip(int count) {
    rows.subList(0, count).clear();
  }

  /** Drops the rows that fail a test, here and from now on, and takes in others in their place. */
  void keep(RowTest test) throws IOException {
    List<Row> all = List.copyOf(rows);
    rows.clear();
    for (Row row : all) {
      if (test.passes(row)) {
        rows.add(row);
      }
    }
    tests = Arrays.copyOf(tests, tests.length + 1);
    tests[tests.length - 1] = test;
    fill(ROWS, BYTES);
  }

  @Override
  public @Nullable Row next() throws IOException {
    return replayed < rows.size() ? rows.get(replayed++) : nextThatPasses();
  }

  private @Nullable Row nextThatPasses() throws IOException {
    while (true) {
      Row row = rest.next();
      if (row == null || passes(row)) {
        return row;
      }
    }
  }

  private boolean passes(Row row) throws InputException {
    for (RowTest test : tests) {
      if (!test.passes(row)) {
        return false;
      }
    }
    return true;
  }

  private void fill(int wanted, long maxBytes) throws IOException {
    for (long bytes = 0; !isWhole && rows.size() < wanted && bytes < maxBytes; ) {
      Row row = nextThatPasses();
      if (row == null) {
        isWhole = true;
        return;
      }
      if (row.size() > InputLimits.COLUMNS) {
        throw input.pastLimit(row.line(), "the row", InputLimits.COLUMNS, "columns");
      }
      rows.add(row.copy());
      for (int field = 0; field < row.size(); field++) {
        bytes += Integer.BYTES + row.end(field) - row.start(field);
      }
    }
  }

  /** The values that rows have in a column; of a list, its first item. */
  static List<String> values(List<Row> rows, int column) {
    List<String> values = new ArrayList<>();
    for (Row row : rows) {
      if (!row.isEmpty(column)) {
        values.add(row.text(column));
      }
    }
    return values;
  }

  /** The commonest number of fields, and of those the first to appear. */
  int usualSize() {
    Map<Integer, Integer> rowsBySize = new LinkedHashMap<>();
    for (Row row : rows) {
      rowsBySize.merge(row.size(), 1, Integer::sum);
    }
    if (rowsBySize.size() > 1) {
      rowsBySize.remove(1);
    }
    return Collections.max(rowsBySize.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}

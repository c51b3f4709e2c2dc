package io.joinreach.cli.terminal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A small table, aligned with spaces. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  public Columns(String... headings) {
    widths = new int[headings.length];
    add(headings);
  }

  public void add(String... cells) {
    List<String> row = new ArrayList<>();
    for (int column = 0; column < widths.length; column++) {
      row.add(Text.field(cells[column]));
      widths[column] = Math.max(widths[column], row.getLast().length());
    }
    rows.add(row);
  }

  public void print(Terminal terminal, String indent) throws IOException {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        line.append(cell).repeat(' ', widths[column] - cell.length() + 2);
      }
      terminal.println(line.toString().stripTrailing());
    }
  }
}

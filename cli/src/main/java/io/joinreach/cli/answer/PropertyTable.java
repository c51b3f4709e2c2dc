package io.joinreach.cli.answer;

import io.joinreach.cli.terminal.Columns;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import io.joinreach.core.query.Description;
import java.io.IOException;
import java.util.List;

/** A row for each property of an index, as {@code index} and {@code inspect} show them. */
final class PropertyTable {
  private PropertyTable() {}

  /** Prints a blank line and the table, or nothing if there are no properties. */
  static void print(List<Description.PropertySize> properties, Terminal terminal)
      throws IOException {
    if (properties.isEmpty()) {
      return;
    }
    Columns table = new Columns("property", "vertices", "values");
    for (Description.PropertySize property : properties) {
      table.add(
          property.name(), Units.number(property.vertices()), Units.number(property.values()));
    }
    terminal.println("");
    table.print(terminal, "");
  }
}

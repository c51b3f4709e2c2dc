package io.joinreach.cli.answer;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A line of a batch file that is not blank: one vertex, one for each graph, or an expression's
 * parameters.
 *
 * @param width how many fields it has, with the empty ones at its end
 */
record BatchLine(long number, List<String> fields, int width) {
  private static final Pattern PADDING = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

  /** Leaves out the empty fields that a spreadsheet adds at the end; a blank line has none left. */
  static BatchLine parse(long number, String text) {
    List<String> fields = new ArrayList<>(List.of(text.split("\t", -1)));
    int width = fields.size();
    while (!fields.isEmpty() && fields.getLast().isBlank()) {
      fields.removeLast();
    }
    return new BatchLine(number, fields, width);
  }

  String query() {
    return fields.size() == 1 ? fields.getFirst() : String.join("\t", fields);
  }

  /** Without the spaces that people put around a name, or the quotes that spreadsheets do. */
  BatchLine tidied() {
    return new BatchLine(number, fields.stream().map(BatchLine::tidy).toList(), width);
  }

  private static String tidy(String field) {
    String bare = PADDING.matcher(field).replaceAll("");
    boolean quoted = bare.length() > 2 && bare.startsWith("\"") && bare.endsWith("\"");
    return quoted ? bare.substring(1, bare.length() - 1).replace("\"\"", "\"") : bare;
  }
}

package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tables of NCBI's taxonomy. They have no header and no quoting, and a bar between tabs ends
 * each field. Unless the user makes the bar the delimiter, it is a column without a name.
 */
enum TaxonomyDump {
  NODES(
      "\\d++\t\\|\t\\d++\t\\|\t[a-z][a-z ]*+\t\\|(?:\t.*\t\\|)?",
      "tax_id parent_tax_id rank embl_code division_id inherited_div_flag genetic_code_id"
          + " inherited_gc_flag mitochondrial_genetic_code_id inherited_mgc_flag"
          + " genbank_hidden_flag hidden_subtree_root_flag comments"),
  NAMES(
      "\\d++\t\\|\t[^\t]++\t\\|\t[^\t]*+\t\\|\t[a-z][a-z -]*+\t\\|",
      "tax_id name_txt unique_name name_class");

  private final Pattern line;
  private final String fields;

  TaxonomyDump(String line, String fields) {
    this.line = Pattern.compile(line);
    this.fields = fields;
  }

  /** The dialect of such a table, with names for its columns; or null for any other text. */
  static @Nullable Dialect dialectOf(FirstLines first, Input input) {
    boolean byBars = input.is(InputOption.DELIMITER, "pipe");
    if (first.lines().isEmpty()
        || input.is(InputOption.HEADER, "yes")
        || input.is(InputOption.QUOTES, "yes")
        || (input.has(InputOption.DELIMITER)
            && !byBars
            && !input.is(InputOption.DELIMITER, "tab"))) {
      return null;
    }
    for (TaxonomyDump dump : values()) {
      if (first.lines().stream().allMatch(dump.line.asMatchPredicate())) {
        char delimiter = byBars ? '|' : '\t';
        int width = FirstLines.cells(first.lines().getFirst(), delimiter).size();
        return Dialect.unquoted(delimiter, first, dump.columns(width, byBars ? 1 : 2));
      }
    }
    return null;
  }

  private List<String> columns(int width, int stride) {
    String[] names = fields.split(" ", -1);
    List<String> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      boolean isNamed = column % stride == 0 && column / stride < names.length;
      columns.add(isNamed ? names[column / stride] : "");
    }
    return List.copyOf(columns);
  }
}

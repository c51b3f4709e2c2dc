package io.joinreach.indexer.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formats that input may have. */
enum Format {
  TABLE,
  CSV,
  TSV,
  LIST,
  ADJACENCY,
  JSON,
  JSONL,
  PARQUET,
  DOT,
  GRAPHML,
  OBO,
  NEWICK;

  static List<String> flagValues() {
    return Arrays.stream(values()).map(format -> format.name().toLowerCase(Locale.ROOT)).toList();
  }
}

package io.joinreach.indexer.input;

import java.io.IOException;

/** Reads a table as the graph or ranking that it was given as. */
final class TableReader {
  private TableReader() {}

  static Relation read(Table table, Names names, Input input) throws IOException {
    input.refuse("rows or records", InputOption.NAMES);
    return input.isRanking()
        ? RankingReader.read(table, names, input)
        : ArcTableReader.read(table, names, input);
  }

  /** Reads any text that is made of rows: a table, a list or adjacency lines. */
  static Relation read(Text text, Format format, Names names, Input input) throws IOException {
    Dialect dialect = DialectSniffer.sniff(text, format, input);
    input.setFormat(dialect.describe());
    DataRows rows = new DataRows(text, dialect, input);
    return dialect.isAdjacency()
        ? AdjacencyReader.read(rows, names, input)
        : read(Table.ofText(rows, dialect.delimiter(), input), names, input);
  }
}

package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.record.text.DataRows;
import io.joinreach.indexer.input.record.text.Dialect;
import io.joinreach.indexer.input.record.text.DialectSniffer;
import io.joinreach.indexer.input.shape.AdjacencyReader;
import io.joinreach.indexer.input.shape.ArcTableReader;
import io.joinreach.indexer.input.shape.RankingReader;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;

/** Reads a table as the graph or ranking that it was given as. */
public final class TableReader {
  private TableReader() {}

  public static Relation read(Table table, Names names, Input input) throws IOException {
    input.refuse("rows or records", InputOption.NAMES);
    return input.isRanking()
        ? RankingReader.read(table, names, input)
        : ArcTableReader.read(table, names, input);
  }

  /** Reads any text that is made of rows: a table, a list or adjacency lines. */
  public static Relation read(Text text, Format format, Names names, Input input)
      throws IOException {
    Dialect dialect = DialectSniffer.sniff(text, format, input);
    input.setFormat(dialect.describe());
    DataRows rows = new DataRows(text, dialect, input);
    return dialect.isAdjacency()
        ? AdjacencyReader.read(rows, names, input)
        : read(Table.ofText(rows, dialect.delimiter(), input), names, input);
  }
}

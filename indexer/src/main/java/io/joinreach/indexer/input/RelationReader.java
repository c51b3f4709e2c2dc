package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.notation.DotReader;
import io.joinreach.indexer.input.notation.GraphMlReader;
import io.joinreach.indexer.input.notation.NewickReader;
import io.joinreach.indexer.input.notation.OboReader;
import io.joinreach.indexer.input.record.json.JsonReader;
import io.joinreach.indexer.input.record.parquet.ParquetRows;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;

/** Takes one file from its bytes to a graph or ranking, through the reader of its format. */
public final class RelationReader {
  /** The signature, and the first byte of a Thrift structure: PAR1 alone could be a name. */
  private static final String PARQUET_START = "PAR1\25";

  private RelationReader() {}

  static Relation read(ByteSource source, Names names, Input input) throws IOException {
    Format named = Format.named(input);
    if (named == Format.PARQUET || (named == null && source.start().startsWith(PARQUET_START))) {
      check(Format.PARQUET, input);
      return ParquetRows.read(source, names, input);
    }
    Text text = Text.of(source.text());
    if (text.isWhole() && text.head().isBlank()) {
      throw input.empty();
    }
    Format format = named != null ? named : Format.of(text, input);
    check(format, input);
    return switch (format) {
      case TABLE, CSV, TSV, LIST, ADJACENCY -> TableReader.read(text, format, names, input);
      case JSON, JSONL -> JsonReader.read(text, format, names, input);
      case DOT -> DotReader.read(text, names, input);
      case GRAPHML -> GraphMlReader.read(text, names, input);
      case OBO -> OboReader.read(text, names, input);
      case NEWICK -> NewickReader.read(text, names, input);
      case PARQUET -> throw new AssertionError("Parquet is not text");
    };
  }

  private static void check(Format format, Input input) throws InputException {
    if (input.isRanking() ? !format.mayHoldRanking() : format == Format.LIST) {
      throw input.error(
          0,
          "the format %s cannot hold a %s"
              .formatted(format.flagValue(), input.isRanking() ? "ranking" : "graph"),
          "give it with %s, or name another format with %s"
              .formatted(
                  input.isRanking() ? "--graph" : "--ranking",
                  input.flag(InputOption.FORMAT, "FORMAT")));
    }
    for (InputOption option : InputOption.values()) {
      if (!format.takes(option)) {
        input.refuse("the format " + format.flagValue(), option);
      }
    }
    if (input.isRanking()) {
      input.refuse("a ranking", InputOption.RELATIONS);
    } else {
      input.refuse("a graph", InputOption.DATE_ORDER, InputOption.DECIMAL_MARK);
    }
  }
}

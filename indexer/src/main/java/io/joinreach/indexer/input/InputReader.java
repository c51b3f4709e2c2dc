package io.joinreach.indexer.input;

import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.json.JsonRecords;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.record.parquet.ParquetRecords;
import io.joinreach.indexer.input.record.sheet.Workbook;
import io.joinreach.indexer.input.record.sql.Snapshots;
import io.joinreach.indexer.input.record.text.Dialect;
import io.joinreach.indexer.input.record.text.DialectSniffer;
import io.joinreach.indexer.input.record.text.TextRecords;
import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Location;
import java.io.IOException;
import java.nio.file.Files;

/** Takes one input from where it is kept to its records, of which a subclass makes a {@code T}. */
abstract sealed class InputReader<T> permits RelationReader, PropertyReader {
  final Input input;
  private final Snapshots databases;

  InputReader(Snapshots databases, Input input) {
    this.databases = databases;
    this.input = input;
  }

  final T read() throws IOException {
    return switch (input.spec().location()) {
      case DatabaseUrl url -> {
        Format.DATABASE.check(input);
        if (input.has(InputOption.FORMAT) && Format.named(input) != Format.DATABASE) {
          input.refuse("a database", InputOption.FORMAT);
        }
        yield readAndClose(databases.read(url, input));
      }
      case Location.Local local when !local.isStandardInput() && Files.isDirectory(local.path()) ->
          readAndClose(Folder.open(local.path(), input));
      case Location.Local local -> {
        try (ByteSource source = ByteSource.open(local, input)) {
          yield readBytes(source);
        }
      }
    };
  }

  abstract T readRecords(Records records) throws IOException;

  /** Reads a text in a format that has no records. */
  abstract T readNotation(Format format, DecodedText text) throws IOException;

  /** With {@code lines}, each text is known to be one record. */
  T readJson(JsonText json, boolean lines) throws IOException {
    return readAndClose(JsonRecords.open(json, lines, input));
  }

  private T readBytes(ByteSource source) throws IOException {
    Format format = FormatSniffer.of(source, input);
    format.check(input);
    return switch (format) {
      case PARQUET -> readAndClose(ParquetRecords.open(source, input));
      case XLSX -> readAndClose(Workbook.open(source, input));
      case DATABASE -> readAndClose(databases.read(source.file(), input));
      case JSON, JSONL -> readJson(new JsonText(source.text(), input), format == Format.JSONL);
      case TABLE, CSV, TSV, LIST, ADJACENCY -> {
        Dialect dialect = DialectSniffer.sniff(source.text(), format, input);
        yield readAndClose(new TextRecords(source.text(), dialect, input));
      }
      case DOT, GRAPHML, OBO, NEWICK -> readNotation(format, source.text());
    };
  }

  private T readAndClose(Records records) throws IOException {
    try (records) {
      return readRecords(records);
    }
  }
}

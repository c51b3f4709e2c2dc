package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.document.NodeLinkReader;
import io.joinreach.indexer.input.document.Snomed;
import io.joinreach.indexer.input.document.Standard;
import io.joinreach.indexer.input.notation.Notation;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.record.json.JsonRecords;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.record.parquet.ParquetRecords;
import io.joinreach.indexer.input.record.sheet.Workbook;
import io.joinreach.indexer.input.record.sql.Snapshots;
import io.joinreach.indexer.input.record.text.Dialect;
import io.joinreach.indexer.input.record.text.DialectSniffer;
import io.joinreach.indexer.input.record.text.TextRecords;
import io.joinreach.indexer.input.select.Filter;
import io.joinreach.indexer.input.shape.AdjacencyShape;
import io.joinreach.indexer.input.shape.Shapes;
import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** Takes one input through the stages, from where it is kept to a graph or ranking. */
final class RelationReader {
  private final Snapshots databases;
  private final Names names;
  private final Input input;

  RelationReader(Snapshots databases, Names names, Input input) {
    this.databases = databases;
    this.names = names;
    this.input = input;
  }

  Relation read() throws IOException {
    return switch (input.spec().location()) {
      case DatabaseUrl url -> {
        Format.DATABASE.check(input);
        if (input.has(InputOption.FORMAT) && Format.named(input) != Format.DATABASE) {
          input.refuse("a database", InputOption.FORMAT);
        }
        yield read(databases.read(url, input));
      }
      case Location.Local local when !local.isStandardInput() && Files.isDirectory(local.path()) ->
          read(Folder.open(local.path(), input));
      case Location.Local local -> {
        try (ByteSource source = ByteSource.open(local, input)) {
          yield read(source);
        }
      }
    };
  }

  private Relation read(ByteSource source) throws IOException {
    Format format = FormatSniffer.of(source, input);
    format.check(input);
    return switch (format) {
      case PARQUET -> read(ParquetRecords.open(source, input));
      case XLSX -> read(Workbook.open(source, input));
      case DATABASE -> read(databases.read(source.file(), input));
      case JSON, JSONL -> readJson(new JsonText(source.text(), input), format == Format.JSONL);
      case TABLE, CSV, TSV, LIST, ADJACENCY -> {
        Dialect dialect = DialectSniffer.sniff(source.text(), format, input);
        yield read(new TextRecords(source.text(), dialect, input));
      }
      case DOT, GRAPHML, OBO, NEWICK ->
          Notation.all().stream()
              .filter(notation -> notation.format() == format)
              .findFirst()
              .orElseThrow()
              .read(source.text(), names, input);
    };
  }

  private Relation readJson(JsonText json, boolean lines) throws IOException {
    if (!input.isRanking() && !input.has(InputOption.RECORDS) && !lines) {
      Standard standard = Standard.of(json.outline());
      if (standard != null) {
        return standard.read(json, names, input);
      }
      List<String> graph = NodeLinkReader.find(json.outline());
      if (graph != null) {
        return NodeLinkReader.read(json, graph, names, input);
      }
    }
    return read(JsonRecords.open(json, lines, input));
  }

  private Relation read(Records records) throws IOException {
    try (records) {
      if (records.isAdjacency()) {
        return AdjacencyShape.read(records, names, input);
      }
      Table table = Table.of(records, input);
      Filter filter = Filter.apply(table, input);
      Snomed snomed = Snomed.of(table, input);
      Relation relation =
          snomed != null ? snomed.read(names) : Shapes.read(table, filter, names, input);
      filter.report();
      return relation;
    }
  }
}

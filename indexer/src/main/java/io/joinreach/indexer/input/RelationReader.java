package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.document.NodeLinkReader;
import io.joinreach.indexer.input.document.Snomed;
import io.joinreach.indexer.input.document.Standard;
import io.joinreach.indexer.input.notation.Notation;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.record.sql.Snapshots;
import io.joinreach.indexer.input.select.Filter;
import io.joinreach.indexer.input.shape.AdjacencyShape;
import io.joinreach.indexer.input.shape.Shapes;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import java.io.IOException;
import java.util.List;

/** Reads an input as a graph or ranking, whose names become vertices. */
final class RelationReader extends InputReader<Relation> {
  private final Names names;

  RelationReader(Snapshots databases, Input input) {
    super(databases, input);
    this.names = input.vertices();
  }

  @Override
  Relation readNotation(Format format, DecodedText text) throws IOException {
    return Notation.all().stream()
        .filter(notation -> notation.format() == format)
        .findFirst()
        .orElseThrow()
        .read(text, names, input);
  }

  @Override
  Relation readJson(JsonText json, boolean lines) throws IOException {
    if (input.isGraph() && !input.has(InputOption.RECORDS) && !lines) {
      Standard standard = Standard.of(json.outline());
      if (standard != null) {
        return standard.read(json, names, input);
      }
      List<String> graph = NodeLinkReader.find(json.outline());
      if (graph != null) {
        return NodeLinkReader.read(json, graph, names, input);
      }
    }
    return super.readJson(json, lines);
  }

  @Override
  Relation readRecords(Records records) throws IOException {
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

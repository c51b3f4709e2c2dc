package io.joinreach.indexer.input.document;

import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.record.json.Outline;
import io.joinreach.indexer.input.record.json.RecordReader;
import io.joinreach.indexer.input.shape.TypedGraph;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A standard that keeps a graph in JSON records: where those lie, and what each means.
 *
 * @param signs JSON pointers, of which a document has at least one near its start
 * @param keys the keys of records that the rules look at
 * @param usual the types of arc that are read unless the user chooses others
 */
public record Standard(
    String name, List<String> signs, List<String> keys, List<String> usual, List<Rule> rules) {
  /** What one record adds to the graph. */
  interface Meaning {
    void apply(Fields record, TypedGraph graph) throws InputException;
  }

  /**
   * The meaning of the records at a JSON pointer, in which {@code *} is any key or item.
   *
   * @param nesting where such a record has more of its kind
   */
  record Rule(String pointer, RecordReader.Nesting nesting, Meaning meaning) {
    static Rule at(String pointer, Meaning meaning) {
      return new Rule(pointer, new RecordReader.Nesting.Flat(), meaning);
    }

    Rule andUnder(String key) {
      return new Rule(pointer, new RecordReader.Nesting.Under(List.of(key)), meaning);
    }
  }

  /**
   * One record, by its keys. That of a record in a map is "key", and a plain value there "value".
   */
  record Fields(Row row, RecordReader reader, Input input) {
    long line() {
      return row.line();
    }

    /** Empty if the record has none. */
    String text(String key) {
      return row.text(reader.column(key));
    }

    String required(String key) throws InputException {
      if (text(key).isEmpty()) {
        throw input.error(
            line(), "this record has no " + Wording.quote(key), "add it, or remove the record");
      }
      return text(key);
    }

    List<String> items(String key) throws InputException {
      if (row.kind(reader.column(key)) == Row.Kind.NESTED) {
        throw input.error(
            line(),
            "%s is not a list of names".formatted(Wording.quote(key)),
            "write it as the standard says");
      }
      return row.items(reader.column(key));
    }

    /** Adds an arc from this tail to each name under a key. */
    void relateEach(String tail, String type, String key, TypedGraph graph) throws InputException {
      for (String head : items(key)) {
        graph.relate(line(), tail, type, head);
      }
    }
  }

  /** The standard that a text follows, or null. */
  public static @Nullable Standard of(Outline outline) {
    return Stream.of(Sbom.CYCLONE_DX, Sbom.SPDX_2, Sbom.SPDX_3, Dbt.MANIFEST, OboGraphs.DOCUMENT)
        .filter(standard -> standard.signs.stream().anyMatch(outline::has))
        .findFirst()
        .orElse(null);
  }

  public ArcList read(JsonText json, Names names, Input input) throws IOException {
    input.setFormat(name);
    input.refuse(
        name + " unless " + InputOption.RECORDS.flag() + " makes a table of some of it",
        InputOption.HEADER,
        InputOption.COLUMNS,
        InputOption.FILTER,
        InputOption.SHAPE,
        InputOption.SEPARATOR,
        InputOption.NULL,
        InputOption.IDS);
    TypedGraph graph = new TypedGraph(input);
    List<List<String>> paths = rules.stream().map(rule -> JsonText.path(rule.pointer)).toList();
    List<RecordReader> readers =
        rules.stream().map(rule -> RecordReader.only(keys, json, rule.nesting, input)).toList();
    for (int found = json.seek(paths); found >= 0; found = json.seek(paths)) {
      RecordReader reader = readers.get(found);
      if (json.token() != JsonToken.VALUE_NULL) {
        reader.enter(true);
      }
      for (Row row = reader.next(); row != null; row = reader.next()) {
        rules.get(found).meaning.apply(new Fields(row, reader, input), graph);
      }
    }
    return graph.finish(names, usual);
  }
}

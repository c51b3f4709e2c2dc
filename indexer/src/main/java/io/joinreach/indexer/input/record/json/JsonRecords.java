package io.joinreach.indexer.input.record.json;

import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a JSON text: in an array or a map, one to a line, or nested in one another. */
public final class JsonRecords implements Records {
  private final JsonText json;
  private final JsonLayout layout;
  private final List<List<String>> paths;
  private final RecordReader reader;
  private final Input input;

  /** Whether the text stands at a record that has not been entered. */
  private boolean atRecord;

  /** How the first record starts; null for a lone value, and in a map. */
  private @Nullable JsonToken shape;

  private boolean started;
  private boolean isMap;

  private JsonRecords(JsonText json, JsonLayout layout, Input input) {
    this.json = json;
    this.layout = layout;
    this.paths = List.of(layout.path());
    this.reader = new RecordReader(json, layout.nesting(), input);
    this.input = input;
    input.setFormat(isNested() ? "nested JSON" : layout.description());
  }

  /** With {@code lines}, each text is known to be one record. */
  public static JsonRecords open(JsonText json, boolean lines, Input input) throws IOException {
    String pointer = input.option(InputOption.RECORDS);
    if (pointer == null) {
      return new JsonRecords(json, JsonLayout.ofTexts(json.outline(), lines, input), input);
    }
    List<String> path = JsonText.path(pointer);
    if (json.seek(List.of(path)) < 0 || !json.token().isStructStart()) {
      throw input.error(
          0,
          "there is no array or object at " + Wording.quote(pointer),
          "give the keys that lead to the records, with a slash before each; the outermost are: "
              + Wording.list(json.outline().keyNames()));
    }
    JsonRecords records =
        new JsonRecords(json, JsonLayout.of(json.outlineAhead(), path, input), input);
    records.atRecord = records.layout.path().equals(path);
    return records;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = reader.next();
    if (row != null || !(atRecord || json.seek(paths, this::skipOther) == 0)) {
      return row;
    }
    atRecord = false;
    checkKind();
    reader.enter(isMap);
    return reader.next();
  }

  private void checkKind() throws IOException {
    boolean inMap =
        !layout.path().isEmpty()
            && layout.path().getLast().equals(JsonText.ANY)
            && json.key() != null;
    JsonToken kind = json.token().isStructStart() && !inMap ? json.token() : null;
    if (started && (kind != shape || inMap != isMap)) {
      throw input.error(
          json.line(),
          "this record is not of the same kind as the first",
          "make all records objects, or all arrays");
    }
    if (inMap && layout.path().size() == 1 && json.isPastFirstText()) {
      throw input.error(
          json.line(),
          "more follows the end of the JSON",
          "for one record to a line, use " + input.flag(InputOption.FORMAT, "jsonl"));
    }
    started = true;
    shape = kind;
    isMap = inMap;
  }

  /** An array that the start of the text did not show may hold the records just as well. */
  private void skipOther() throws IOException {
    if (!layout.isGuess()) {
      json.skip();
      return;
    }
    for (int objects = 0; ; json.next()) {
      switch (json.token()) {
        case START_OBJECT -> objects++;
        case END_OBJECT -> objects--;
        case START_ARRAY -> skipArray();
        default -> {}
      }
      if (objects == 0) {
        return;
      }
    }
  }

  private void skipArray() throws IOException {
    String pointer = json.pointer();
    long line = json.line();
    List<String> keys = new ArrayList<>();
    if (json.next() == JsonToken.START_OBJECT) {
      while (json.next() == JsonToken.FIELD_NAME) {
        keys.add(json.key());
        json.next();
        json.skip();
      }
      json.next();
      input.note("left out the array under " + Wording.quote(pointer));
    }
    boolean isChosenPlain = !started || isNested() || Header.isUnmistakable(columns(), input);
    if (!keys.isEmpty() && (Header.isUnmistakable(keys, input) || !isChosenPlain)) {
      String chosen = JsonLayout.pointer(layout.path()).replaceFirst("/\\*$", "");
      throw JsonLayout.severalArrays(line, List.of(chosen, pointer), input);
    }
    for (; json.token() != JsonToken.END_ARRAY; json.next()) {
      json.skip();
    }
  }

  @Override
  public Medium medium() {
    return shape == JsonToken.START_ARRAY ? Medium.ARRAYS : Medium.TYPED;
  }

  @Override
  public List<String> columns() {
    return reader.fields().names();
  }

  @Override
  public boolean mayGrow() {
    return !columns().isEmpty() || !started;
  }

  @Override
  public void expect(String column) {
    reader.column(column);
  }

  @Override
  public void useOnly(BitSet columns) {
    reader.fields().useOnly(columns);
  }

  @Override
  public boolean isNested() {
    return !(layout.nesting() instanceof RecordReader.Nesting.Flat);
  }

  @Override
  public boolean nestsMentions() {
    return layout.nesting() instanceof RecordReader.Nesting.Under(List<String> keys)
        && keys.getFirst().matches("(?i)dependencies|deps|requires|depends_?on|imports");
  }
}

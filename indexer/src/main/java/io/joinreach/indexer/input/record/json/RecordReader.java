package io.joinreach.indexer.input.record.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON value at which a text stands as a record, and then the records nested in it.
 *
 * <p>An object's keys are columns, an array's items are fields, and a lone value is the only one. A
 * value in a map has its key as the first column. Since a record's name may follow its children,
 * they come first.
 */
public final class RecordReader {
  /** The column of the key that a map has for a record. */
  private static final String KEY = "key";

  private static final String VALUE = "value";

  /** Where the records inside a record are. */
  public sealed interface Nesting {
    /** Nowhere. */
    record Flat() implements Nesting {}

    /** In arrays or maps under these keys. */
    record Under(List<String> keys) implements Nesting {}

    /** Every key of an object, and every name in an array, is one. */
    record Keys() implements Nesting {}
  }

  /** A record that has been entered, with whether the text is among its children. */
  private static final class Frame {
    final Row row = new Row();
    final BitSet filled = new BitSet();
    boolean inChildren;
    boolean inFields;
  }

  private final JsonText json;
  private final JsonFields fields;
  private final Nesting nesting;
  private final Input input;
  private final List<Frame> frames = new ArrayList<>();
  private int depth;
  private int records;

  RecordReader(JsonText json, Nesting nesting, Input input) {
    this.json = json;
    this.fields = new JsonFields(json, input);
    this.nesting = nesting;
    this.input = input;
  }

  /** A reader that passes over all other keys. */
  public static RecordReader only(List<String> keys, JsonText json, Nesting nesting, Input input) {
    RecordReader reader = new RecordReader(json, nesting, input);
    reader.fields.closeWith(keys);
    return reader;
  }

  JsonFields fields() {
    return fields;
  }

  /** The column with this name, which is added if no record has had it. */
  public int column(String name) {
    return fields.column(name);
  }

  /** Starts on the current value. With {@code inMap}, its key is a column. */
  public void enter(boolean inMap) throws IOException {
    if (depth == frames.size()) {
      frames.add(new Frame());
    }
    Frame frame = frames.get(depth);
    frame.row.clear(json.line());
    frame.row.nest(records++, depth == 0 ? -1 : frames.get(depth - 1).row.record());
    frame.filled.clear();
    depth++;
    String key = inMap ? json.key() : null;
    if (key != null) {
      frame.row.set(fields.column(KEY), key, Row.Kind.QUOTED);
    }
    boolean byKeys = nesting instanceof Nesting.Keys;
    frame.inFields = json.token() == JsonToken.START_OBJECT && !byKeys;
    frame.inChildren = json.token().isStructStart() && byKeys;
    if (!frame.inFields && !frame.inChildren) {
      readPlain(frame, key != null);
    }
  }

  private void readPlain(Frame frame, boolean hasKey) throws IOException {
    if (hasKey) {
      fields.set(frame.row, fields.column(VALUE), null);
    } else if (json.token() == JsonToken.START_ARRAY) {
      while (json.next() != JsonToken.END_ARRAY) {
        if (frame.row.size() == InputLimits.COLUMNS) {
          throw input.pastLimit(json.line(), "the record", InputLimits.COLUMNS, "columns");
        }
        fields.set(frame.row, frame.row.size(), null);
      }
    } else {
      boolean isLeafName = depth > 1;
      fields.set(
          frame.row,
          isLeafName ? fields.column(nesting instanceof Nesting.Keys ? KEY : VALUE) : 0,
          null);
    }
  }

  /** The next record of the value that was entered, or null after that value itself. */
  public @Nullable Row next() throws IOException {
    while (depth > 0) {
      Frame frame = frames.get(depth - 1);
      if (frame.inChildren) {
        JsonToken token = json.nextInside();
        if (token.isStructEnd()) {
          frame.inChildren = false;
        } else if (token != JsonToken.FIELD_NAME
            && (token != JsonToken.VALUE_NULL || json.key() != null)) {
          enter(true);
        }
      } else if (frame.inFields && json.next() == JsonToken.FIELD_NAME) {
        String key = requireNonNull(json.key());
        boolean isStructure = json.nextInside().isStructStart();
        frame.inChildren =
            isStructure && nesting instanceof Nesting.Under under && under.keys().contains(key);
        if (!frame.inChildren) {
          fields.read(frame.row, key, frame.filled);
        }
      } else {
        depth--;
        return frame.row;
      }
    }
    return null;
  }
}

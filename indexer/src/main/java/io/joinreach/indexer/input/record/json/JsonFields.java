package io.joinreach.indexer.input.record.json;

import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the keys of JSON objects into columns. The keys of an object inside are columns such as
 * {@code parent.id}, and those of a list of objects are such columns with a list in them.
 */
final class JsonFields {
  private static final int MAX_DEPTH = 4;

  /** Past this many columns, inner keys are more likely data than names, and get none. */
  private static final int MAX_WITH_INNER = 1000;

  private final JsonText json;
  private final Input input;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();

  /** Columns that are not used, and whose values whoever chose the columns has seen. */
  private final BitSet idle = new BitSet();

  private @Nullable BitSet used;
  private boolean closed;

  JsonFields(JsonText json, Input input) {
    this.json = json;
    this.input = input;
  }

  List<String> names() {
    return names;
  }

  int column(String name) {
    return columns.computeIfAbsent(
        name,
        _ -> {
          names.add(name);
          return names.size() - 1;
        });
  }

  /** Gives these keys columns, and no others. */
  void closeWith(List<String> keys) {
    keys.forEach(this::column);
    closed = true;
  }

  /** From now on another column is filled just once more, so that a late one is still noticed. */
  void useOnly(BitSet wanted) {
    used = wanted;
  }

  /** Reads the current value into the columns that its key stands for. */
  void read(Row row, String key, BitSet filled) throws IOException {
    read(row, key, filled, 1);
  }

  private void read(Row row, String key, BitSet filled, int depth) throws IOException {
    if (json.token() == JsonToken.START_OBJECT && depth < MAX_DEPTH) {
      while (json.next() == JsonToken.FIELD_NAME) {
        String inner = key + "." + json.key();
        json.next();
        read(row, inner, filled, depth + 1);
      }
      return;
    }
    int column = find(key, depth > 1);
    if (column < 0 || idle.get(column)) {
      json.skip();
      return;
    }
    if (filled.get(column)) {
      throw input.error(
          json.line(), "the record has the key %s twice".formatted(Wording.quote(key)), "keep one");
    }
    filled.set(column);
    set(row, column, key);
    if (used != null
        && !used.get(column)
        && !row.isEmpty(column)
        && row.kind(column) != Row.Kind.NESTED) {
      idle.set(column);
    }
  }

  private int find(String key, boolean isInner) throws InputException {
    Integer column = columns.get(key);
    if (column != null || closed) {
      return column == null ? -1 : column;
    }
    if (names.size() >= InputLimits.COLUMNS && used == null) {
      throw input.pastLimit(json.line(), "the record", InputLimits.COLUMNS, "columns");
    }
    return names.size() >= (isInner ? MAX_WITH_INNER : InputLimits.COLUMNS) ? -1 : column(key);
  }

  /** Reads the current value into one field. Without a key, a list of objects gives no columns. */
  void set(Row row, int field, @Nullable String key) throws IOException {
    switch (json.token()) {
      case START_ARRAY -> setList(row, field, key);
      case START_OBJECT -> {
        json.skip();
        row.set(field, "", Row.Kind.NESTED);
      }
      default -> row.set(field, scalar(), Row.Kind.QUOTED);
    }
  }

  private String scalar() throws IOException {
    String text = json.token() == JsonToken.VALUE_NULL ? "" : json.text();
    return json.token() == JsonToken.VALUE_NUMBER_FLOAT && text.equals("NaN") ? "" : text;
  }

  private void setList(Row row, int field, @Nullable String key) throws IOException {
    List<String> items = new ArrayList<>();
    Map<String, List<String>> inner = new LinkedHashMap<>();
    boolean flat = true;
    while (json.next() != JsonToken.END_ARRAY) {
      flat &= json.token().isScalarValue();
      if (json.token() == JsonToken.START_OBJECT && key != null) {
        while (json.next() == JsonToken.FIELD_NAME) {
          addScalar(
              inner.computeIfAbsent(key + "." + json.key(), _ -> new ArrayList<>()),
              json.nextInside());
        }
      } else {
        addScalar(items, json.token());
      }
    }
    if (flat) {
      row.setList(field, items);
    } else {
      row.set(field, "", Row.Kind.NESTED);
    }
    for (Map.Entry<String, List<String>> column : inner.entrySet()) {
      int place = find(column.getKey(), true);
      if (place >= 0) {
        row.setList(place, column.getValue());
      }
    }
  }

  private void addScalar(List<String> items, JsonToken token) throws IOException {
    String text = token.isScalarValue() ? scalar() : "";
    if (!text.isEmpty()) {
      items.add(text);
    }
    json.skip();
  }
}

package io.joinreach.indexer.input.record.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * JSON values as rows. An object's keys are columns, and those of an object inside it are columns
 * such as {@code source.id}. An array's items are the fields, and a lone value is the only one.
 */
public final class JsonRows implements Rows {
  private static final int LATE_KEYS_SHOWN = 5;

  private final JsonParser json;
  private final Input input;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Set<String> lateKeys = new HashSet<>();
  private final Row row = new Row();
  private final BitSet filled = new BitSet();
  private final @Nullable JsonToken shape;
  private boolean sampled;

  /** The parser is at the first value, or at the end of an empty array. */
  JsonRows(JsonParser json, Input input) {
    this.json = json;
    this.input = input;
    this.shape = shape(json.currentToken());
  }

  /** The entries of the object that the parser is at, as rows of a key and a value. */
  static Table ofEntries(JsonParser json, Input input) throws IOException {
    JsonRows fields = new JsonRows(json, input);
    Rows entries =
        () -> {
          if (json.getParsingContext().inRoot() || json.nextToken() != JsonToken.FIELD_NAME) {
            return null;
          }
          fields.row.clear(fields.line());
          fields.row.set(0, text(json, input), Row.Kind.QUOTED);
          json.nextToken();
          fields.setField(1);
          return fields.row;
        };
    return Table.typed(List.of("key", "value"), Table.sample(entries, input), entries, input);
  }

  Table table() throws IOException {
    List<Row> sample = Table.sample(this, input);
    sampled = true;
    if (shape == JsonToken.START_OBJECT) {
      return Table.typed(List.copyOf(columns.keySet()), sample, this, input);
    }
    return shape == JsonToken.START_ARRAY
        ? Table.findingHeader(sample, this, Table.TYPED, input)
        : Table.typed(List.of(), sample, this, input);
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (json.currentToken() == null || json.currentToken() == JsonToken.END_ARRAY) {
      return null;
    }
    row.clear(line());
    if (shape(json.currentToken()) != shape) {
      throw input.error(
          line(),
          "this record is not of the same kind as the first",
          "make all records objects, or all arrays");
    }
    if (shape == JsonToken.START_OBJECT) {
      filled.clear();
      readObject("");
    } else if (shape == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        setField(row.size());
      }
    } else {
      setField(0);
    }
    json.nextToken();
    return row;
  }

  private static @Nullable JsonToken shape(@Nullable JsonToken token) {
    return token != null && token.isStructStart() ? token : null;
  }

  private void readObject(String prefix) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix.isEmpty() ? json.currentName() : prefix + json.currentName();
      if (json.nextToken() == JsonToken.START_OBJECT
          && prefix.isEmpty()
          && !columns.containsKey(key)) {
        readObject(key + ".");
        continue;
      }
      Integer column =
          sampled ? columns.get(key) : columns.computeIfAbsent(key, _ -> columns.size());
      if (column == null) {
        skipLateKey(key);
      } else if (filled.get(column)) {
        throw input.error(
            line(), "the record has the key %s twice".formatted(Wording.quote(key)), "keep one");
      } else {
        filled.set(column);
        setField(column);
      }
    }
  }

  /** Had the sample held this key, the columns might have been guessed otherwise. */
  private void skipLateKey(String key) throws IOException {
    boolean inDoubt =
        json.currentToken() != JsonToken.VALUE_NULL && !input.has(InputOption.COLUMNS);
    if (inDoubt && lateKeys.size() < LATE_KEYS_SHOWN && lateKeys.add(key)) {
      input.warn(
          line(),
          "skipped the key %s, as the columns were chosen from earlier records that lack it"
              .formatted(Wording.quote(key)),
          "if it is needed, give the first record that key, with null; if not, confirm the columns with "
              + input.columnsFlag());
    }
    json.skipChildren();
  }

  private void setField(int field) throws IOException {
    if (field >= InputLimits.COLUMNS) {
      throw input.pastLimit(line(), "the record", InputLimits.COLUMNS, "columns");
    }
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_ARRAY) {
      setList(field);
    } else if (token == JsonToken.START_OBJECT) {
      json.skipChildren();
      row.set(field, "", Row.Kind.NESTED);
    } else {
      row.set(field, token == JsonToken.VALUE_NULL ? "" : text(json, input), Row.Kind.QUOTED);
    }
  }

  private void setList(int field) throws IOException {
    List<String> items = new ArrayList<>();
    boolean flat = true;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      flat &= json.currentToken().isScalarValue();
      if (flat && json.currentToken() != JsonToken.VALUE_NULL && json.getTextLength() > 0) {
        items.add(text(json, input));
      }
      json.skipChildren();
    }
    if (flat) {
      row.setList(field, items);
    } else {
      row.set(field, "", Row.Kind.NESTED);
    }
  }

  /** The current token as it is spelled. An escape may give half a character, which UTF-8 lacks. */
  public static String text(JsonParser json, Input input) throws IOException {
    String text = json.getText();
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      if (Character.getType(text.codePointAt(at)) == Character.SURROGATE) {
        throw input.error(
            json.currentTokenLocation().getLineNr(),
            "a string has half of a surrogate pair",
            "correct its \\u escapes");
      }
    }
    return text;
  }

  private long line() {
    return json.currentTokenLocation().getLineNr();
  }
}

package io.joinreach.indexer.input.record.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the start of a JSON text shows of one place in it. All items of an array are one place. */
public final class Outline {
  private static final int MAX_DEPTH = 12;

  private final Map<String, Outline> keys = new LinkedHashMap<>();
  private @Nullable Outline items;
  private boolean hasObject;
  private boolean hasArray;
  private boolean hasScalar;
  private boolean hasBoolean;
  private int texts;

  private Outline() {}

  /** Of all the texts that start in this head, laid over one another. */
  static Outline of(String head) {
    return read(head, Integer.MAX_VALUE);
  }

  static Outline ofFirst(String head) {
    return read(head, 1);
  }

  private static Outline read(String head, int texts) {
    Outline outline = new Outline();
    try (JsonParser json = JsonText.JSON.createParser(head)) {
      while (outline.texts < texts && json.nextToken() != null) {
        outline.texts++;
        outline.add(json, 0);
      }
    } catch (IOException cutShort) {
      // The head may end anywhere. A real fault is met again when the text is read.
    }
    return outline;
  }

  private void add(JsonParser json, int depth) throws IOException {
    JsonToken token = json.currentToken();
    hasScalar |= token.isScalarValue() && token != JsonToken.VALUE_NULL;
    hasBoolean |= token.isBoolean();
    hasObject |= token == JsonToken.START_OBJECT;
    hasArray |= token == JsonToken.START_ARRAY;
    if (depth == MAX_DEPTH) {
      json.skipChildren();
    } else if (token == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        Outline value = keys.computeIfAbsent(json.currentName(), _ -> new Outline());
        json.nextToken();
        value.add(json, depth + 1);
      }
    } else if (token == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items = items == null ? new Outline() : items;
        items.add(json, depth + 1);
      }
    }
  }

  /** Whether anything lies at this JSON pointer, in which {@code *} is any key or item. */
  public boolean has(String pointer) {
    return has(JsonText.path(pointer));
  }

  private boolean has(List<String> path) {
    if (path.isEmpty()) {
      return true;
    }
    Stream<Outline> next =
        path.getFirst().equals(JsonText.ANY)
            ? members()
            : Stream.ofNullable(keys.get(path.getFirst()));
    return next.anyMatch(inner -> inner.has(path.subList(1, path.size())));
  }

  /** The items of an array, and the values of an object. */
  Stream<Outline> members() {
    return Stream.concat(Stream.ofNullable(items), keys.values().stream());
  }

  public Map<String, Outline> keys() {
    return keys;
  }

  List<String> keyNames() {
    return List.copyOf(keys.keySet());
  }

  /** An empty outline if there are none. */
  Outline items() {
    return items == null ? new Outline() : items;
  }

  boolean hasObject() {
    return hasObject;
  }

  public boolean hasArray() {
    return hasArray;
  }

  boolean hasScalar() {
    return hasScalar;
  }

  public boolean hasBoolean() {
    return hasBoolean;
  }

  boolean holdsRecords() {
    return items().hasObject;
  }

  /** Whether another text follows the first, as in JSON Lines. */
  public boolean isRepeated() {
    return texts > 1;
  }
}

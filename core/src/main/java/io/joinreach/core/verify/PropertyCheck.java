package io.joinreach.core.verify;

import io.joinreach.core.property.StoredProperty;
import java.util.Arrays;
import java.util.List;

/**
 * Checks that a property says the same from both sides: each vertex's values, and each value's
 * holders. It reads all of it, with one binary search for each value of each vertex.
 */
final class PropertyCheck {
  private final StoredProperty property;

  /** By code: the place of the first holder that has not been met. */
  private final int[] unmet;

  private PropertyCheck(StoredProperty property) {
    this.property = property;
    this.unmet = new int[property.values().size()];
    Arrays.setAll(unmet, property::holdersStart);
  }

  static void verify(StoredProperty property, int vertexCount) throws WrongAnswerException {
    new PropertyCheck(property).run(vertexCount);
  }

  private void run(int vertexCount) throws WrongAnswerException {
    int holding = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      List<String> values = property.valuesOf(vertex);
      holding += values.isEmpty() ? 0 : 1;
      for (String value : values) {
        meet(vertex, value);
      }
    }
    for (int code = 0; code < unmet.length; code++) {
      if (unmet[code] != property.holdersEnd(code)) {
        throw wrong(property.values().name(code), "it lists a vertex that lacks the value");
      }
    }
    if (holding != property.vertexCount() || unmet.length != property.valueCount()) {
      throw new WrongAnswerException(
          "the size of " + property.name(),
          "it has %d values on %d vertices, and states %d on %d"
              .formatted(unmet.length, holding, property.valueCount(), property.vertexCount()));
    }
  }

  private void meet(int vertex, String value) throws WrongAnswerException {
    int code = property.values().find(value);
    if (code < 0) {
      throw wrong(value, "it does not find the value");
    }
    int place = unmet[code]++;
    if (place == property.holdersEnd(code) || property.holders().get(place) != vertex) {
      throw wrong(value, "it lacks the vertex with id " + vertex);
    }
    if (place > property.holdersStart(code) && property.holders().get(place - 1) == vertex) {
      throw wrong(value, "it lists the vertex with id " + vertex + " twice");
    }
  }

  private WrongAnswerException wrong(String value, String fault) {
    return new WrongAnswerException("%s = \"%s\"".formatted(property.name(), value), fault);
  }
}

package io.joinreach.core.evaluation;

import io.joinreach.core.expression.Expression;
import io.joinreach.core.expression.Span;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Pace;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.vocabulary.Suggestions;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A literal or a parameter of an expression, and all that it is read as: vertices, a depth, scores
 * of a ranking or values of a property. Its texts are only ever looked up, never parsed as syntax.
 */
public final class Operand {
  /** One way in which the texts are read, and the first place that asks for it. */
  private record Reading(Span place, Consumer<List<String>> reader) {}

  private final Vocabulary vocabulary;
  private final Expression.Value value;
  private final List<Reading> readings = new ArrayList<>();
  private final GatheredSet vertices;
  private @Nullable Span vertexPlace;

  Operand(Vocabulary vocabulary, Expression.Value value) {
    this.vocabulary = vocabulary;
    this.value = value;
    vertices = new GatheredSet(vocabulary.index().vertexCount());
  }

  /** A parameter's name, or a literal's text. */
  public String name() {
    return value.text();
  }

  /** Where it first stands. */
  public Span place() {
    return value.span();
  }

  /** Makes one vertex the only value. */
  public void set(int id) {
    refuseIds();
    vertices.set(vocabulary.index().checked(id));
  }

  /** Makes the vertices {@code ids[from, to)} the values. */
  public void set(int[] ids, int from, int to) {
    refuseIds();
    vertices.clear();
    for (int i = from; i < to; i++) {
      vertices.add(vocabulary.index().checked(ids[i]));
    }
  }

  /** Makes these texts, and these vertices by id, the values. */
  public void set(List<String> texts, List<Integer> ids, Pace pace) {
    if (!ids.isEmpty()) {
      refuseIds();
    }
    if (vertexPlace != null) {
      try {
        findVertices(texts, ids, pace);
      } catch (InvalidQueryException e) {
        throw vertexPlace.pointedOut(e);
      }
    }
    for (int i = 0; i < readings.size(); i++) {
      try {
        readings.get(i).reader().accept(texts);
      } catch (InvalidQueryException e) {
        throw readings.get(i).place().pointedOut(e);
      }
    }
  }

  /** The set that will hold the vertices that the values name. */
  GatheredSet readAsVertices(Span place) {
    vertexPlace = vertexPlace == null ? place : vertexPlace;
    return vertices;
  }

  void readAsText(Span place, Consumer<List<String>> reader) {
    readings.add(new Reading(place, reader));
  }

  long heapBytes() {
    return vertices.heapBytes();
  }

  private void findVertices(List<String> texts, List<Integer> ids, Pace pace) {
    vertices.clear();
    for (int i = 0; i < texts.size(); i++) {
      vertices.add(vocabulary.vertex(texts.get(i), pace));
    }
    for (int i = 0; i < ids.size(); i++) {
      vertices.add(vocabulary.index().checked(ids.get(i)));
    }
  }

  private void refuseIds() {
    if (!readings.isEmpty()) {
      String message = "the parameter " + Suggestions.quoted(name()) + " needs text here, not ids";
      throw readings.getFirst().place().pointedOut(new InvalidQueryException(message));
    }
  }
}

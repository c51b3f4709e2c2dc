package io.joinreach.core.evaluation;

import io.joinreach.core.cover.IntervalList;
import io.joinreach.core.expression.Comparison;
import io.joinreach.core.expression.Expression.Value;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.set.GatheredSet;
import io.joinreach.core.vocabulary.Suggestions;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/**
 * The literals and parameters of one expression. Each method gives a holder, which is filled
 * whenever the value is {@linkplain Operand#set set}. A value that stands in many places is read
 * once.
 */
final class Operands {
  private record ScoreUse(String value, String ranking, Comparison comparison) {}

  private record PropertyUse(String value, String property) {}

  private final Vocabulary vocabulary;
  private final Map<String, Operand> byKey = new HashMap<>();
  private final List<Operand> literals = new ArrayList<>();
  private final List<Operand> parameters = new ArrayList<>();
  private final Map<ScoreUse, IntervalList> levels = new HashMap<>();
  private final Map<PropertyUse, GatheredSet> codes = new HashMap<>();
  private final Map<String, IntSupplier> depths = new HashMap<>();

  Operands(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  List<Operand> parameters() {
    return parameters;
  }

  /** Looks the literals up, once every holder has been asked for. */
  void setLiterals(Pace pace) {
    for (Operand literal : literals) {
      literal.set(List.of(literal.name()), List.of(), pace);
    }
  }

  GatheredSet vertices(Value value) {
    return operand(value).readAsVertices(value.span());
  }

  /** The levels of a ranking whose scores compare so with any of the values. */
  IntervalList levels(StoredGraph ranking, Comparison comparison, Value value) {
    return levels.computeIfAbsent(
        new ScoreUse(value.key(), ranking.name(), comparison),
        _ -> {
          PassingLevels passing = new PassingLevels(ranking, comparison);
          operand(value).readAsText(value.span(), passing::read);
          return passing.levels;
        });
  }

  /** The codes of those of the values that some vertex holds. */
  GatheredSet codes(StoredProperty property, Value value) {
    return codes.computeIfAbsent(
        new PropertyUse(value.key(), property.name()),
        _ -> {
          GatheredSet found = new GatheredSet(property.valueCount());
          operand(value).readAsText(value.span(), texts -> findCodes(property, texts, found));
          return found;
        });
  }

  IntSupplier depth(Value value) {
    return depths.computeIfAbsent(
        value.key(),
        _ -> {
          int[] depth = {0};
          operand(value).readAsText(value.span(), texts -> depth[0] = depthOf(texts));
          return () -> depth[0];
        });
  }

  /** What the parameters hold. Literals hold one value each. */
  long heapBytes() {
    long bytes = 0;
    for (int i = 0; i < parameters.size(); i++) {
      bytes += parameters.get(i).heapBytes();
    }
    if (!levels.isEmpty() || !codes.isEmpty()) {
      for (IntervalList each : levels.values()) {
        bytes += each.heapBytes();
      }
      for (GatheredSet each : codes.values()) {
        bytes += each.heapBytes();
      }
    }
    return bytes;
  }

  private Operand operand(Value value) {
    return byKey.computeIfAbsent(
        value.key(),
        _ -> {
          Operand operand = new Operand(vocabulary, value);
          (value.isParameter() ? parameters : literals).add(operand);
          return operand;
        });
  }

  private static void findCodes(StoredProperty property, List<String> texts, GatheredSet codes) {
    codes.clear();
    for (int i = 0; i < texts.size(); i++) {
      int code = property.values().find(texts.get(i));
      if (code >= 0) {
        codes.add(code);
      }
    }
  }

  /** No path is longer than the greatest {@code int}, so that stands for all that are greater. */
  private static int depthOf(List<String> texts) {
    if (texts.size() != 1) {
      throw new InvalidQueryException("a depth takes one value, and has " + texts.size());
    }
    String text = texts.getFirst();
    if (text.isEmpty() || !text.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
      throw new InvalidQueryException(
          "cannot read the depth " + Suggestions.quoted(text) + "; give a whole number, 0 or more");
    }
    return text.chars()
        .reduce(0, (sum, digit) -> (int) Math.min(10L * sum + digit - '0', Integer.MAX_VALUE));
  }
}

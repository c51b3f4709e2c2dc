package io.joinreach.indexer.input.select;

import io.joinreach.indexer.input.record.Neo4jColumn;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.RowTest;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import io.joinreach.indexer.input.value.NullWord;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Keeps the records that {@code --filter} asks for. A record must have one of the values that are
 * given for a column with {@code =}, and none of those given with {@code !=}, in every such column.
 * For a Neo4j import file, {@code --relations} is a filter on its types.
 */
public final class Filter implements RowTest {
  private static final int MAX_SHOWN = 10;
  private static final Map<String, String> TRUTHS =
      Map.of(
          "t", "true", "1", "true", "TRUE", "true", "True", "true", "f", "false", "0", "false",
          "FALSE", "false", "False", "false");

  /** What is asked of one column, and what it was seen to hold. */
  private static final class Condition {
    final Set<String> wanted = new LinkedHashSet<>();
    final Set<String> unwanted = new HashSet<>();
    final Set<String> matched = new HashSet<>();
    final Set<String> seen = new LinkedHashSet<>();
  }

  private final Table table;
  private final Input input;
  private final Map<Integer, Condition> conditions = new LinkedHashMap<>();
  private long dropped;

  private Filter(Table table, Input input) throws InputException {
    this.table = table;
    this.input = input;
    for (String given : input.spec().values(InputOption.FILTER)) {
      String[] sides = given.split("=", 2);
      boolean negated = sides[0].endsWith("!");
      int column = table.column(sides[0].substring(0, sides[0].length() - (negated ? 1 : 0)));
      Condition condition = conditions.computeIfAbsent(column, _ -> new Condition());
      (negated ? condition.unwanted : condition.wanted).add(normal(sides[1]));
    }
    Neo4jColumn type = Neo4jColumn.find(table.header(), "TYPE");
    if (type != null
        && input.has(InputOption.RELATIONS)
        && !input.is(InputOption.RELATIONS, "all")) {
      conditions
          .computeIfAbsent(type.index(), _ -> new Condition())
          .wanted
          .addAll(input.items(InputOption.RELATIONS));
    }
  }

  /** Narrows the table, if the input has a filter. */
  public static Filter apply(Table table, Input input) throws IOException {
    Filter filter = new Filter(table, input);
    if (!filter.conditions.isEmpty()) {
      table.keep(filter, filter.conditions.keySet().stream().mapToInt(Integer::intValue).toArray());
      if (table.sample().isEmpty()) {
        throw filter.nothingPasses();
      }
    }
    return filter;
  }

  /** Whether all records that pass have the same value in this column, or one of a few. */
  boolean fixes(int column) {
    return conditions.containsKey(column) && !conditions.get(column).wanted.isEmpty();
  }

  boolean fixesToOne(int column) {
    return conditions.containsKey(column) && conditions.get(column).wanted.size() == 1;
  }

  @Override
  public boolean passes(Row row) {
    boolean passes = true;
    for (Map.Entry<Integer, Condition> each : conditions.entrySet()) {
      passes &= holds(each.getValue(), row.items(each.getKey()));
    }
    dropped += passes ? 0 : 1;
    return passes;
  }

  /** A list has a value if one of its items is that value. */
  private static boolean holds(Condition condition, List<String> items) {
    boolean wanted = condition.wanted.isEmpty();
    boolean unwanted = false;
    for (String item : items.isEmpty() ? List.of("") : items) {
      if (condition.seen.size() < MAX_SHOWN) {
        condition.seen.add(item);
      }
      for (String spelling : spellings(normal(item))) {
        if (condition.wanted.contains(spelling)) {
          condition.matched.add(spelling);
          wanted = true;
        }
        unwanted |= condition.unwanted.contains(spelling);
      }
    }
    return wanted && !unwanted;
  }

  /** So that one filter means the same for a table and for its export in any format. */
  private static List<String> spellings(String value) {
    if (NullWord.of(value) == NullWord.MARK) {
      return List.of(value, "");
    }
    String whole = value.indexOf('.') > 0 ? IdText.ofFloat(value) : null;
    if (whole != null) {
      return List.of(value, whole);
    }
    String truth = TRUTHS.getOrDefault(value, value);
    return switch (truth) {
      case "true" -> List.of(value, truth, "t", "1");
      case "false" -> List.of(value, truth, "f", "0");
      default -> List.of(value);
    };
  }

  private static String normal(String text) {
    return text.length() > InputLimits.NAME_BYTES
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  private InputException nothingPasses() {
    String seen =
        conditions.entrySet().stream()
            .map(each ->
                table.describe(each.getKey())
                    + " has "
                    + Wording.list(each.getValue().seen.stream().map(Wording::quote).toList()))
            .collect(Collectors.joining("; "));
    return input.error(
        0, "no record passes the filter: " + seen, "give values as the input spells them");
  }

  /** Once all is read, says what was left out. */
  public void report() {
    if (!conditions.isEmpty()) {
      input.note("the filter left out " + Wording.count(dropped, "record"));
    }
    conditions.forEach((column, condition) -> {
      for (String value : condition.wanted) {
        if (!condition.matched.contains(value)) {
          input.warn(
              0,
              "no record has %s in %s".formatted(Wording.quote(value), table.describe(column)),
              "give values as the input spells them");
        }
      }
    });
  }
}

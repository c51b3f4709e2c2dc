package io.joinreach.indexer.input.record.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonPointer;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the records of a JSON text are.
 *
 * @param path to each outermost record
 * @param isGuess whether the text holds other things too, and the user has not said which are meant
 */
record JsonLayout(
    List<String> path, RecordReader.Nesting nesting, String description, boolean isGuess) {
  private static final RecordReader.Nesting FLAT = new RecordReader.Nesting.Flat();
  private static final Pattern CHILDREN =
      Pattern.compile(
          "(?i)_?(?:children|child_?(?:nodes|items)|kids|sub_?(?:categories|folders|items|ordinates))");

  private static final Pattern LEAVES =
      Pattern.compile("files|leaves|members|employees|pages|documents|products");

  /** How far inside an object arrays of records are looked for. */
  private static final int WRAPPERS = 4;

  /** Of the texts from their start. With {@code lines}, each is known to be one record. */
  static JsonLayout ofTexts(Outline top, boolean lines, Input input) throws InputException {
    if (top.has("/lockfileVersion")) {
      throw input.error(
          0, "npm's lock file is not read", "give what npm sbom --sbom-format cyclonedx prints");
    }
    boolean pages =
        top.hasArray()
            && (top.holdsRecords() || top.items().hasArray())
            && !top.items().hasScalar();
    if ((lines || top.isRepeated()) && !pages) {
      return new JsonLayout(List.of(), nestingOf(top), "JSON Lines", false);
    }
    return of(top, List.of(), input);
  }

  /** Of the array or object at a path. */
  static JsonLayout of(Outline value, List<String> path, Input input) throws InputException {
    if (value.hasArray()) {
      return new JsonLayout(
          append(path, JsonText.ANY), nestingOf(value.items()), "JSON records", false);
    }
    if (isRoot(value)) {
      return new JsonLayout(path, nestingOf(value), "JSON records", false);
    }
    boolean isFlat =
        value
            .members()
            .noneMatch(
                inner -> inner.hasObject() || inner.items().hasScalar() || inner.holdsRecords());
    if (isFlat && Header.isUnmistakable(value.keyNames(), input)) {
      return new JsonLayout(path, FLAT, "JSON Lines", false);
    }
    JsonLayout wrapped = isMapOfRecords(value) ? null : wrapped(value, path, input);
    if (wrapped != null) {
      return wrapped;
    }
    boolean byColumn =
        Header.isUnmistakable(value.keyNames(), input)
            || sharedKeys(value).containsAll(Set.of("0", "1"));
    if (!value.hasObject() || byColumn) {
      throw noShape(input);
    }
    return new JsonLayout(
        append(path, JsonText.ANY), nestingOfMap(value, input), "JSON object", false);
  }

  /**
   * Whether an object is the top of a hierarchy, and no mere wrapper whose key is called the same.
   */
  private static boolean isRoot(Outline value) {
    if (!(nestingOf(value) instanceof RecordReader.Nesting.Under(List<String> keys))) {
      return false;
    }
    Outline children = requireNonNull(value.keys().get(keys.getFirst()));
    return value.keys().entrySet().stream()
        .filter(field -> field.getValue().hasScalar())
        .map(field -> ColumnName.of(field.getKey()))
        .anyMatch(name ->
            children.hasObject()
                ? name.isVertex()
                : children.items().keys().containsKey(name.text())
                    && (name.isVertex() || !name.isMeasure()));
  }

  /** The key under which records have records that have that key again, or that means children. */
  private static RecordReader.Nesting nestingOf(Outline record) {
    for (Map.Entry<String, Outline> field : record.keys().entrySet()) {
      String key = field.getKey();
      Outline value = field.getValue();
      boolean recurs =
          value.has("/*/" + key.replace("~", "~0").replace("/", "~1"))
              && !value.keys().containsKey(key);
      boolean upwards = ColumnName.of(key).besideParent() != null;
      boolean inside =
          value
              .members()
              .anyMatch(inner -> inner.hasObject() && !isOnlyScalar(inner.keys().get(key)));
      if (inside && !upwards && (recurs || CHILDREN.matcher(key).matches())) {
        Stream<String> leaves = record.keyNames().stream().filter(LEAVES.asMatchPredicate());
        return new RecordReader.Nesting.Under(Stream.concat(Stream.of(key), leaves).toList());
      }
    }
    List<String> chain = chainOf(record);
    return chain.size() > 1 ? new RecordReader.Nesting.Under(chain) : FLAT;
  }

  /**
   * Keys such as states and then cities: at each depth the only one with named records under it.
   */
  private static List<String> chainOf(Outline record) {
    List<String> chain = new ArrayList<>();
    for (Outline at = record; at.keys().containsKey("name"); ) {
      List<Map.Entry<String, Outline>> lists =
          at.keys().entrySet().stream()
              .filter(field -> field.getValue().items().keys().containsKey("name"))
              .toList();
      if (lists.size() != 1 || ColumnName.of(lists.getFirst().getKey()).besideParent() != null) {
        return lists.isEmpty() ? chain : List.of();
      }
      chain.add(lists.getFirst().getKey());
      at = lists.getFirst().getValue().items();
    }
    return chain;
  }

  private static boolean isOnlyScalar(@Nullable Outline value) {
    return value != null && value.hasScalar() && !value.hasArray() && !value.hasObject();
  }

  /**
   * Records under some key of an object, as web services return them; or null if there are none.
   */
  private static @Nullable JsonLayout wrapped(Outline value, List<String> path, Input input)
      throws InputException {
    Map<List<String>, Outline> places = new LinkedHashMap<>();
    collectPlaces(value, path, WRAPPERS, places);
    Map<List<String>, Outline> plain = new LinkedHashMap<>(places);
    plain.values().removeIf(place -> place.hasArray() && !arePlain(place.items(), input));
    List<List<String>> candidates = List.copyOf((plain.isEmpty() ? places : plain).keySet());
    if (candidates.size() > 1) {
      throw severalArrays(0, candidates.stream().map(JsonLayout::pointer).toList(), input);
    }
    if (candidates.isEmpty()) {
      return null;
    }
    List<String> at = candidates.getFirst();
    input.note("the records are those under " + Wording.quote(pointer(at)));
    JsonLayout inner = of(requireNonNull(places.get(at)), at, input);
    return new JsonLayout(inner.path, inner.nesting, inner.description, true);
  }

  /** Arrays of records, and tops of hierarchies. */
  private static void collectPlaces(
      Outline value, List<String> path, int depth, Map<List<String>, Outline> places) {
    value
        .keys()
        .forEach((key, inner) -> {
          if (inner.holdsRecords() || isRoot(inner)) {
            places.put(append(path, key), inner);
          } else if (depth > 1) {
            collectPlaces(inner, append(path, key), depth - 1, places);
          }
        });
  }

  private static boolean arePlain(Outline records, Input input) {
    return Header.isUnmistakable(records.keyNames(), input) || !nestingOf(records).equals(FLAT);
  }

  private static boolean hasMaps(Outline value) {
    return value.members().anyMatch(Outline::hasObject);
  }

  /** Whether all values are objects, and they share a key whose value is a scalar. */
  private static boolean isMapOfRecords(Outline map) {
    return map.keys().size() > 2
        && map.members().allMatch(Outline::hasObject)
        && !sharedKeys(map).isEmpty();
  }

  private static Set<String> sharedKeys(Outline map) {
    List<Outline> objects = map.members().filter(inner -> !inner.keys().isEmpty()).toList();
    Set<String> shared =
        new LinkedHashSet<>(objects.size() < 2 ? Set.of() : objects.getFirst().keys().keySet());
    objects.forEach(inner -> shared.retainAll(inner.keys().keySet()));
    return shared;
  }

  /** The objects in a map are records about its keys, or else hold further names as their keys. */
  private static RecordReader.Nesting nestingOfMap(Outline map, Input input) throws InputException {
    if (input.is(InputOption.SHAPE, "nested") && !input.has(InputOption.COLUMNS)) {
      return new RecordReader.Nesting.Keys();
    }
    Set<String> inner =
        map.members().flatMap(value -> value.keys().keySet().stream()).collect(Collectors.toSet());
    RecordReader.Nesting under =
        map.members()
            .map(JsonLayout::nestingOf)
            .filter(nesting -> !nesting.equals(FLAT))
            .findFirst()
            .orElse(FLAT);
    if (!hasMaps(map)
        || !input.isGraph()
        || input.has(InputOption.COLUMNS)
        || !under.equals(FLAT)) {
      return under;
    }
    if (!inner.isEmpty() && map.keys().keySet().containsAll(inner)) {
      throw input.error(
          0,
          "the inner keys are outer keys too, so they may be neighbours as well as children",
          "for neighbours, give each name a list of them; for children, use "
              + input.flag(InputOption.SHAPE, "nested"));
    }
    Set<String> shared = sharedKeys(map);
    if (hasScalarValue(map) || shared.stream().map(ColumnName::of).anyMatch(ColumnName::isKnown)) {
      return FLAT;
    }
    if (!shared.isEmpty() && shared.equals(inner)) {
      throw input.error(
          0,
          "cannot tell whether the inner keys are names or columns: " + Wording.list(shared),
          "for names use %s; for columns, choose two with %s"
              .formatted(
                  input.flag(InputOption.SHAPE, "nested"),
                  input.flag(InputOption.COLUMNS, "key,TO")));
    }
    return new RecordReader.Nesting.Keys();
  }

  private static boolean hasScalarValue(Outline value) {
    return value.keys().values().stream()
        .anyMatch(inner -> inner.hasScalar() || hasScalarValue(inner));
  }

  static InputException severalArrays(long line, List<String> pointers, Input input) {
    return input.error(
        line,
        "cannot tell which array holds the records: " + Wording.list(pointers),
        "choose one with "
            + input.flags(InputOption.RECORDS, pointers.subList(0, Math.min(pointers.size(), 5))));
  }

  private static InputException noShape(Input input) {
    return input.error(
        0,
        "the JSON has none of the shapes that hold a " + input.spec().role().noun(),
        "write an array of records, such as "
            + switch (input.spec().role()) {
              case GRAPH -> "[{\"from\": \"a\", \"to\": \"b\"}], or nodes and links";
              case RANKING -> "[{\"name\": \"a\", \"score\": 1}]";
              case PROPERTY -> "[{\"vertex\": \"a\", \"value\": \"b\"}]";
            }
            + "; or say where one is with "
            + input.flag(InputOption.RECORDS, "POINTER"));
  }

  static String pointer(List<String> path) {
    JsonPointer pointer = JsonPointer.empty();
    for (String step : path) {
      pointer = pointer.appendProperty(step);
    }
    return pointer.toString();
  }

  private static List<String> append(List<String> path, String step) {
    return Stream.concat(path.stream(), Stream.of(step)).toList();
  }
}

package io.joinreach.indexer.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random graph as a table of one shape, with columns that stand by.
 *
 * @param rows of strings, longs, doubles, lists of those, and nulls
 * @param columns what {@code --columns} would be for it
 * @param graph as {@link Read#graph} writes it
 */
record RandomTable(List<String> header, List<List<Object>> rows, String columns, String graph) {
  enum Shape {
    EDGES,
    PARENTS,
    LISTS,
    PATHS,
    ID_PATHS,
    LEVELS
  }

  static RandomTable random(Random random, Shape shape) {
    return new Maker(random, shape).make();
  }

  private static final class Maker {
    private final Random random;
    private final Shape shape;
    private final int size;
    private final List<Object> ids = new ArrayList<>();

    /** By vertex, earlier ones. Only lists and edges have more than one. */
    private final List<List<Integer>> parents = new ArrayList<>();

    private final List<String> header = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();
    private final Set<String> graph = new TreeSet<>();

    Maker(Random random, Shape shape) {
      this.random = random;
      this.shape = shape;
      size = 4 + random.nextInt(pick(4, 40));
      boolean numbered =
          shape == Shape.ID_PATHS
              || (shape != Shape.PATHS && shape != Shape.LEVELS && random.nextBoolean());
      long first = pick(0L, 1L, 1L, 100L, 1L << 40);
      String stem = pick("v", "Ann Lee ", "é-");
      for (int vertex = 0; vertex < size; vertex++) {
        ids.add(numbered ? (Object) (first + vertex) : stem + vertex);
        int most = shape == Shape.EDGES || shape == Shape.LISTS ? 3 : 1;
        int count =
            vertex == 0
                ? 0
                : vertex < 3 || shape == Shape.EDGES || random.nextInt(6) > 0
                    ? 1 + random.nextInt(most)
                    : 0;
        parents.add(
            vertex == 0
                ? List.of()
                : vertex < 3
                    ? List.of(vertex - 1)
                    : random.ints(count, 0, vertex).distinct().boxed().toList());
      }
    }

    RandomTable make() {
      boolean floats = ids.getFirst() instanceof Long && random.nextInt(3) == 0;
      Function<Integer, Object> head =
          vertex -> floats ? (Object) ((Long) ids.get(vertex)).doubleValue() : ids.get(vertex);
      int depth = IntStream.range(0, size).map(vertex -> chain(vertex).size()).max().orElseThrow();
      String names =
          switch (shape) {
            case EDGES ->
                pick(
                    "from to",
                    "source_id target_id",
                    "child parent",
                    "caller callee",
                    "wer wen",
                    "V1 V2");
            case PARENTS ->
                pick(
                    "id parent_id",
                    "id parent",
                    "EmployeeID ManagerID",
                    "code parent_code",
                    "nr chef",
                    "node reports_to");
            case LISTS -> pick("id parents", "task depends_on", "name needs");
            case PATHS -> pick("path", "full_path");
            case ID_PATHS -> pick("id path", "id lineage");
            case LEVELS ->
                IntStream.rangeClosed(1, depth)
                    .mapToObj(String::valueOf)
                    .map(pick("level", "L", "tier_")::concat)
                    .collect(Collectors.joining(" "));
          };
      header.addAll(List.of(names.split(" ", -1)));
      String separator = shape == Shape.PATHS ? pick("/", " > ", ".", "\\") : pick("/", ".");
      for (int vertex = 0; vertex < size; vertex++) {
        addRows(vertex, head, separator);
      }
      Collections.shuffle(rows, random);
      List<String> own = List.copyOf(header);
      for (int count = own.contains("V1") ? 0 : random.nextInt(4); count > 0; count--) {
        addBystander();
      }
      String columns = String.join(",", own);
      return new RandomTable(header, rows, columns, String.join(" ", graph));
    }

    private void addRows(int vertex, Function<Integer, Object> head, String separator) {
      List<Integer> up = parents.get(vertex);
      Function<Integer, String> path =
          v -> chain(v).stream().map(String::valueOf).collect(Collectors.joining(separator));
      Function<Integer, String> name = shape == Shape.PATHS ? path : v -> "" + ids.get(v);
      up.forEach(parent -> graph.add(name.apply(vertex) + ">" + name.apply(parent)));
      if (up.isEmpty() && parents.stream().noneMatch(others -> others.contains(vertex))) {
        graph.add(name.apply(vertex));
      }
      switch (shape) {
        case EDGES -> up.forEach(parent -> add(ids.get(vertex), head.apply(parent)));
        case PARENTS -> add(ids.get(vertex), up.isEmpty() ? null : head.apply(up.getFirst()));
        case LISTS -> add(ids.get(vertex), up.stream().map(head).toList());
        case PATHS -> add(path.apply(vertex));
        case ID_PATHS -> add(ids.get(vertex), path.apply(vertex));
        case LEVELS -> add(Arrays.copyOf(chain(vertex).toArray(), header.size()));
      }
    }

    private void add(Object... cells) {
      rows.add(new ArrayList<>(Arrays.asList(cells)));
    }

    /** The ids from the root down to a vertex. */
    private List<Object> chain(int vertex) {
      List<Object> chain = new ArrayList<>();
      for (List<Integer> at = List.of(vertex); !at.isEmpty(); at = parents.get(at.getFirst())) {
        chain.addFirst(ids.get(at.getFirst()));
      }
      return chain;
    }

    private void addBystander() {
      IntFunction<Object> small = _ -> (long) random.nextInt(4);
      IntFunction<Object> day = _ -> "2020-01-0" + (1 + random.nextInt(3));
      switch (random.nextInt(9)) {
        case 0 -> {
          addColumn("valid_from", day);
          addColumn("valid_to", day);
        }
        case 1 -> {
          addColumn("line_from", small);
          addColumn("line_to", small);
        }
        case 2 ->
            addColumn(pick("child_count", "num_children", "parent_rank", "weight", "depth"), small);
        case 3 -> addColumn(pick("index", "row", "seq"), row -> row + 1L);
        case 4 -> addColumn(pick("title", "full_name"), row -> "The " + row + ", \"x\"");
        case 5 -> addColumn(pick("is_parent", "active"), _ -> pick("true", "false"));
        case 6 -> addColumn(pick("source_system", "tenant"), _ -> "crm");
        case 7 -> addColumn(pick("dept_id", "floor"), row -> pick(null, 1L, 2L, 3L));
        default -> addColumn("share", _ -> random.nextInt(100) / 100.0 + 0.001);
      }
    }

    private void addColumn(String name, IntFunction<Object> values) {
      if (!header.contains(name)) {
        int place = random.nextInt(header.size() + 1);
        header.add(place, name);
        IntStream.range(0, rows.size()).forEach(row -> rows.get(row).add(place, values.apply(row)));
      }
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }
}

package io.joinreach.indexer.testing;

import io.joinreach.core.query.Direction;
import io.joinreach.core.question.Question;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.Favor;
import io.joinreach.indexer.testing.RandomJoins.Family;
import io.joinreach.indexer.testing.RandomJoins.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded random expressions over a {@link TestJoin}, each with its answer by brute force. Text and
 * answer are made side by side, so the oracle shares nothing with the parser.
 */
public final class RandomQuestions {
  /** The properties that {@link #joinWith} adds. A vertex has one colour at most. */
  public static final String COLOUR = "colour";

  public static final String TAGS = "tags";

  /** The ranking that {@link #joinWith} adds, which may be reversed. */
  public static final String RANKING = "r";

  private static final List<String> COMPARISONS = List.of("<", "<=", "=", ">=", ">");

  /**
   * One question.
   *
   * @param expected the names of its answer
   */
  public record Case(
      String expression,
      Map<String, List<String>> parameters,
      boolean excludeSelf,
      Set<String> expected) {
    public Question question() {
      Map<String, Question.Values> values = new HashMap<>();
      parameters.forEach((name, texts) -> values.put(name, Question.Values.of(texts)));
      return new Question(new Question.Where(expression, values), excludeSelf, null, false);
    }

    @Override
    public String toString() {
      return expression + " with " + parameters + (excludeSelf ? ", less self" : "");
    }
  }

  private record Term(String text, BitSet set) {}

  private final TestJoin join;
  private final Random random;
  private final SetOracle oracle;
  private final int n;
  private final Map<String, List<String>> parameters = new LinkedHashMap<>();
  private final BitSet named = new BitSet();

  /** The join must come from {@link #joinWith}. */
  public RandomQuestions(TestJoin join, Random random) {
    this.join = join;
    this.random = random;
    oracle = new SetOracle(join);
    n = join.vertexCount();
  }

  /** The names for {@link #joinWith}: each class of graph with its method, and one with links. */
  public static List<String> methods() {
    Stream<Enum<?>> classes = Stream.concat(Stream.of(Kind.values()), Stream.of(Family.values()));
    return Stream.concat(classes.map(Enum::name), Stream.of("LINKS")).toList();
  }

  /**
   * A join of n vertices, at least 16: a graph by one of the {@link #methods}, maybe a second, a
   * ranking and two properties. By chance it has cycles, ties, and vertices that are absent,
   * unranked or not listed.
   */
  public static TestJoin joinWith(String method, Random random, int n) {
    Kind[] others = random.nextInt(3) == 0 ? new Kind[0] : new Kind[] {Kind.any(random)};
    TestJoin join;
    if (method.equals("LINKS")) {
      Digraph wide = Graphs.withCycles(random, Graphs.randomDag(random, n - 5, 4 * n), n - 2);
      join = RandomJoins.of(random, n).graph("g0", wide).options(o -> o.withSizeBudget(1));
    } else if (Stream.of(Kind.values()).anyMatch(kind -> kind.name().equals(method))) {
      Kind[] kinds =
          Stream.concat(Stream.of(Kind.valueOf(method)), Stream.of(others)).toArray(Kind[]::new);
      join = RandomJoins.of(random, n, kinds);
    } else {
      join = RandomJoins.add(random, RandomJoins.of(random, n, others), Family.valueOf(method));
    }
    Favor favor = List.of(Favor.values()).get(random.nextInt(Favor.values().length));
    return join.ranking(
            RANKING, random.ints(n, -1, 1 + random.nextInt(n)).toArray(), random.nextBoolean())
        .property(COLOUR, vertex -> valuesOf(COLOUR, vertex))
        .property(TAGS, vertex -> valuesOf(TAGS, vertex))
        .options(o -> o.withFavor(favor));
  }

  /** A vertex's values of {@link #COLOUR} or {@link #TAGS}. */
  public static List<String> valuesOf(String property, int vertex) {
    if (property.equals(COLOUR)) {
      return vertex % 11 == 0 ? List.of() : List.of("c" + Integer.numberOfTrailingZeros(vertex));
    }
    return IntStream.range(0, 12)
        .filter(i -> vertex % (i + 2) == 0)
        .mapToObj(i -> "c" + i)
        .toList();
  }

  public Case next() {
    parameters.clear();
    named.clear();
    Term term =
        switch (random.nextInt(6)) {
          case 0 -> joinOfTargets();
          case 1 -> both(vertices(1), "and", term(3));
          default -> term(1 + random.nextInt(3));
        };
    boolean excludeSelf = random.nextInt(6) == 0;
    BitSet answer = join.listed();
    answer.and(term.set());
    if (excludeSelf) {
      answer.andNot(named);
    }
    Set<String> names = answer.stream().mapToObj(join::name).collect(Collectors.toSet());
    return new Case(term.text(), Map.copyOf(parameters), excludeSelf, names);
  }

  private Term term(int depth) {
    return switch (random.nextInt(depth == 0 ? 7 : 20)) {
      case 0 -> random.nextInt(8) == 0 ? new Term("all", oracle.where(_ -> true)) : joined();
      case 1 -> vertices(anyCount());
      case 2 -> scoreTest();
      case 3 -> propertyTest();
      case 4, 5, 6 -> reach(anyDirection(), anyGraph(), vertices(anyCount()));
      case 7 -> not(term(depth - 1));
      case 8, 9 -> reach(anyDirection(), anyGraph(), term(depth - 1));
      case 10 -> near(term(depth - 1));
      case 11 -> extremes(anyGraph(), term(depth - 1));
      case 12, 13 -> onOneLine();
      case 14, 15, 16 -> chain("and", depth);
      case 17 -> both(term(depth - 1), "and", not(term(depth - 1)));
      default -> chain("or", depth);
    };
  }

  /** The form of question that needs no operators, or one that just misses it. */
  private Term joinOfTargets() {
    Direction direction = anyDirection();
    Term common = vertices(1);
    Term term = reach(direction, 0, common);
    for (int graph = 1; graph < join.graphCount(); graph++) {
      if (join.scores(graph) != null && random.nextBoolean()) {
        term = both(term, "and", scoreTest());
      } else if (random.nextInt(4) > 0) {
        term =
            both(
                term, "and", reach(direction, graph, random.nextInt(4) > 0 ? common : vertices(1)));
      }
    }
    return random.nextInt(3) == 0 ? both(term, "and", not(common)) : term;
  }

  /** Terms that are merged as intervals, maybe with their extremes or a second graph. */
  private Term onOneLine() {
    Direction direction = anyDirection();
    int graph = anyGraph();
    Term term = reach(direction, graph, vertices(anyCount()));
    for (int more = 1 + random.nextInt(2); more > 0; more--) {
      Term other = reach(direction, graph, vertices(anyCount()));
      term =
          random.nextInt(3) == 0
              ? both(term, "or", other)
              : both(term, "and", random.nextBoolean() ? other : not(other));
    }
    return switch (random.nextInt(4)) {
      case 0 -> extremes(graph, term);
      case 1 -> both(term, "and", scoreTest());
      case 2 -> both(term, "and", reach(direction, anyGraph(), vertices(anyCount())));
      default -> term;
    };
  }

  private Term chain(String joiner, int depth) {
    boolean isLong = joiner.equals("or") && random.nextInt(6) == 0;
    Term term = term(depth - 1);
    for (int more = isLong ? 14 : 1 + random.nextInt(2); more > 0; more--) {
      term = both(term, joiner, term(isLong ? 0 : depth - 1));
    }
    return term;
  }

  private Term both(Term one, String joiner, Term other) {
    BitSet set = (BitSet) one.set().clone();
    if (joiner.equals("and")) {
      set.and(other.set());
    } else {
      set.or(other.set());
    }
    return new Term("(" + one.text() + " " + joiner + " " + other.text() + ")", set);
  }

  private Term not(Term term) {
    return new Term("not " + term.text(), oracle.where(vertex -> !term.set().get(vertex)));
  }

  private Term reach(Direction direction, int graph, Term source) {
    return new Term(
        word(direction) + "(" + join.graphName(graph) + ", " + source.text() + ")",
        oracle.reach(direction, graph, source.set()));
  }

  private Term near(Term source) {
    int graph = anyGraph();
    if (join.digraph(graph) == null) {
      return source;
    }
    Direction direction = random.nextBoolean() ? Direction.PREDECESSORS : Direction.SUCCESSORS;
    int depth = random.nextInt(8) == 0 ? 1000 : random.nextInt(4);
    return new Term(
        "%s(%s,%s,%s)"
            .formatted(
                word(direction), join.graphName(graph), source.text(), value(List.of("" + depth))),
        oracle.within(direction, graph, source.set(), depth));
  }

  private Term joined() {
    Direction direction = anyDirection();
    Term targets = vertices(anyCount());
    return new Term(
        word(direction) + "(" + targets.text() + ")", oracle.joined(direction, targets.set()));
  }

  private Term extremes(int graph, Term source) {
    boolean first = random.nextBoolean();
    return new Term(
        (first ? "first(" : "last(") + join.graphName(graph) + ", " + source.text() + ")",
        oracle.extremes(
            first ? Direction.SUCCESSORS : Direction.PREDECESSORS, graph, source.set()));
  }

  private Term scoreTest() {
    int graph = anyGraph();
    int ranking = join.scores(graph) == null ? join.graphCount() - 1 : graph;
    String comparison = COMPARISONS.get(random.nextInt(COMPARISONS.size()));
    List<String> bounds = new ArrayList<>();
    BitSet set = new BitSet();
    for (int count = anyCount(); count > 0; count--) {
      int score = join.scores(ranking)[random.nextInt(n)] + random.nextInt(3) / 2;
      int bound = join.isReversed(ranking) ? -score : score;
      bounds.add("" + bound);
      set.or(oracle.test(ranking, comparison, bound));
    }
    return new Term(join.graphName(ranking) + comparison + value(bounds), set);
  }

  private Term propertyTest() {
    String property = random.nextBoolean() ? COLOUR : TAGS;
    List<String> wanted =
        random.ints(anyCount(), 0, 14).mapToObj(i -> "c" + i / (1 + i % 3)).toList();
    return new Term(
        property + " = " + value(wanted),
        oracle.where(vertex -> !Collections.disjoint(valuesOf(property, vertex), wanted)));
  }

  private Term vertices(int count) {
    int[] chosen = random.ints(count, 0, n).toArray();
    BitSet set = new BitSet();
    Arrays.stream(chosen).forEach(set::set);
    named.or(set);
    return new Term(value(Arrays.stream(chosen).mapToObj(join::name).toList()), set);
  }

  private String value(List<String> texts) {
    if (texts.size() == 1 && random.nextInt(3) > 0) {
      return random.nextInt(4) == 0 ? '"' + texts.getFirst() + '"' : texts.getFirst();
    }
    String name = "p" + parameters.size();
    parameters.put(name, texts);
    return "$" + name;
  }

  private int anyCount() {
    return switch (random.nextInt(12)) {
      case 0 -> random.nextInt(3);
      case 1, 2 -> 2 + random.nextInt(5);
      case 3 -> random.nextInt(80);
      default -> 1;
    };
  }

  private int anyGraph() {
    return random.nextInt(join.graphCount());
  }

  private Direction anyDirection() {
    List<Direction> built = Stream.of(Direction.values()).filter(join::has).toList();
    return built.get(random.nextInt(built.size()));
  }

  private static String word(Direction direction) {
    return direction == Direction.PREDECESSORS ? "pred" : "succ";
  }
}

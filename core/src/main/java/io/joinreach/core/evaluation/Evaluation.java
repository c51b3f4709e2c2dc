package io.joinreach.core.evaluation;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.expression.Expression;
import io.joinreach.core.expression.Rewriter;
import io.joinreach.core.operator.Operator;
import io.joinreach.core.operator.Workbench;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Meet;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.Query;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.FirstIds;
import io.joinreach.core.set.Intersection;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is prepared for one index, to be asked again and again. Set its {@link
 * #parameters}, {@link #start} it, and {@link #advance} until the cursor has the answer. After the
 * first few times that allocates nothing. For one thread at a time.
 */
public final class Evaluation {
  /** About what an operator takes before it has done any work. */
  private static final int OPERATOR_BYTES = 1024;

  private final Vocabulary vocabulary;
  private final Index index;
  private final Workbench bench;
  private final Operands operands;
  private final Operator root;
  private final Operator[] operators;
  private final Direction direction;
  private final @Nullable Shortcut shortcut;
  private final boolean mayStartSlowly;
  private final Query query;
  private final FirstIds listed;
  private final Intersection listedMembers;

  private int orderGraph = NONE;
  private boolean descending;

  private Evaluation(
      Vocabulary vocabulary, Expression written, Operands operands, boolean listedOnly) {
    Expression expression = Rewriter.simplified(written);
    this.vocabulary = vocabulary;
    this.operands = operands;
    index = vocabulary.index();
    bench = new Workbench(index);
    Binder binder = new Binder(vocabulary, bench, operands);
    root = binder.bind(expression, listedOnly);
    operators = binder.operators().toArray(Operator[]::new);
    bench.serve(operators.length);
    direction = binder.directionOf(expression);
    shortcut = Shortcut.of(expression, index, operands, direction);
    mayStartSlowly = index.plan(direction).covers().stream().anyMatch(StoredCover::hasLinks);
    query = index.newQuery();
    listed = new FirstIds(index.listedCount());
    listedMembers = new Intersection(index.vertexCount());
  }

  /** Prepares an expression for answers, or throws {@link InvalidQueryException}. */
  public static Evaluation of(Vocabulary vocabulary, Expression expression, Pace pace) {
    Operands operands = new Operands(vocabulary);
    Evaluation evaluation = new Evaluation(vocabulary, expression, operands, true);
    operands.setLiterals(pace);
    return evaluation;
  }

  /**
   * Prepares one of this expression's terms, as it was written, for {@link #members}, which then
   * has vertices that are not listed too. It shares the values that have been set here.
   */
  public Evaluation ofTerm(Expression term) {
    return new Evaluation(vocabulary, term, operands, false);
  }

  /** In the order in which they first stand. Each keeps its values until it is set again. */
  public List<Operand> parameters() {
    return operands.parameters();
  }

  /** Begins an answer in no particular order. */
  public void start() {
    orderGraph = NONE;
    bench.nextRound();
  }

  /** Begins an answer in the order of a ranking. */
  public void start(int ranking, boolean greatestFirst) {
    index.graphs().get(ranking).requireOrder();
    start();
    orderGraph = ranking;
    descending = greatestFirst;
  }

  /**
   * Works until the pace asks for a pause, and tells whether the cursor has now been started on the
   * answer. The parameters must stay as they are for as long as that is read.
   */
  public boolean advance(Cursor cursor, Pace pace) {
    if (shortcut == null || !shortcut.put(query)) {
      return advanceOperators(cursor, pace);
    }
    if (orderGraph != NONE) {
      query.orderBy(orderGraph, descending);
    }
    if (mayStartSlowly && index.startsSlowly(query)) {
      pace.mayTakeLong();
    }
    cursor.start(query);
    return true;
  }

  /** After a start, the expression's set; or null if the pace asked for a pause. */
  public @Nullable VertexSet members(Pace pace) {
    bench.keepPace(pace);
    try {
      return root.evaluate();
    } finally {
      // A pace may hold a whole call, which must not outlive its answer.
      bench.keepPace(Pace.UNHURRIED);
    }
  }

  /** After a start, whether the answer has a vertex. After a pause, ask again. */
  public Operator.Verdict test(int vertex, Pace pace) {
    return vertex < index.listedCount() ? holdsFor(vertex, pace) : Operator.Verdict.NO;
  }

  /** Likewise for the expression's set, whether or not the vertex is listed. */
  public Operator.Verdict holdsFor(int vertex, Pace pace) {
    bench.keepPace(pace);
    try {
      return root.test(vertex);
    } finally {
      bench.keepPace(Pace.UNHURRIED);
    }
  }

  /** About how much this holds. It takes time linear in the expression's length. */
  public long heapBytes() {
    long bytes = bench.heapBytes() + operands.heapBytes();
    for (Operator operator : operators) {
      bytes += OPERATOR_BYTES + operator.heapBytes();
    }
    return bytes;
  }

  private boolean advanceOperators(Cursor cursor, Pace pace) {
    VertexSet answer = members(pace);
    if (answer == null) {
      return false;
    }
    if (index.listedCount() < index.vertexCount() && !(answer instanceof Meet)) {
      answer = listedMembers.clear().require(answer).require(listed);
    }
    if (orderGraph == NONE) {
      cursor.start(answer, bench.stride());
    } else {
      cursor.start(answer, bench.stride(), direction, orderGraph, descending);
    }
    return true;
  }
}

package io.joinreach.core.question;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.evaluation.Evaluation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.explain.MembershipExplainer;
import io.joinreach.core.operator.Operator;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.Query;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link Question}s on one index, one at a time. For one thread at a time, and reused: it
 * keeps the plans of the expressions that it was last asked. What cannot be answered throws {@link
 * InvalidQueryException}.
 *
 * <p>A question is {@linkplain #start started}, which finds its names and refuses all that is wrong
 * with it; {@linkplain #evaluate evaluated}, in as many slices as it takes; and then read from the
 * {@link #cursor}. {@link Pager} and {@link Tally} do all three.
 */
public final class Asker {
  /** The length of {@link #chunk}. */
  private static final int CHUNK_IDS = 1024;

  private final Vocabulary vocabulary;
  private final Query query;
  private final Cursor cursor;
  private final int[] chunk = new int[CHUNK_IDS];
  private final Evaluations evaluations;

  /** What must be evaluated before the cursor has the answer. */
  private @Nullable Evaluation pending;

  public Asker(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    query = index().newQuery();
    cursor = index().newCursor();
    evaluations = new Evaluations(vocabulary);
  }

  public Index index() {
    return vocabulary.index();
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** Drops the answer in progress, and begins this question's. If the pace throws, start again. */
  public void start(Question question, Pace pace) {
    pending = null;
    cursor.stop();
    switch (question.subject()) {
      case Question.Targeted targeted -> start(question, targeted, pace);
      case Question.Where where -> start(question, where, pace);
    }
  }

  /**
   * Works on the question until the pace asks for a pause, and tells whether the {@link #cursor}
   * now has its answer. If the pace throws, no work is lost.
   */
  public boolean evaluate(Pace pace) {
    if (pending != null && pending.advance(cursor, pace)) {
      pending = null;
    }
    return pending == null;
  }

  /**
   * In place of {@link #evaluate}, tells whether the answer to an expression has one vertex, as
   * cheaply as {@code $v and ...} does. After a pause, ask again.
   */
  public Operator.Verdict test(int vertex, Pace pace) {
    return Objects.requireNonNull(pending, "no expression is started").test(vertex, pace);
  }

  /** Starts and evaluates a question, however long that takes, and returns the {@link #cursor}. */
  public Cursor ask(Question question) {
    start(question, Pace.UNHURRIED);
    evaluate(Pace.UNHURRIED);
    return cursor;
  }

  public Cursor cursor() {
    return cursor;
  }

  /** A buffer for the cursor to fill. */
  public int[] chunk() {
    return chunk;
  }

  public int vertex(Question.Vertex vertex, Pace pace) {
    return switch (vertex) {
      case Question.ByName named -> vocabulary.vertex(named.name(), pace);
      case Question.ById numbered -> index().checked(numbered.id());
    };
  }

  /**
   * Says why a vertex is in an expression's set, or is not. This cannot be sliced.
   *
   * @param maxVisited the most vertices that the search for one path may hold, which also bounds
   *     the memory of one term's sets
   * @param cancelled is asked from time to time
   * @throws SearchLimitException if a path or a set cannot be found within {@code maxVisited}
   * @throws CancellationException once {@code cancelled} is true
   */
  public Membership explain(
      Question question, Question.Vertex vertex, int maxVisited, BooleanSupplier cancelled) {
    if (!(question.subject() instanceof Question.Where where)) {
      throw new InvalidQueryException("only an expression can be explained for one vertex");
    }
    start(question, Pace.UNHURRIED);
    Evaluation whole = Objects.requireNonNull(pending);
    return new MembershipExplainer(
            vocabulary, whole, vertex(vertex, Pace.UNHURRIED), maxVisited, cancelled)
        .explain(Evaluations.parse(where.expression(), question.excludeSelf()));
  }

  /** About how much this asker holds. It grows while a costly expression is answered. */
  public long heapBytes() {
    return cursor.heapBytes() + evaluations.heapBytes() + (long) CHUNK_IDS * Integer.BYTES;
  }

  private void start(Question question, Question.Where where, Pace pace) {
    Evaluation evaluation = evaluations.use(where.expression(), question.excludeSelf(), pace);
    ParameterValues.bind(evaluation, where.parameters(), pace);
    int ranking = orderOf(question);
    if (ranking == NONE) {
      evaluation.start();
    } else {
      evaluation.start(ranking, question.descending());
    }
    pending = evaluation;
  }

  private void start(Question question, Question.Targeted targeted, Pace pace) {
    evaluations.park();
    query.reset(targeted.direction());
    if (targeted.vertex() != null) {
      query.vertex(vertex(targeted.vertex(), pace));
    }
    if (!targeted.targets().isEmpty()) {
      targeted.targets().forEach((graph, target) -> aim(vocabulary.graph(graph), target, pace));
    }
    if (question.excludeSelf()) {
      query.excludeSelf();
    }
    int ranking = orderOf(question);
    if (ranking != NONE) {
      query.orderBy(ranking, question.descending());
    }
    if (index().startsSlowly(query)) {
      pace.mayTakeLong();
    }
    cursor.start(query);
  }

  private void aim(int graph, Question.Target target, Pace pace) {
    switch (target) {
      case Question.Vertex vertex -> query.target(graph, vertex(vertex, pace));
      case Question.Bound bound -> query.bound(graph, bound.score());
      case Question.Any _ -> query.any(graph);
    }
  }

  private int orderOf(Question question) {
    if (question.orderBy() == null && question.descending()) {
      throw new InvalidQueryException("descending needs a ranking in order_by");
    }
    return question.orderBy() == null ? NONE : vocabulary.graph(question.orderBy());
  }
}

package io.joinreach.benchmarks.expression;

import io.joinreach.benchmarks.contender.Contender;
import io.joinreach.benchmarks.contender.IndexContender;
import io.joinreach.core.evaluation.Evaluation;
import io.joinreach.core.evaluation.Operand;
import io.joinreach.core.expression.Parser;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Pace;
import io.joinreach.core.vocabulary.Vocabulary;

/** The product: an expression that is prepared once, and asked with vertices by id. */
public final class Prepared {
  private final Evaluation evaluation;
  private final Operand[] parameters;
  private final Cursor cursor;

  public Prepared(Index index, String expression) {
    evaluation = Evaluation.of(new Vocabulary(index), Parser.parse(expression), Pace.UNHURRIED);
    parameters = evaluation.parameters().toArray(Operand[]::new);
    cursor = index.newCursor();
  }

  /** Answers questions about the index's first graph. */
  public static Contender contender(Index index, Questions questions) {
    Prepared prepared = new Prepared(index, questions.form().expression(quoted(index, 0)));
    return (number, out) -> prepared.set(questions.targets()[number]).list(out, out.length);
  }

  /** A graph's name as it stands in an expression. */
  public static String quoted(Index index, int graph) {
    return '"' + index.graphs().get(graph).name() + '"';
  }

  /** Gives the parameters a vertex each, in the order in which they stand; or an only one all. */
  public Prepared set(int[] vertices) {
    if (vertices.length > parameters.length) {
      parameters[0].set(vertices, 0, vertices.length);
    } else {
      for (int i = 0; i < parameters.length; i++) {
        parameters[i].set(vertices[i]);
      }
    }
    return this;
  }

  /** Writes the first {@code limit} results, and returns how many there were. */
  public int list(int[] out, int limit) {
    evaluation.start();
    return read(out, limit);
  }

  /** Likewise, in the order of a ranking. */
  public int list(int ranking, boolean descending, int[] out, int limit) {
    evaluation.start(ranking, descending);
    return read(out, limit);
  }

  private int read(int[] out, int limit) {
    evaluation.advance(cursor, Pace.UNHURRIED);
    return IndexContender.read(cursor, out, limit);
  }
}

package io.joinreach.embedded;

import static io.joinreach.embedded.Interruption.PACE;

import io.joinreach.core.explain.SearchLimitException;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.question.Asker;
import io.joinreach.core.question.Pager;
import io.joinreach.core.question.Question;
import io.joinreach.core.question.Tally;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What can be asked of a {@link LocalIndex} or of a {@link PinnedIndex}. Any number of threads may
 * ask at once, and none waits for another. Each answer comes from one version of the index.
 *
 * <p>A vertex may be given by its name, or else by its alias or label. A question that cannot be
 * answered throws {@link RefusedQuestionException}, and one that is asked after {@link #close}
 * throws {@link IllegalStateException}. Interrupting a thread ends its long answer with {@link
 * java.util.concurrent.CancellationException}, and disturbs no other.
 */
public abstract sealed class IndexView implements AutoCloseable permits LocalIndex, PinnedIndex {
  /** The search for a path takes some tens of bytes for each vertex that it visits. */
  private static final int MAX_VISITED =
      Math.clamp(Runtime.getRuntime().maxMemory() / 256, 1, Integer.MAX_VALUE);

  /** The results that are read between two looks at a file that is mapped in place. */
  static final int CHECKED_BATCH = 1024;

  IndexView() {}

  /** The names in an answer, which cannot be changed. Their order is the same in one version. */
  public final List<String> list(Where where) {
    List<String> names = new ArrayList<>();
    forEach(where, names::add);
    return Collections.unmodifiableList(names);
  }

  /** Passes on each name of an answer of any size, without holding it. The action may ask too. */
  public final void forEach(Where where, Consumer<? super String> action) {
    if (current().isMappedInPlace()) {
      this.<String>passOnChecked(
          where, (results, batch) -> results.giveNames(batch::add, CHECKED_BATCH), action);
    } else {
      ask(where, asker -> Results.of(asker, where).giveNames(action, Long.MAX_VALUE));
    }
  }

  /**
   * Streams an answer of any size, without holding it. Close a stream that is not read to its end,
   * or it keeps its version mapped until it is collected.
   */
  public final Stream<String> stream(Where where) {
    admit(where);
    try {
      return NameStream.open(borrow(), where);
    } catch (InvalidQueryException e) {
      throw new RefusedQuestionException(e);
    }
  }

  /**
   * One page of an answer: as many results as the question's limit, or 1,000 if it has none.
   *
   * @param columns the properties and rankings whose values the page is to have, at most 64
   */
  public final ResultPage page(Where where, String... columns) {
    return ask(where, asker -> new ResultPage(asker, where, List.of(columns)));
  }

  /** The size of the whole answer, whatever the question's limit, order and page token. */
  public final long count(Where where) {
    return ask(
        where,
        asker -> {
          Tally tally = new Tally(asker, where.question(), PACE);
          if (!tally.advance(PACE)) {
            throw Interruption.cancellation();
          }
          return tally.count();
        });
  }

  /** Whether the whole answer has a vertex. This does not list the answer. */
  public final boolean contains(Where where, String vertex) {
    return contains(where, new Question.ByName(vertex));
  }

  /** Whether {@code from} reaches {@code to} in every graph and ranking. */
  public final boolean check(String from, String to) {
    return ask(asker -> {
      Vocabulary vocabulary = asker.vocabulary();
      return asker.cursor().check(vocabulary.vertex(from, PACE), vocabulary.vertex(to, PACE));
    });
  }

  /** Says why a vertex is in an answer, or is not: which terms hold, and by which paths. */
  public final Rationale explain(Where where, String vertex) {
    Question.Vertex named = new Question.ByName(vertex);
    return ask(
        where,
        asker -> {
          try {
            return new Rationale(
                asker.explain(where.question(), named, MAX_VISITED, PACE::isSpent));
          } catch (SearchLimitException e) {
            throw new InvalidQueryException(
                InvalidQueryException.Fault.TOO_LARGE, e.getMessage() + "; give the JVM more heap");
          }
        });
  }

  /**
   * Finds vertices whose name, alias or label starts with a prefix, whatever the case of its ASCII
   * letters. Whole matches come first.
   *
   * @param limit the most to find, at least 1
   */
  public final List<PrefixMatch> search(String prefix, int limit) {
    Where.requireLimit(limit);
    return ask(asker ->
        asker.vocabulary().startingWith(prefix, limit).stream()
            .map(match -> new PrefixMatch(asker.index().names().name(match.vertex()), match))
            .toList());
  }

  /** What the index holds. */
  public final IndexInfo describe() {
    return ask(asker -> new IndexInfo(asker.index()));
  }

  /** Sixteen hex digits that identify the content which answers now. */
  public final String version() {
    return current().id();
  }

  /** Refuses further questions. A second call does nothing. */
  @Override
  public abstract void close();

  /** The version that takes new questions. Throws if this is closed. */
  abstract MappedVersion current();

  /** Throws if this cannot be sure of a question's meaning. */
  abstract void admit(Where where);

  final boolean contains(Where where, Question.Vertex vertex) {
    return ask(
        where,
        asker -> {
          asker.start(where.question(), PACE);
          return switch (asker.test(asker.vertex(vertex, PACE), PACE)) {
            case YES -> true;
            case NO -> false;
            case PAUSED -> throw Interruption.cancellation();
          };
        });
  }

  final <T> T ask(Where where, Function<Asker, T> answer) {
    admit(where);
    return ask(answer);
  }

  final <T> T ask(Function<Asker, T> answer) {
    try (AskerPool.Loan loan = borrow()) {
      return loan.read(answer);
    } catch (InvalidQueryException e) {
      throw new RefusedQuestionException(e);
    }
  }

  /** Passes on results a batch at a time, each once the file is known to have stayed as it was. */
  final <T> void passOnChecked(
      Where where, BiFunction<Results, List<T>, Pager.Stop> fill, Consumer<? super T> action) {
    admit(where);
    try (AskerPool.Loan loan = borrow()) {
      Results results = loan.read(asker -> Results.of(asker, where));
      List<T> batch = new ArrayList<>();
      for (boolean more = true; more; batch.clear()) {
        more = loan.read(_ -> fill.apply(results, batch)) == Pager.Stop.FULL;
        batch.forEach(action);
      }
    } catch (InvalidQueryException e) {
      throw new RefusedQuestionException(e);
    }
  }

  /** A version refuses a loan only after it has ceased to be current, so this never spins. */
  private AskerPool.Loan borrow() {
    while (true) {
      AskerPool.Loan loan = current().borrow();
      if (loan != null) {
        return loan;
      }
    }
  }
}

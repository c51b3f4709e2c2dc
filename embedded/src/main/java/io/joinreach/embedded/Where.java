package io.joinreach.embedded;

import io.joinreach.core.question.Question;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the vertices that an expression names.
 *
 * {@snippet :
 * Where visible = Where.of("pred(folder, $folder) and pred(team, $teams)").orderBy("size");
 * index.list(visible.with("folder", "/src").with("teams", teams).limit(10));
 * }
 *
 * <p>Immutable: each method returns a new question, which any thread may ask of any index. An index
 * keeps the plans of the expressions that it was last asked, so give what varies as parameters.
 */
public final class Where {
  /** The limit of a question that has none. */
  private static final int UNLIMITED = 0;

  private final Question question;
  private final int limit;
  private final String pageToken;
  private final boolean hasIds;

  private Where(Question question, int limit, String pageToken, boolean hasIds) {
    this.question = question;
    this.limit = limit;
    this.pageToken = pageToken;
    this.hasIds = hasIds;
  }

  /** The vertices of an expression. Whatever is wrong with it is reported when it is asked. */
  public static Where of(String expression) {
    Question.Where subject = new Question.Where(Objects.requireNonNull(expression), Map.of());
    return new Where(Question.of(subject), UNLIMITED, "", false);
  }

  /**
   * Gives a parameter its values, in place of any that it had. They are never parsed as syntax, and
   * none at all make the empty set.
   *
   * @param parameter its name, without the {@code $}
   */
  public Where with(String parameter, String... values) {
    return bind(parameter, Question.Values.of(List.of(values)));
  }

  /** Like {@link #with(String, String...)}, for a collection. */
  public Where with(String parameter, Collection<String> values) {
    return bind(parameter, Question.Values.of(List.copyOf(values)));
  }

  /** Gives a parameter vertices by id. Only the {@link PinnedIndex} that gave them can answer. */
  public Where withIds(String parameter, int... ids) {
    return bind(parameter, new Question.Values(List.of(), Arrays.stream(ids).boxed().toList()));
  }

  /** Leaves every vertex that the question names out of the answer. */
  public Where excludeSelf() {
    return asking(
        new Question(question.subject(), true, question.orderBy(), question.descending()));
  }

  /** Sorts by a ranking: lowest score first, unless it is reversed. Unranked vertices come last. */
  public Where orderBy(String ranking) {
    return ordered(ranking, false);
  }

  /** Sorts the opposite way to {@link #orderBy}. Unranked vertices still come last. */
  public Where orderByDescending(String ranking) {
    return ordered(ranking, true);
  }

  /** Stops after this many results, at least 1. */
  public Where limit(int results) {
    requireLimit(results);
    return new Where(question, results, pageToken, hasIds);
  }

  /**
   * Goes on from the {@linkplain ResultPage#nextPageToken token} of a page of this question,
   * whatever its limit was. A token holds in one version of the index.
   */
  public Where after(String pageToken) {
    if (pageToken.isEmpty()) {
      throw new IllegalArgumentException("the page token is empty");
    }
    return new Where(question, limit, pageToken, hasIds);
  }

  static void requireLimit(int results) {
    if (results < 1) {
      throw new IllegalArgumentException("the limit must be at least 1: " + results);
    }
  }

  Question question() {
    return question;
  }

  long limitOr(long otherwise) {
    return limit == UNLIMITED ? otherwise : limit;
  }

  String pageToken() {
    return pageToken;
  }

  boolean hasIds() {
    return hasIds;
  }

  private Question.Where subject() {
    return (Question.Where) question.subject();
  }

  private Where bind(String parameter, Question.Values values) {
    if (parameter.startsWith("$")) {
      throw new IllegalArgumentException("name the parameter " + parameter + " without its $");
    }
    Map<String, Question.Values> parameters = Map.of(parameter, values);
    boolean anyIds = !values.ids().isEmpty();
    if (!subject().parameters().isEmpty()) {
      parameters = new HashMap<>(subject().parameters());
      parameters.put(parameter, values);
      anyIds |= hasIds && parameters.values().stream().anyMatch(each -> !each.ids().isEmpty());
    }
    Question.Where bound = new Question.Where(subject().expression(), parameters);
    return new Where(question.about(bound), limit, pageToken, anyIds);
  }

  private Where ordered(String ranking, boolean descending) {
    Objects.requireNonNull(ranking);
    return asking(new Question(question.subject(), question.excludeSelf(), ranking, descending));
  }

  private Where asking(Question other) {
    return new Where(other, limit, pageToken, hasIds);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Where where
        && question.equals(where.question)
        && limit == where.limit
        && pageToken.equals(where.pageToken);
  }

  @Override
  public int hashCode() {
    return Objects.hash(question, limit, pageToken);
  }

  /** The expression and its parameters, for a log. */
  @Override
  public String toString() {
    Map<String, List<?>> given = new TreeMap<>();
    subject()
        .parameters()
        .forEach((name, each) -> given.put(name, each.ids().isEmpty() ? each.texts() : each.ids()));
    return subject().expression() + (given.isEmpty() ? "" : " with " + given);
  }
}

package io.joinreach.core.question;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.vocabulary.Vocabulary;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * A property or a ranking whose values are shown beside each result. Immutable.
 *
 * @param name as the index holds it
 * @param values a vertex's values, or its score; none if it has none
 */
public record ShownColumn(String name, IntFunction<List<String>> values) {
  /** The most columns that one question may show. */
  public static final int MAX_COLUMNS = 64;

  public static List<ShownColumn> of(Vocabulary vocabulary, List<String> names) {
    if (names.size() > MAX_COLUMNS) {
      throw new InvalidQueryException(
          Fault.TOO_LARGE,
          names.size() + " columns are to be shown, and the limit is " + MAX_COLUMNS);
    }
    return names.stream().map(name -> of(vocabulary, name)).toList();
  }

  private static ShownColumn of(Vocabulary vocabulary, String name) {
    StoredProperty property = vocabulary.propertyOrRanking(name);
    if (property != null) {
      return new ShownColumn(property.name(), property::valuesOf);
    }
    StoredGraph ranking = vocabulary.index().graphs().get(vocabulary.graph(name));
    return new ShownColumn(
        ranking.name(), vertex -> Stream.ofNullable(ranking.score(vertex)).toList());
  }
}

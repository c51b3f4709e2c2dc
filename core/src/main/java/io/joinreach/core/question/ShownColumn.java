package io.joinreach.core.question;

import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import io.joinreach.core.vocabulary.Vocabulary;
import java.text.Normalizer;
import java.util.List;
import java.util.function.IntFunction;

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
    return new ShownColumn(
        Normalizer.normalize(name, Normalizer.Form.NFC), vocabulary.valuesOf(name));
  }
}

package io.joinreach.embedded;

import static io.joinreach.core.vocabulary.Suggestions.quoted;

import io.joinreach.core.question.Asker;
import io.joinreach.core.question.ShownColumn;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Consecutive results of one answer, with the columns that were asked for. Immutable. */
public final class ResultPage {
  private static final int DEFAULT_RESULTS = 1000;

  private final List<String> names;
  private final Map<String, List<List<String>>> columns = new LinkedHashMap<>();
  private final String version;
  private final @Nullable String token;

  ResultPage(Asker asker, Where where, List<String> shown) {
    List<ShownColumn> sources = ShownColumn.of(asker.vocabulary(), shown);
    Results results = new Results(asker, where, DEFAULT_RESULTS);
    IntArrayList ids = new IntArrayList();
    token = results.tokenAfter(results.giveIds(ids::add, Long.MAX_VALUE));
    version = asker.index().version();
    names = ids.intStream().mapToObj(asker.index().names()::name).toList();
    for (int i = 0; i < shown.size(); i++) {
      columns.put(
          shown.get(i),
          ids.intStream().mapToObj(sources.get(i).values()).map(List::copyOf).toList());
    }
  }

  /** The names of the results. */
  public List<String> results() {
    return names;
  }

  /**
   * For each result in turn, its values of a property or its score in a ranking. A result that has
   * none has an empty list.
   *
   * @param name one of the columns that the page was asked for
   */
  public List<List<String>> column(String name) {
    List<List<String>> column = columns.get(name);
    if (column == null) {
      throw new IllegalArgumentException(
          "the page has no column %s, only %s; name it in the call to page"
              .formatted(quoted(name), columns.keySet()));
    }
    return column;
  }

  /** The version of the index that answered. */
  public String version() {
    return version;
  }

  /** What {@link Where#after} takes to go on from here. Empty when the answer ends here. */
  public Optional<String> nextPageToken() {
    return Optional.ofNullable(token);
  }

  @Override
  public String toString() {
    return "%s%s of version %s".formatted(names, token == null ? "" : " and more", version);
  }
}

package io.joinreach.client;

import java.util.List;
import java.util.Optional;

/**
 * Consecutive results of one answer. Immutable.
 *
 * @param <T> {@code String} for names, {@code Integer} for ids, {@link SelectedRow} for names with
 *     columns
 */
public final class Page<T> {
  private final List<T> results;
  private final String version;
  private final String token;

  Page(List<T> results, String version, String token) {
    this.results = results;
    this.version = version;
    this.token = token;
  }

  /** The results. There may be none even though more follow. */
  public List<T> results() {
    return results;
  }

  /** The version of the index that answered. */
  public String version() {
    return version;
  }

  /** What {@link Query#after} takes to go on from here. Empty when the answer ends here. */
  public Optional<String> nextPageToken() {
    return token.isEmpty() ? Optional.empty() : Optional.of(token);
  }

  @Override
  public String toString() {
    return results + (token.isEmpty() ? "" : " and more") + " of version " + version;
  }
}

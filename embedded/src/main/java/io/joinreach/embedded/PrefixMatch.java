package io.joinreach.embedded;

import io.joinreach.core.vocabulary.Vocabulary;
import java.util.Optional;

/** A vertex that {@link IndexView#search} found. Immutable. */
public final class PrefixMatch {
  private final String vertex;
  private final Vocabulary.Match match;

  PrefixMatch(String vertex, Vocabulary.Match match) {
    this.vertex = vertex;
    this.match = match;
  }

  /** The name of the vertex. */
  public String vertex() {
    return vertex;
  }

  /** Its name, alias or label: whichever starts with the prefix. */
  public String text() {
    return match.text();
  }

  /** The property that has the text, {@code alias} or {@code label}. Empty for the name. */
  public Optional<String> property() {
    return Optional.of(match.property()).filter(name -> !name.isEmpty());
  }

  @Override
  public String toString() {
    return vertex + property().map(name -> " (" + name + " " + text() + ")").orElse("");
  }
}

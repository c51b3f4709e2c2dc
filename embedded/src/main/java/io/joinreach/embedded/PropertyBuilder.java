package io.joinreach.embedded;

import io.joinreach.indexer.dataset.Property;

/** Takes the text values of one property of an {@link IndexBuilder}, any number for a vertex. */
public final class PropertyBuilder {
  private final Roster roster;
  private final Property.Builder values;

  PropertyBuilder(String name, Roster roster) {
    this.roster = roster;
    values = Property.builder(name);
  }

  /**
   * Gives a vertex a value, after those that it has. An empty or repeated value adds nothing.
   *
   * @param vertex already in a graph or ranking
   * @param value within the limits of a name
   */
  public PropertyBuilder value(String vertex, String value) {
    int id = roster.existing(vertex);
    if (!value.isEmpty()) {
      values.add(id, Roster.encoded("the value of a property", value));
    }
    return this;
  }

  Property finish() {
    return values.build();
  }
}

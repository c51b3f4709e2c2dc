package io.joinreach.indexer.dataset;

import io.joinreach.core.query.Description.PropertySize;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an index is built from.
 *
 * @param relations in the order of the command line
 * @param listed the only vertices that answers may hold, or null for all
 * @param properties called neither as a relation nor as one another
 */
public record Dataset(
    Names names, List<Relation> relations, @Nullable BitSet listed, List<Property> properties) {
  /** A dataset without properties. */
  public Dataset(Names names, List<Relation> relations, @Nullable BitSet listed) {
    this(names, relations, listed, List.of());
  }

  public List<PropertySize> propertySizes() {
    return properties.stream().map(Property::size).toList();
  }
}

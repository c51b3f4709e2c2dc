package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The labels and aliases that graphs have brought with them, to be added to the user's own. */
final class CarriedLabels {
  private final Set<String> relationNames;
  private final boolean kept;
  private final List<Property> carried = new ArrayList<>();

  CarriedLabels(Set<String> relationNames, boolean kept) {
    this.relationNames = relationNames;
    this.kept = kept;
  }

  /** Takes those of an input that has been read, and says so in its summary. */
  void take(Input input) {
    for (Property property : kept ? input.takeCarried() : List.<Property>of()) {
      if (relationNames.contains(property.name())) {
        input.note(
            "left out the property %s, since an input has that name".formatted(property.name()));
      } else {
        carried.add(property);
        input.note(
            "kept the property %s of %s, which needs index format 2; --no-labels leaves it out"
                .formatted(property.name(), Wording.count(property.size().vertices(), "node")));
      }
    }
  }

  /** The user's properties and then any others, with the user's values first in each. */
  List<Property> addTo(List<Property> given) {
    Map<String, Property> others = new LinkedHashMap<>();
    carried.forEach(property -> others.merge(property.name(), property, Property::followedBy));
    List<Property> all = new ArrayList<>();
    for (Property property : given) {
      Property more = others.remove(property.name());
      all.add(more == null ? property : property.followedBy(more));
    }
    all.addAll(others.values());
    return List.copyOf(all);
  }
}

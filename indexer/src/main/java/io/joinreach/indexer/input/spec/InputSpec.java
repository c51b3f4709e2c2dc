package io.joinreach.indexer.input.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * One graph, ranking or property to read, and what the user said about it.
 *
 * @param reverse turns every arc round; for a ranking, puts the greatest score first
 * @param options one value for each, unless it {@linkplain InputOption#isRepeatable may be
 *     repeated}
 */
public record InputSpec(
    String name,
    Location location,
    InputRole role,
    boolean reverse,
    Map<InputOption, List<String>> options) {
  public InputSpec {
    options = Map.copyOf(options);
  }

  public static InputSpec graph(String name, Path file) {
    return graph(name, new Location.Local(file));
  }

  public static InputSpec graph(String name, Location location) {
    return of(InputRole.GRAPH, name, location);
  }

  public static InputSpec ranking(String name, Path file) {
    return ranking(name, new Location.Local(file));
  }

  public static InputSpec ranking(String name, Location location) {
    return of(InputRole.RANKING, name, location);
  }

  public static InputSpec property(String name, Path file) {
    return of(InputRole.PROPERTY, name, new Location.Local(file));
  }

  public static InputSpec of(InputRole role, String name, Location location) {
    return new InputSpec(name, location, role, false, Map.of());
  }

  /** The same input in another place, as one part of a folder is. */
  public InputSpec at(Location other) {
    return new InputSpec(name, other, role, reverse, options);
  }

  public InputSpec reversed() {
    return new InputSpec(name, location, role, true, options);
  }

  /**
   * Adds an option, with its value as the user typed it.
   *
   * @throws IllegalArgumentException with a message for the user, if the option has no such value
   */
  public InputSpec with(InputOption option, String value) {
    List<String> values = new ArrayList<>(option.isRepeatable() ? values(option) : List.of());
    values.add(option.check(value));
    Map<InputOption, List<String>> more = new EnumMap<>(InputOption.class);
    more.putAll(options);
    more.put(option, List.copyOf(values));
    return new InputSpec(name, location, role, reverse, more);
  }

  public List<String> values(InputOption option) {
    return options.getOrDefault(option, List.of());
  }
}

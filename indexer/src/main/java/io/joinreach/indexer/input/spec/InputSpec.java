package io.joinreach.indexer.input.spec;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;

/**
 * One graph or ranking to read, and what the user said about it.
 *
 * @param file a file or pipe, or {@code -} for standard input
 * @param reverse turns every arc round; for a ranking, puts the greatest score first
 */
public record InputSpec(
    String name, Path file, boolean isRanking, boolean reverse, Map<InputOption, String> options) {

  public InputSpec {
    options = Map.copyOf(options);
  }

  public static InputSpec graph(String name, Path file) {
    return new InputSpec(name, file, false, false, Map.of());
  }

  public static InputSpec ranking(String name, Path file) {
    return new InputSpec(name, file, true, false, Map.of());
  }

  public InputSpec reversed() {
    return new InputSpec(name, file, isRanking, true, options);
  }

  /**
   * Adds an option, with its value as the user typed it.
   *
   * @throws IllegalArgumentException with a message for the user, if the option has no such value
   */
  public InputSpec with(InputOption option, String value) {
    Map<InputOption, String> more = new EnumMap<>(InputOption.class);
    more.putAll(options);
    more.put(option, option.check(value));
    return new InputSpec(name, file, isRanking, reverse, more);
  }

  public boolean isStandardInput() {
    return file.toString().equals("-");
  }
}

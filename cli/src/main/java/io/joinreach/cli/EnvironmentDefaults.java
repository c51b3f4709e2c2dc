package io.joinreach.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Takes each flag that was not given from the environment: {@code --max-batch-size} from {@code
 * JOINREACH_MAX_BATCH_SIZE}. Picocli's own defaults would not name the variable in an error, and
 * would have a switch turn off what the environment turned on.
 */
final class EnvironmentDefaults {
  private EnvironmentDefaults() {}

  static void apply(CommandSpec command, Map<String, String> environment) {
    for (OptionSpec option : command.options()) {
      String variable = variable(option);
      String text = environment.getOrDefault(variable, "");
      boolean given = command.commandLine().getParseResult().hasMatchedOption(option);
      if (given || option.usageHelp() || text.isEmpty() || isServiceLink(variable, text)) {
        continue;
      }
      try {
        option.setValue(convert(text, option.type()));
      } catch (IllegalArgumentException e) {
        String expected = option.arity().max() == 0 ? "true|false" : option.paramLabel();
        throw new UsageException(
            "%s=%s is no value for %s %s"
                .formatted(variable, text, option.longestName(), expected));
      }
    }
  }

  private static String variable(OptionSpec option) {
    String flag = option.longestName().substring("--".length());
    return "JOINREACH_" + flag.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** Kubernetes sets JOINREACH_PORT=tcp://... in every pod beside a service called joinreach. */
  private static boolean isServiceLink(String variable, String text) {
    return variable.endsWith("_PORT") && text.startsWith("tcp://");
  }

  private static Object convert(String text, Class<?> type) {
    if (type == boolean.class) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on", "1" -> true;
        case "false", "no", "off", "0" -> false;
        default -> throw new IllegalArgumentException();
      };
    } else if (type == int.class || type == Integer.class) {
      return Integer.valueOf(text);
    } else if (type == long.class || type == Long.class) {
      return Long.valueOf(text);
    } else if (type == Path.class) {
      return Path.of(text);
    } else if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (constant.toString().equalsIgnoreCase(text)) {
          return constant;
        }
      }
      throw new IllegalArgumentException();
    }
    return text;
  }
}

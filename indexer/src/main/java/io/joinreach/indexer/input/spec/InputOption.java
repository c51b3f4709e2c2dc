package io.joinreach.indexer.input.spec;

import io.joinreach.indexer.input.record.text.Dialect;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** The flags of the form {@code --flag NAME=VALUE} that settle how one input is read. */
public enum InputOption {
  FORMAT("--input-format", Format.flagValues()),
  COLUMNS("--columns", List.of()),
  HEADER("--header", List.of("yes", "no")),
  DELIMITER("--delimiter", List.of("comma", "semicolon", "tab", "pipe", "space")),
  QUOTES("--quotes", List.of("yes", "no")),
  COMMENTS("--comments", List.of("yes", "no")),
  ENCODING("--encoding", List.of()),
  DATE_ORDER("--date-order", List.of("dmy", "mdy")),
  DECIMAL_MARK("--decimal-mark", List.of("point", "comma")),
  RELATIONS("--relations", List.of()),
  NAMES("--names", List.of("id", "label"));

  private final String flag;

  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  private final List<String> choices;

  InputOption(String flag, List<String> choices) {
    this.flag = flag;
    this.choices = choices;
  }

  public String flag() {
    return flag;
  }

  /** The values that the flag takes, or none if it takes free text. */
  public List<String> choices() {
    return choices;
  }

  /** The value in its standard spelling. */
  String check(String value) {
    if (choices.isEmpty()) {
      if (value.isBlank()) {
        throw new IllegalArgumentException(flag + " needs a value after the =");
      }
      if (this == ENCODING && Charset.forName(value, null) == null) {
        throw new IllegalArgumentException(
            "%s: unknown encoding \"%s\"; examples are utf-8, windows-1251 and shift_jis"
                .formatted(flag, value));
      }
      return value;
    }
    String choice = this == DELIMITER ? delimiterName(value) : value.toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw new IllegalArgumentException(
          "%s: \"%s\" is not one of %s".formatted(flag, value, String.join(", ", choices)));
    }
    return choice;
  }

  /** A delimiter may be given as itself. */
  private static String delimiterName(String value) {
    if (value.length() == 1 && Dialect.DELIMITERS.contains(value.charAt(0))) {
      return Dialect.delimiterName(value.charAt(0));
    }
    return value.equals("\\t") ? "tab" : value.toLowerCase(Locale.ROOT);
  }
}

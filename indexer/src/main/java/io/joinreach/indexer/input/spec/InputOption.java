package io.joinreach.indexer.input.spec;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;

/** The flags of the form {@code --flag NAME=VALUE} that settle how one input is read. */
public enum InputOption {
  FORMAT("--input-format", Format.flagValues()),
  ENCODING("--encoding", List.of()),
  TABLE("--table", List.of()),
  SQL("--sql", List.of()),
  PASSWORD_FILE("--password-file", List.of()),
  DRIVER("--driver", List.of()),
  SHEET("--sheet", List.of()),
  RECORDS("--records", List.of()),
  HEADER("--header", List.of("yes", "no")),
  DELIMITER("--delimiter", List.of("comma", "semicolon", "tab", "pipe", "space")),
  QUOTES("--quotes", List.of("yes", "no")),
  COMMENTS("--comments", List.of("yes", "no")),
  FILTER("--filter", List.of()),
  COLUMNS("--columns", List.of()),
  RELATIONS("--relations", List.of()),
  SHAPE("--shape", List.of("arcs", "paths", "levels", "nested")),
  SEPARATOR("--separator", List.of()),
  NAMES("--names", List.of("id", "label", "path")),
  NULL("--null", List.of()),
  IDS("--ids", List.of("exact", "loose")),
  SCORES("--scores", List.of("number", "size", "size-1000", "size-1024", "version")),
  DECIMAL_MARK("--decimal-mark", List.of("point", "comma")),
  DATE_ORDER("--date-order", List.of("dmy", "mdy", "ymd")),
  FIRST_YEAR("--first-year", List.of());

  /** The characters that the choices of {@link #DELIMITER} name, in their order. */
  private static final String DELIMITERS = ",;\t| ";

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

  public boolean isRepeatable() {
    return this == FILTER || this == NULL || this == DRIVER;
  }

  /** A delimiter as {@link #DELIMITER} names it. */
  public static String delimiterName(char delimiter) {
    int index = DELIMITERS.indexOf(delimiter);
    return index < 0 ? "Control-" + (char) (delimiter + '@') : DELIMITER.choices.get(index);
  }

  /** The value in its standard spelling. */
  String check(String value) {
    if (choices.isEmpty()) {
      checkText(value);
      return value;
    }
    String choice = this == DELIMITER ? delimiterChoice(value) : value.toLowerCase(Locale.ROOT);
    require(choices.contains(choice), value, "one of " + String.join(", ", choices));
    return choice;
  }

  private void checkText(String value) {
    if (value.isEmpty() || (value.isBlank() && this != SEPARATOR)) {
      throw new IllegalArgumentException(flag + " needs a value after the =");
    }
    switch (this) {
      case ENCODING ->
          require(
              Charset.forName(value, null) != null,
              value,
              "a known encoding; examples are utf-8, windows-1251 and shift_jis");
      case FILTER -> require(value.indexOf('=') > 0, value, "like COLUMN=VALUE or COLUMN!=VALUE");
      case RECORDS -> require(value.startsWith("/"), value, "a JSON pointer such as /result/rows");
      case FIRST_YEAR -> require(value.matches("[1-8]\\d{3}"), value, "a year such as 1950");
      default -> {}
    }
  }

  private void require(boolean holds, String value, String expected) {
    if (!holds) {
      throw new IllegalArgumentException(
          "%s: %s is not %s".formatted(flag, Wording.quote(value), expected));
    }
  }

  /** A delimiter may be given as itself. */
  private static String delimiterChoice(String value) {
    if (value.length() == 1 && DELIMITERS.contains(value)) {
      return delimiterName(value.charAt(0));
    }
    return value.equals("\\t") ? "tab" : value.toLowerCase(Locale.ROOT);
  }
}

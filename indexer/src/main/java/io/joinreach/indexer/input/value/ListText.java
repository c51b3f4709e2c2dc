package io.joinreach.indexer.input.value;

import io.joinreach.indexer.input.bytes.Spaces;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several names in one cell. In brackets they are as PostgreSQL, JSON, Python, NumPy, R or Spark
 * write them: <code>{a,"b c"}</code>, {@code ["a", "b"]}, {@code ['a' 'b']}, {@code c("a", "b")}.
 */
public final class ListText {
  /** What may stand between names that have no brackets, in the order of preference. */
  public static final List<String> SEPARATORS = List.of("\n", ";", "|", ",", " ");

  private static final Set<String> EMPTY = Set.of("set()", "character(0)", "integer(0)", "list()");
  private static final Set<String> NULLS = Set.of("", "NULL", "null", "None", "NA", "nan");

  private static final Pattern CONSTRUCTOR =
      Pattern.compile("(?:c|WrappedArray|ArraySeq|List|Vector)(?=\\()");
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.\\w++\\('?([^']*)'?\\)");

  private final String text;
  private final int end;
  private final Set<String> nulls;
  private int at;

  private ListText(String text, int start, Set<String> nulls) {
    this.text = text;
    this.nulls = nulls;
    this.end = text.length() - 1;
    this.at = start;
  }

  /** The items, without nulls; or null if the text is no flat list in brackets. */
  public static @Nullable List<String> inBrackets(String text) {
    return inBrackets(text, NULLS);
  }

  /** The same, but a word such as NA is an item like any other. */
  public static @Nullable List<String> wordsInBrackets(String text) {
    return inBrackets(text, Set.of(""));
  }

  private static @Nullable List<String> inBrackets(String text, Set<String> nulls) {
    if (EMPTY.contains(text)) {
      return List.of();
    }
    Matcher constructor = CONSTRUCTOR.matcher(text);
    int open = constructor.lookingAt() ? constructor.end() : 0;
    int kind = text.length() < open + 2 ? -1 : "{[(".indexOf(text.charAt(open));
    return kind >= 0 && text.charAt(text.length() - 1) == "}])".charAt(kind)
        ? new ListText(text, open + 1, nulls).items()
        : null;
  }

  /** The items between separators, each without outer spaces, and none of them empty. */
  public static List<String> split(String text, String separator) {
    return Stream.of(text.split(Pattern.quote(separator), -1))
        .map(Spaces::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private @Nullable List<String> items() {
    List<String> items = new ArrayList<>();
    for (skip(" \n"); at < end; skip(" \n,")) {
      boolean quoted = text.charAt(at) == '"' || text.charAt(at) == '\'';
      String item = quoted ? quoted() : bare();
      if (item == null) {
        return null;
      }
      if (quoted ? !item.isEmpty() : !nulls.contains(item)) {
        items.add(item);
      }
    }
    // NumPy puts nothing but spaces between numbers.
    boolean spaced = items.size() == 1 && text.matches("\\[[\\d.\\s]++]");
    return spaced ? List.of(items.getFirst().split("\\s+", -1)) : items;
  }

  private @Nullable String bare() {
    int start = at;
    for (; at < end && text.charAt(at) != ','; at++) {
      if ("{}\"".indexOf(text.charAt(at)) >= 0
          || (text.charAt(0) != '{' && "[]".indexOf(text.charAt(at)) >= 0)) {
        return null;
      }
    }
    String item = Spaces.strip(text.substring(start, at));
    Matcher scalar = NUMPY_SCALAR.matcher(item);
    return scalar.matches() ? scalar.group(1) : item;
  }

  private @Nullable String quoted() {
    char quote = text.charAt(at++);
    StringBuilder item = new StringBuilder();
    while (at < end && text.charAt(at) != quote) {
      char c = text.charAt(at++);
      item.append(c == '\\' && at < end ? escaped() : c);
    }
    boolean closed = at++ < end;
    return closed && (at == end || " \n,".indexOf(text.charAt(at)) >= 0) ? item.toString() : null;
  }

  private char escaped() {
    char c = text.charAt(at++);
    int digits = c == 'u' ? 4 : c == 'x' ? 2 : 0;
    if (digits > 0
        && at + digits <= end
        && text.substring(at, at + digits).chars().allMatch(HexFormat::isHexDigit)) {
      at += digits;
      return (char) HexFormat.fromHexDigits(text, at - digits, at);
    }
    int control = "ntrbf".indexOf(c);
    return control < 0 ? c : "\n\t\r\b\f".charAt(control);
  }

  private void skip(String characters) {
    while (at < end && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }
}

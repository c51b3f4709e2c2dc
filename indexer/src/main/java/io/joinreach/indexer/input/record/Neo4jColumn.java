package io.joinreach.indexer.input.record;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column as the header of a Neo4j import file declares it, as in {@code :START_ID(Person)}. */
public record Neo4jColumn(int index, String idSpace) {
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)[^:]*:(START_ID|END_ID|ID|TYPE)(?:\\(([^)]*)\\))?(?:\\{.*})?");

  /** The first column in the role START_ID, END_ID, ID or TYPE, or null. */
  public static @Nullable Neo4jColumn find(List<String> header, String role) {
    for (int i = 0; i < header.size(); i++) {
      Matcher match = DECLARATION.matcher(header.get(i));
      if (match.matches() && match.group(1).equalsIgnoreCase(role)) {
        return new Neo4jColumn(i, Objects.requireNonNullElse(match.group(2), ""));
      }
    }
    return null;
  }

  /** What goes before the ids of a column, so that those of different id spaces stay apart. */
  public static String prefix(List<String> header, int column) {
    Matcher match = DECLARATION.matcher(column < header.size() ? header.get(column) : "");
    return match.matches() && match.group(2) != null ? match.group(2) + ":" : "";
  }
}

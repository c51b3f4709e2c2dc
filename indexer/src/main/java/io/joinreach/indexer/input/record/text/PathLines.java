package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.value.PathText;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a list of paths, whose spaces and commas are part of the names, from a table of them. */
final class PathLines {
  private static final Pattern DELIMITER = Pattern.compile("[\t;|, ]++");

  private PathLines() {}

  static boolean recognises(FirstLines first, Input input) {
    List<String> lines = first.lines().stream().map(String::strip).toList();
    if (lines.isEmpty()) {
      return false;
    }
    String given = input.option(InputOption.SEPARATOR);
    boolean said = input.is(InputOption.SHAPE, "paths");
    PathText closing = PathText.closing(lines);
    PathText style =
        said && given != null
            ? new PathText(given)
            : closing != null ? closing : PathText.dividing(lines);
    if (style == null
        || (!said && !style.isTelling() && !(style.equals(closing) && isPlain(style)))) {
      return false;
    }
    List<List<String>> fields =
        lines.stream()
            .map(line -> List.of(DELIMITER.split(line.replace(style.separator(), "/"), -1)))
            .toList();
    if (fields.stream().allMatch(row -> row.size() == 1)
        || (said && (!isTable(lines) || !isPlain(style)))) {
      return true;
    }
    if (isTable(lines)) {
      return false;
    }
    if (style.equals(closing)) {
      return style.separator().equals(" > ") || !namesOtherLines(fields);
    }
    long undivided = fields.stream().filter(row -> row.size() == 1).count();
    return !namesOtherLines(fields)
        && (style.separator().equals(" > ")
            || 2 * undivided > lines.size()
            || haveOneRoot(lines, fields));
  }

  /** A separator that is no delimiter of a table too. */
  private static boolean isPlain(PathText style) {
    return !DELIMITER.matcher(style.separator()).matches() && !style.separator().contains("->");
  }

  /** As the neighbours of adjacency lines do, and the heads of an edge list. */
  private static boolean namesOtherLines(List<List<String>> fields) {
    Set<String> firsts = fields.stream().map(List::getFirst).collect(Collectors.toSet());
    List<String> later = fields.stream().flatMap(row -> row.stream().skip(1)).toList();
    return 2 * later.stream().filter(firsts::contains).count() >= later.size();
  }

  private static boolean isTable(List<String> lines) {
    return Stream.of("\t", ";", "|", ",")
        .anyMatch(mark -> lines.stream().allMatch(line -> line.contains(mark)));
  }

  /** All lines start in one folder, no later word does, and they are not all two words. */
  private static boolean haveOneRoot(List<String> lines, List<List<String>> fields) {
    String line = lines.getFirst().replace('\\', '/');
    String root = line.substring(0, line.indexOf('/') + 1);
    return !root.isEmpty()
        && fields.stream().anyMatch(row -> row.size() != 2)
        && fields.stream()
            .allMatch(row ->
                row.getFirst().startsWith(root)
                    && row.stream().skip(1).noneMatch(word -> word.startsWith(root)));
  }
}

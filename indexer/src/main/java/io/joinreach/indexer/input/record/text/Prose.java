package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Refuses lines of words that would pass for arcs, but are sentences, an outline or some language.
 */
final class Prose {
  private static final Set<String> LINKING_WORDS =
      Set.of(
          "to", "the", "of", "on", "is", "are", "and", "has", "with", "by", "under", "depends",
          "reports");
  private static final Pattern SYNTAX =
      Pattern.compile("[-*•+=<>:{}()\\[\\]|]++|[\\[{].*|.*[,;]|\\d++[.)]");
  private static final Pattern KEY_AND_ITEMS = Pattern.compile("[^\\s,:]++:\\s++\\S.*");

  private Prose() {}

  static void refuse(FirstLines first, Dialect dialect, Input input) throws InputException {
    List<String> lines = first.withQuotesMasked().lines();
    if (lines.isEmpty()) {
      return;
    }
    String remedy = "give a table of arcs, or paths; if it is ";
    String asTable = "a table, use " + input.flag(InputOption.FORMAT, "table");
    if (isOutline(lines, dialect)) {
      throw input.error(
          0, "the file looks like an indented outline, which is not read", remedy + asTable);
    }
    if (dialect.delimiter() != ' ' && lines.stream().allMatch(KEY_AND_ITEMS.asMatchPredicate())) {
      throw input.error(
          0,
          "the lines look like \"name: a, b\", which is not read",
          "put only spaces between the names after the colon; if it is " + asTable);
    }
    String stray = dialect.delimiter() == ' ' ? strayWord(lines, dialect.isAdjacency()) : null;
    if (stray != null) {
      throw input.error(
          0,
          "the lines look like prose or a list, not like arcs: %s would be a vertex"
              .formatted(Wording.quote(stray)),
          remedy
              + (dialect.isAdjacency()
                  ? "adjacency lines, use " + input.flag(InputOption.FORMAT, "adjacency")
                  : asTable));
    }
  }

  /** The first line is at the margin, others are not, and no later word starts a line. */
  private static boolean isOutline(List<String> lines, Dialect dialect) {
    boolean blanks =
        dialect.delimiter() == ' '
            || (dialect.delimiter() == '\t'
                && lines.stream().noneMatch(line -> line.strip().contains("\t")));
    if (!blanks
        || isIndented(lines.getFirst())
        || 3 * lines.stream().filter(Prose::isIndented).count() < lines.size()) {
      return false;
    }
    List<List<String>> rows = lines.stream().map(FirstLines::words).toList();
    Set<String> firsts = rows.stream().map(List::getFirst).collect(Collectors.toSet());
    return !firsts.stream().allMatch(NumberText::isDigits)
        && rows.stream().flatMap(row -> row.stream().skip(1)).noneMatch(firsts::contains);
  }

  private static boolean isIndented(String line) {
    return line.startsWith(" ") || line.startsWith("\t");
  }

  /** A word that would be read as a name, and is grammar or punctuation. */
  private static @Nullable String strayWord(List<String> lines, boolean isAdjacency) {
    List<List<String>> rows = lines.stream().map(AdjacencySniffer::wordsBeforeComment).toList();
    Set<String> firsts = rows.stream().map(List::getFirst).collect(Collectors.toSet());
    if (rows.size() > 1 && firsts.stream().allMatch(SYNTAX.asMatchPredicate())) {
      return rows.getFirst().getFirst();
    }
    List<String> strays =
        rows.stream()
            .flatMap(row ->
                row.stream()
                    .skip(1)
                    .filter(word -> isStray(word) && !firsts.contains(word))
                    .limit(1))
            .toList();
    return isAdjacency && 3 * strays.size() >= rows.size() && !strays.isEmpty()
        ? strays.getFirst()
        : null;
  }

  private static boolean isStray(String word) {
    return LINKING_WORDS.contains(word) || SYNTAX.matcher(word).matches();
  }
}

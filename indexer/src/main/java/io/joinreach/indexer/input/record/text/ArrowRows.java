package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.ScoreText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Lines such as {@code a -> b -> c}, as a row for each arrow. A line with none is a lone vertex.
 */
final class ArrowRows implements Rows {
  private static final Pattern ARROW = Pattern.compile("-{1,2}>|=>|→");

  /** Arrows that run the other way, or both ways, or have no head. */
  private static final Pattern OTHER = Pattern.compile("<-|←|↔|\\s(?:--|<=>?)\\s");

  /** What shows a name to be a list, a label or a piece of some language. */
  private static final Pattern NOT_A_NAME =
      Pattern.compile("[,;|\t\"{}\\[\\]]|:\\s|\\s[#&\\s]|//\\s");

  private final Lines lines;
  private final Dialect dialect;
  private final Input input;
  private final Row row = new Row();
  private List<String> chain = List.of();
  private int at;

  ArrowRows(Lines lines, Dialect dialect, Input input) {
    this.lines = lines;
    this.dialect = dialect;
    this.input = input;
  }

  /** Whether arrows stand in the first field of many lines, other than in names or as a column. */
  static boolean recognises(FirstLines first) {
    long having =
        first.withQuotesMasked().lines().stream()
            .map(line -> line.split("[,;|\t]", 2)[0])
            .filter(field -> ARROW.matcher(field).find() || OTHER.matcher(field).find())
            .count();
    boolean inNames =
        first.lines().stream()
            .allMatch(line ->
                FirstLines.words(line).size() == 2
                    && FirstLines.words(line).stream().noneMatch(ARROW.asMatchPredicate()));
    return having > 0
        && 3 * having >= first.lines().size()
        && !inNames
        && !isColumn(first)
        && (2 * having > first.lines().size() || first.share(' ') * first.lines().size() <= having);
  }

  /** As in {@code a -> b 0.5}: words, with an arrow as the second and nothing but numbers after. */
  private static boolean isColumn(FirstLines first) {
    List<List<String>> rows =
        first.withQuotesMasked().lines().stream().map(FirstLines::words).toList();
    return rows.stream()
        .allMatch(words ->
            words.size() > 3
                && words.size() == rows.getFirst().size()
                && ARROW.matcher(words.get(1)).matches()
                && words.stream().skip(3).allMatch(ScoreText::isMeasurement));
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (at + 1 >= chain.size()) {
      if (!lines.next()) {
        return null;
      }
      String line =
          Spaces.strip(
              dialect.comments() ? lines.text().replaceFirst("\\s#\\s.*", "") : lines.text());
      boolean skipped = line.isEmpty() || (dialect.comments() && line.startsWith("#"));
      chain = skipped ? List.of() : names(line.replaceFirst(";$", ""));
      at = 0;
    }
    row.clear(lines.number());
    row.set(0, chain.get(at), Row.Kind.QUOTED);
    row.set(1, chain.get(++at), Row.Kind.QUOTED);
    return row;
  }

  private List<String> names(String line) throws InputException {
    List<String> names = new ArrayList<>();
    for (String part : ARROW.split(line, -1)) {
      String name = Spaces.strip(part);
      boolean quoted = dialect.quotes() && name.matches("\"[^\"]++\"");
      if (!quoted
          && (name.isEmpty() || NOT_A_NAME.matcher(name).find() || OTHER.matcher(name).find())) {
        throw input.error(
            lines.number(),
            "the file looks like lines of arrows, but %s is not one name"
                .formatted(Wording.quote(name)),
            line.matches("\\S+ <- \\S+")
                ? "if all lines are like this, use " + input.flag(InputOption.COLUMNS, "3,1")
                : "write only names with -> between them, or give DOT; if it is a table, choose its columns with "
                    + input.columnsFlag());
      }
      names.add(quoted ? name.substring(1, name.length() - 1) : name);
    }
    if (names.size() == 1) {
      names.add("");
    }
    return names;
  }
}

package io.joinreach.benchmarks.report;

import io.joinreach.benchmarks.report.Figures.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tables and the chart of a run.
 *
 * <p>A page takes a table between the comments {@code <!-- table NAME -->} and {@code <!-- end
 * -->}, and the chart in an SVG file of the same name as the page.
 */
public final class Report {
  static final String GOALS = "targets";

  private static final Pattern SLOT =
      Pattern.compile("(<!-- table ([\\w-]+) -->\n).*?(<!-- end -->)", Pattern.DOTALL);

  private final Map<String, MarkdownTable> tables = new LinkedHashMap<>();
  private final Figures verdicts = new Figures();
  private @Nullable Chart chart;

  public MarkdownTable table(String name, List<Row> rows) {
    MarkdownTable table = new MarkdownTable(rows);
    tables.put(name, table);
    return table;
  }

  public Goal atLeast(double bound, String claim) {
    return new Goal(verdicts, claim, bound, true);
  }

  public Goal atMost(double bound, String claim) {
    return new Goal(verdicts, claim, bound, false);
  }

  public void chart(Chart chart) {
    this.chart = chart;
  }

  /** Returns every table that has rows, with the targets last. */
  public String markdown() {
    StringBuilder text = new StringBuilder();
    measured().forEach((name, table) -> text.append("## " + name + "\n\n" + table + "\n"));
    return text.toString();
  }

  /** Writes a new page, and its chart. */
  public void write(Path page) throws IOException {
    Files.writeString(page, markdown());
    writeChart(page);
  }

  /** Replaces the chart of a page, and those of its tables that were measured. */
  public void update(Path page) throws IOException {
    Map<String, String> measured = measured();
    Files.writeString(
        page,
        SLOT.matcher(Files.readString(page))
            .replaceAll(slot -> {
              String table = measured.get(slot.group(2));
              return table == null ? "$0" : "$1" + Matcher.quoteReplacement(table) + "$3";
            }));
    writeChart(page);
  }

  private Map<String, String> measured() {
    table(GOALS, verdicts.table(GOALS))
        .text("Figure", "claim")
        .figure("Target", row -> row.text("bound"))
        .number("Measured", "figure")
        .text("Where", "where")
        .text("Met", "met");
    Map<String, String> measured = new LinkedHashMap<>();
    tables.forEach((name, table) -> {
      if (!table.isEmpty()) {
        measured.put(name, table.markdown());
      }
    });
    return measured;
  }

  private void writeChart(Path page) throws IOException {
    if (chart != null && !chart.isEmpty()) {
      String name = page.getFileName().toString().replaceFirst("(\\.md)?$", ".svg");
      Files.writeString(page.resolveSibling(name), chart.svg());
    }
  }
}

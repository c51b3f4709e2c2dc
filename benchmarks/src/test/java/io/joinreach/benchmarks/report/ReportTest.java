package io.joinreach.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;
  private final Figures figures = new Figures();
  private final Report report = new Report();

  @Test
  void showsAMissedTargetWithItsWorstRow() {
    figures.add("t").put("name", "fast").put("ratio", 50);
    figures.add("t").put("name", "slow").put("ratio", 0.5);
    figures.add("t").put("name", "not measured");
    var rows = figures.table("t");
    report.atLeast(1, "always").always(rows, row -> row.number("ratio"), row -> row.text("name"));
    report.atLeast(4, "floor").onAverage(rows, row -> row.number("ratio"));
    report.atMost(4, "ceiling").onAverage(rows, row -> row.number("ratio"));
    assertThat(report.markdown())
        .contains("| always | ≥ 1 | 0.5 | worst: slow | 1 of 2 miss |")
        .contains("| floor | ≥ 4 | 5 | geometric mean | yes |")
        .contains("| ceiling | ≤ 4 | 5 | geometric mean | no |");
  }

  @Test
  void rewritesOnlyTheTablesThatWereMeasured() throws IOException {
    String kept = "<!-- table other -->\nkept\n<!-- end -->\n";
    Path page = folder.resolve("page.md");
    Files.writeString(page, "Prose\n<!-- table t -->\nold\n<!-- end -->\n" + kept);
    figures.add("t").put("name", "a|$1=\tb").put("nanos", 1234.5);
    figures.write(folder.resolve("figures.tsv"));
    Figures read = new Figures();
    read.read(folder.resolve("figures.tsv"));
    report.table("t", read.table("t")).text("Name", "name").time("Time", "nanos");
    report.update(page);
    assertThat(page)
        .hasContent(
            "Prose\n<!-- table t -->\n| Name | Time |\n| --- | --: |\n| a\\|$1= b | 1.23 µs |\n<!-- end -->\n"
                + kept);
  }

  @Test
  void keepsNamesAsTextInTheChart() throws Exception {
    Chart chart = new Chart("title", List.of("one", "two"));
    chart.add("<a & b>", 0.3, Double.NaN);
    report.chart(chart);
    report.write(folder.resolve("page.md"));
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("page.svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent()).contains("<a & b>", "0.1×", "10×");
  }
}

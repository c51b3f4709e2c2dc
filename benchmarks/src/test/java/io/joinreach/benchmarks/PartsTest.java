package io.joinreach.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.benchmarks.harness.Effort;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.harness.SuitePart;
import io.joinreach.benchmarks.report.Figures;
import io.joinreach.benchmarks.report.Report;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the parts at a size that measures nothing, to see that their contenders still agree. */
class PartsTest {
  private static final Effort TOKEN =
      new Effort(300, 400, 20, Duration.ofMillis(1), Duration.ofMillis(20), 1);

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "peers",
        "expressions",
        "same-question",
        "overlap",
        "first-ten",
        "random-dags",
        "methods",
        "reading"
      })
  void runsInProcess(String part) throws Exception {
    runFirstJob(part);
  }

  @Tag("external")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "latency",
        "streaming",
        "tenants",
        "databases",
        "from-database",
        "scale",
        "one-off"
      })
  void runsWithOtherPrograms(String part) throws Exception {
    runFirstJob(part);
  }

  private void runFirstJob(String name) throws Exception {
    SuitePart part =
        Suite.PARTS.stream().filter(each -> each.name().equals(name)).findAny().orElseThrow();
    Settings settings =
        new Settings(TOKEN, null, scratch, Path.of("../joinreach").toAbsolutePath());
    Figures figures = new Figures();
    part.measure(part.jobs(settings).getFirst(), settings, figures);
    Report report = new Report();
    part.report(figures, report);
    assertThat(report.markdown())
        .contains("## targets")
        .containsPattern("\\| (yes|no|\\d+ of \\d+ miss) \\|");
  }
}

package io.joinreach.benchmarks.report;

import io.joinreach.benchmarks.report.Figures.Row;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A bound that the project sets for a figure. Rows that lack the figure are passed over. */
public final class Goal {
  private final Figures verdicts;
  private final String claim;
  private final double bound;
  private final boolean isFloor;

  Goal(Figures verdicts, String claim, double bound, boolean isFloor) {
    this.verdicts = verdicts;
    this.claim = claim;
    this.bound = bound;
    this.isFloor = isFloor;
  }

  /** Holds the geometric mean of the rows' figures to the bound. */
  public void onAverage(List<Row> rows, ToDoubleFunction<Row> figure) {
    rows.stream()
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .map(Math::log)
        .average()
        .ifPresent(
            log -> record(Math.exp(log), "geometric mean", meets(Math.exp(log)) ? "yes" : "no"));
  }

  /** Holds every row's figure to the bound, and shows the worst. */
  public void always(List<Row> rows, ToDoubleFunction<Row> figure, Function<Row, String> name) {
    List<Row> measured =
        rows.stream().filter(row -> Double.isFinite(figure.applyAsDouble(row))).toList();
    if (measured.isEmpty()) {
      return;
    }
    Comparator<Row> rising = Comparator.comparingDouble(figure);
    Row worst = measured.stream().min(isFloor ? rising : rising.reversed()).orElseThrow();
    long met = measured.stream().filter(row -> meets(figure.applyAsDouble(row))).count();
    String missed =
        met == 0 ? "no" : "%d of %d miss".formatted(measured.size() - met, measured.size());
    record(
        figure.applyAsDouble(worst),
        (measured.size() > 1 ? "worst: " : "") + name.apply(worst),
        met == measured.size() ? "yes" : missed);
  }

  private boolean meets(double figure) {
    return isFloor ? figure >= bound : figure <= bound;
  }

  private void record(double figure, String where, String verdict) {
    verdicts
        .add(Report.GOALS)
        .put("claim", claim)
        .put("bound", (isFloor ? "≥ " : "≤ ") + Rounding.number(bound))
        .put("figure", figure)
        .put("where", where)
        .put("met", verdict);
  }
}

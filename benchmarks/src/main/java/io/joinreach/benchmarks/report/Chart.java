package io.joinreach.benchmarks.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A dot plot of ratios on a logarithmic axis: a row for each case and a mark for each series. */
public final class Chart {
  private static final int WIDTH = 960;
  private static final int LEFT = 165;
  private static final int RIGHT = WIDTH - 55;
  private static final int TOP = 76;
  private static final int ROW_HEIGHT = 22;
  private static final int LEGEND_WIDTH = 200;

  /** Series differ in shape as well as in colour. Each mark is a path around its centre. */
  private static final List<String> MARKS =
      List.of(
          "fill='#0072b2' d='m-5,0a5,5 0 1,0 10,0a5,5 0 1,0 -10,0'",
          "fill='#d55e00' d='m-4.5,-4.5h9v9h-9z'",
          "fill='#009e73' d='m0,-6l6,10h-12z'");

  private final String title;
  private final List<String> series;
  private final Map<String, double[]> rows = new LinkedHashMap<>();

  public Chart(String title, List<String> series) {
    this.title = title;
    this.series = series;
  }

  /** Adds a row with a ratio for each series, or NaN where it has none. */
  public void add(String name, double... ratios) {
    if (Arrays.stream(ratios).anyMatch(Double::isFinite)) {
      rows.put(name, ratios);
    }
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  String svg() {
    DoubleSummaryStatistics range =
        rows.values().stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    int lowest = (int) Math.min(0, Math.floor(Math.log10(range.getMin())));
    int highest = (int) Math.max(1, Math.ceil(Math.log10(range.getMax())));
    double decade = (RIGHT - LEFT) / (double) (highest - lowest);
    int bottom = TOP + rows.size() * ROW_HEIGHT;

    StringBuilder svg = new StringBuilder();
    line(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='13' role='img'>",
        WIDTH,
        bottom + 32);
    line(svg, "<title>%s</title>", escape(title));
    line(svg, "<rect width='100%%' height='100%%' fill='white'/>");
    line(
        svg,
        "<text x='%d' y='26' font-size='16' font-weight='bold'>%s</text>",
        LEFT,
        escape(title));
    for (int i = 0; i < series.size(); i++) {
      int x = LEFT + i * LEGEND_WIDTH;
      mark(svg, i, x + 5, 52);
      line(svg, "<text x='%d' y='56'>%s</text>", x + 16, escape(series.get(i)));
    }
    for (int power = lowest; power <= highest; power++) {
      double x = LEFT + (power - lowest) * decade;
      line(
          svg, "<path d='M%.1f,%dV%d' stroke='%s'/>", x, TOP, bottom, power == 0 ? "#333" : "#ccc");
      label(svg, "middle", x, bottom + 18, Rounding.times(Math.pow(10, power)));
    }
    int y = TOP + ROW_HEIGHT / 2;
    for (Map.Entry<String, double[]> row : rows.entrySet()) {
      label(svg, "end", LEFT - 12, y + 4, row.getKey());
      line(svg, "<path d='M%d,%dH%d' stroke='#eee'/>", LEFT, y, RIGHT);
      for (int i = 0; i < series.size(); i++) {
        if (Double.isFinite(row.getValue()[i])) {
          mark(svg, i, LEFT + (Math.log10(row.getValue()[i]) - lowest) * decade, y);
        }
      }
      y += ROW_HEIGHT;
    }
    return svg.append("</svg>\n").toString();
  }

  private static void mark(StringBuilder svg, int series, double x, int y) {
    line(svg, "<path transform='translate(%.1f,%d)' %s/>", x, y, MARKS.get(series));
  }

  private static void label(StringBuilder svg, String anchor, double x, int y, String text) {
    line(svg, "<text x='%.1f' y='%d' text-anchor='%s'>%s</text>", x, y, anchor, escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void line(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}

package io.joinreach.indexer.input.score;

import static java.util.Objects.requireNonNull;

import io.joinreach.core.score.IsoTime;
import io.joinreach.core.score.ScoreUnit;
import io.joinreach.core.score.SizeText;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores that are all numbers, sizes among them, or all dates, as exact decimals. */
final class Measurements implements ScoreColumn.Values {

  private final Table table;
  private final Sizes sizes;
  private final Dates dates;
  private final Input input;
  private final Decimals values = new Decimals();

  private final Convention decimalMark;
  private final Convention dateOrder;
  private @Nullable ScoreUnit unit;
  private long firstLine;
  private String symbol = "";
  private boolean anyComma;

  Measurements(Table table, int field, Input input) {
    this.table = table;
    this.sizes = new Sizes(table.name(field), input);
    this.dates = new Dates(table.values(field), input);
    this.input = input;
    decimalMark = new Convention(InputOption.DECIMAL_MARK, "decimal mark", input);
    dateOrder = new Convention(InputOption.DATE_ORDER, "order of day and month", input);
  }

  /** Takes digits with a minus sign, and with a point once that is known to be the decimal mark. */
  @Override
  public boolean addPlain(byte[] bytes, int from, int to) {
    int first = bytes[from] == '-' ? from + 1 : from;
    if (unit != ScoreUnit.NUMBER || first == to || to - first > Decimals.LONG_DIGITS) {
      return false;
    }
    long digits = 0;
    int scale = 0;
    for (int at = first; at < to; at++) {
      if (bytes[at] >= '0' && bytes[at] <= '9') {
        digits = 10 * digits + (bytes[at] - '0');
      } else if (bytes[at] == '.' && scale == 0 && at + 1 < to && decimalMark.isFirst()) {
        scale = to - at - 1;
      } else {
        return false;
      }
    }
    values.add(first > from ? -digits : digits, scale);
    return true;
  }

  @Override
  public void addNone() {
    values.add(0, 0);
  }

  @Override
  public void add(Convention.Example score) throws InputException {
    String text = score.text();
    firstLine = unit == null ? score.line() : firstLine;
    if (unit == null || unit == ScoreUnit.NUMBER) {
      NumberText number = NumberText.parse(text);
      SizeText size = number == null ? sizes.parse(text) : null;
      number = size == null ? number : NumberText.parse(size.number());
      if (number != null) {
        add(score, size == null ? number : number.times(sizes.add(values.size(), size, score)));
        return;
      }
    }
    DateText date =
        unit == ScoreUnit.NUMBER || input.has(InputOption.SCORES) ? null : dates.parse(score);
    if (date == null) {
      throw notAScore(score);
    }
    add(score, date);
  }

  boolean endsInSum() {
    BigDecimal rest = BigDecimal.ZERO;
    for (int row = 0; unit == ScoreUnit.NUMBER && row < values.size() - 1; row++) {
      rest = rest.add(values.get(row), MathContext.DECIMAL128);
    }
    return values.size() > 2
        && unit == ScoreUnit.NUMBER
        && rest.compareTo(values.get(values.size() - 1)) == 0;
  }

  private void add(Convention.Example score, NumberText number) throws InputException {
    unit = ScoreUnit.NUMBER;
    if (!number.symbol().isEmpty()) {
      if (!symbol.isEmpty() && !symbol.equals(number.symbol())) {
        throw input.error(
            score.line(),
            "the score %s is not in %s like those before it"
                .formatted(Wording.quote(score.text()), symbol),
            "give all scores in one unit");
      }
      symbol = number.symbol();
    }
    anyComma |= score.text().contains(",");
    values.add(decimalMark.choose(values.size(), score, number.ifPoint(), number.ifComma()));
  }

  private void add(Convention.Example score, DateText date) throws InputException {
    IsoTime dayFirst = date.ifDayFirst();
    IsoTime monthFirst = date.ifMonthFirst();
    boolean hasTime = requireNonNull(dayFirst != null ? dayFirst : monthFirst).hasTime();
    unit = hasTime || unit == ScoreUnit.TIMESTAMP ? ScoreUnit.TIMESTAMP : ScoreUnit.DATE;
    values.add(
        dateOrder.choose(
            values.size(),
            score,
            dayFirst == null ? null : dayFirst.score(),
            monthFirst == null ? null : monthFirst.score()));
  }

  private InputException notAScore(Convention.Example score) {
    String shown = Wording.quote(score.text());
    if (unit != null && ScoreText.isMeasurement(score.text())) {
      return input.error(
          score.line(),
          "the score %s is not a %s like that on %s"
              .formatted(
                  shown, unit == ScoreUnit.NUMBER ? "number" : "date", input.lineName(firstLine)),
          "make the scores all numbers or all dates");
    }
    List<String> remedies = new ArrayList<>();
    boolean mayBeHeader = !table.hasHeader() && score.line() == table.headerLine();
    if (mayBeHeader) {
      remedies.add("if this row is the header, use " + input.flag(InputOption.HEADER, "yes"));
    }
    if (ScoreText.isVersion(score.text())) {
      remedies.add("if the scores are versions, use " + input.flag(InputOption.SCORES, "version"));
    }
    remedies.add(
        "write it like 12.5, 1.5G or 2024-03-31, or leave such rows unranked with "
            + input.flag(InputOption.NULL, score.text()));
    if (unit == null) {
      remedies.add("other columns are chosen with " + input.columnsFlag());
    }
    if (unit == null && table.source().medium() == Records.Medium.TEXT && !table.hasHeader()) {
      remedies.add("a plain list with " + input.flag(InputOption.FORMAT, "list"));
    }
    return input.error(
        score.line(),
        mayBeHeader
            ? "the score %s is not a number or a date, or else this row is a header"
                .formatted(shown)
            : "the score %s is not a number or a date".formatted(shown),
        String.join("; ", remedies));
  }

  @Override
  public Levels levels(BitSet unranked) throws InputException {
    settleDates();
    settleNumbers(unranked);
    return sizes.arePresent()
        ? sizes.levels(values, unranked)
        : values.levels(unranked, requireNonNull(unit));
  }

  private void settleDates() throws InputException {
    Convention.Example doubt = dateOrder.doubt();
    if (doubt != null) {
      throw input.error(
          doubt.line(),
          "cannot tell whether the day or the month comes first in " + Wording.quote(doubt.text()),
          "say which with " + dateOrder.flags());
    }
    dateOrder.applySecond(values, "the month comes before the day");
  }

  /**
   * Programs write 1.234 for a decimal, so that is assumed, except in a table with semicolons: it
   * comes from a country where the point may well mark thousands. Nothing is assumed of 1,234.
   */
  private void settleNumbers(BitSet unranked) throws InputException {
    decimalMark.applySecond(values, "the decimal mark is a comma");
    Convention.Example doubt = decimalMark.doubt();
    if (doubt == null) {
      return;
    }
    String shown = Wording.quote(doubt.text());
    char delimiter = table.source().delimiter();
    if (anyComma || delimiter == ';') {
      throw input.error(
          doubt.line(),
          "cannot tell whether %s has decimals or thousands".formatted(shown),
          "name the decimal mark with " + decimalMark.flags());
    }
    boolean orderDependsOnIt = decimalMark.doubtfulCount() + unranked.cardinality() < values.size();
    if (orderDependsOnIt && delimiter != ',' && delimiter != 0) {
      input.warn(
          doubt.line(),
          "read %s as a decimal, though its point could mark thousands".formatted(shown),
          "settle it with " + decimalMark.flags());
    } else {
      input.note("the point in %s is a decimal point".formatted(shown));
    }
  }
}

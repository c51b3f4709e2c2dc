package io.joinreach.indexer.input.score;

import static java.util.Objects.requireNonNull;

import io.joinreach.core.score.IsoTime;
import io.joinreach.core.score.ScoreTable;
import io.joinreach.core.score.ScoreUnit;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.NumberText;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers the scores of a ranking, which are all numbers or all dates, as exact decimals. */
public final class ScoreColumn {
  private static final Set<String> MISSING =
      Set.of(
          "", "n/a", "na", "n.a.", "#n/a", "<na>", "nan", "nat", "null", "none", "nil", "\\n", "-",
          "--", "–", "—", "?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");

  private final char delimiter;
  private final Input input;
  private final Decimals values = new Decimals();
  private final BitSet unranked = new BitSet();
  private final Convention decimalMark;
  private final Convention dateOrder;
  private @Nullable ScoreUnit unit;
  private long firstLine;
  private String symbol = "";
  private boolean anyComma;

  public ScoreColumn(char delimiter, Input input) {
    this.delimiter = delimiter;
    this.input = input;
    decimalMark = new Convention(InputOption.DECIMAL_MARK, "decimal mark", input);
    dateOrder = new Convention(InputOption.DATE_ORDER, "order of day and month", input);
  }

  public static boolean isScore(String text) {
    if (NumberText.isDigits(text)) {
      return true;
    }
    return text.chars().anyMatch(Character::isDigit)
        && (NumberText.parse(text.strip()) != null || DateText.parse(text.strip()) != null);
  }

  public static boolean isMissing(String text) {
    return MISSING.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  public static boolean isInfinite(String text) {
    return INFINITE.matcher(text).matches();
  }

  /** Whether these are a column of scores, if perhaps with faults. A few of them tell. */
  public static boolean areScores(List<String> texts) {
    List<String> given = texts.stream().filter(text -> !isMissing(text)).limit(50).toList();
    return !given.isEmpty()
        && 2 * given.stream().filter(ScoreColumn::isScore).count() >= given.size();
  }

  public void add(Row row, int field) throws InputException {
    if (row.kind(field) == Row.Kind.LIST || row.kind(field) == Row.Kind.NESTED) {
      throw notAScore(row.line(), "a list or object");
    }
    if (unit != ScoreUnit.NUMBER
        || row.isEmpty(field)
        || !addPlain(row.bytes(), row.start(field), row.end(field))) {
      add(new Convention.Example(row.line(), row.text(field).strip()));
    }
  }

  /** Takes digits with a minus sign, and with a point once that is known to be the decimal mark. */
  private boolean addPlain(byte[] bytes, int from, int to) {
    int first = bytes[from] == '-' ? from + 1 : from;
    if (first == to || to - first > Decimals.LONG_DIGITS) {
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

  private void add(Convention.Example score) throws InputException {
    String text = score.text();
    if (isMissing(text)) {
      unranked.set(values.size());
      values.add(0, 0);
      return;
    }
    if (text.length() > ScoreTable.MAX_SCORE_LENGTH) {
      throw input.pastLimit(score.line(), "the score", ScoreTable.MAX_SCORE_LENGTH, "characters");
    }
    NumberText number = unit == null || unit == ScoreUnit.NUMBER ? NumberText.parse(text) : null;
    DateText date = number == null && unit != ScoreUnit.NUMBER ? DateText.parse(text) : null;
    if (unit == null) {
      firstLine = score.line();
    }
    if (number != null) {
      add(score, number);
    } else if (date != null) {
      add(score, date);
    } else if (isScore(text)) {
      throw input.error(
          score.line(),
          "the score %s is not a %s like that on line %d"
              .formatted(
                  Wording.quote(text), unit == ScoreUnit.NUMBER ? "number" : "date", firstLine),
          "make the scores all numbers or all dates");
    } else {
      throw notAScore(score.line(), Wording.quote(text));
    }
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

  private InputException notAScore(long line, String what) {
    return input.error(
        line,
        "the score %s is not a number or a date".formatted(what),
        "write it like 12.5 or 2024-03-31, or leave it empty for no rank; other columns are chosen with %s, and a plain list with %s"
            .formatted(input.columnsFlag(), input.flag(InputOption.FORMAT, "list")));
  }

  /** Settles what the whole column shows, and ranks it. */
  public Levels levels() throws InputException {
    if (unit == null) {
      throw input.error(0, "no row has a score", "choose the columns with " + input.columnsFlag());
    }
    settleDates();
    settleNumbers();
    if (!unranked.isEmpty()) {
      input.note(
          Wording.count(unranked.cardinality(), "row")
              + " with an empty or N/A score, left unranked");
    }
    return values.levels(unranked, unit);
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
  private void settleNumbers() throws InputException {
    decimalMark.applySecond(values, "the decimal mark is a comma");
    Convention.Example doubt = decimalMark.doubt();
    if (doubt == null) {
      return;
    }
    String shown = Wording.quote(doubt.text());
    if (anyComma || delimiter == ';') {
      throw input.error(
          doubt.line(),
          "cannot tell whether %s has decimals or thousands".formatted(shown),
          "name the decimal mark with " + decimalMark.flags());
    }
    boolean orderDependsOnIt = decimalMark.doubtfulCount() + unranked.cardinality() < values.size();
    if (orderDependsOnIt && delimiter != ',' && delimiter != Table.TYPED) {
      input.warn(
          doubt.line(),
          "read %s as a decimal, though its point could mark thousands".formatted(shown),
          "settle it with " + decimalMark.flags());
    } else {
      input.note("the point in %s is a decimal point".formatted(shown));
    }
  }
}

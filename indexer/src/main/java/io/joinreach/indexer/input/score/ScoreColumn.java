package io.joinreach.indexer.input.score;

import io.joinreach.core.score.ScoreTable;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.ScoreText;
import java.util.BitSet;

/** Gathers the scores of a ranking, which are all of one kind, and ranks them exactly. */
public final class ScoreColumn {
  /**
   * The scores of one kind. A row without a score is told apart here, and only holds its place
   * there.
   */
  interface Values {
    /** Takes a score from its bytes, if it is of the simplest form. */
    default boolean addPlain(byte[] bytes, int from, int to) {
      return false;
    }

    void add(Convention.Example score) throws InputException;

    void addNone();

    Levels levels(BitSet unranked) throws InputException;
  }

  private final Table table;
  private final int field;
  private final Input input;
  private final Values values;
  private final BitSet unranked = new BitSet();
  private final boolean hasOwnNulls;
  private int rows;

  public ScoreColumn(Table table, int field, Input input) throws InputException {
    this.table = table;
    this.field = field;
    this.input = input;
    this.hasOwnNulls = input.has(InputOption.NULL);
    this.values =
        VersionScores.fit(table, field, input)
            ? new VersionScores(input)
            : new Measurements(table, field, input);
  }

  public void add(Row row) throws InputException {
    if (hasOwnNulls
        || !row.hasName(field)
        || !values.addPlain(row.bytes(), row.start(field), row.end(field))) {
      if (row.kind(field) != Row.Kind.ROUNDED && !row.isEmpty(field)) {
        table.requireScalar(row, field);
      }
      add(row.line(), row.text(field).strip());
    }
    rows++;
  }

  private void add(long line, String text) throws InputException {
    if (ScoreText.isMissing(text) || input.spec().values(InputOption.NULL).contains(text)) {
      unranked.set(rows);
      values.addNone();
    } else if (text.length() > ScoreTable.MAX_SCORE_LENGTH) {
      throw input.pastLimit(line, "the score", ScoreTable.MAX_SCORE_LENGTH, "characters");
    } else {
      values.add(new Convention.Example(line, text));
    }
  }

  /** Whether the last row's score is the sum of those above it. */
  public boolean endsInSum() {
    return values instanceof Measurements numbers && numbers.endsInSum();
  }

  /** Settles what the whole column shows, and ranks it. */
  public Levels levels() throws InputException {
    if (unranked.cardinality() == rows) {
      throw input.error(0, "no row has a score", "choose the columns with " + input.columnsFlag());
    }
    if (!unranked.isEmpty()) {
      input.note(
          Wording.count(unranked.cardinality(), "row")
              + " with an empty or N/A score, left unranked");
    }
    return values.levels(unranked);
  }
}

package io.joinreach.indexer.input.document;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.shape.TypedGraph;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relationship file of SNOMED CT's release format 2, in any table. Arcs run from a concept to
 * what it is a. A row is one state of a relationship, and only the latest counts, if it is active:
 * so a full release reads as its snapshot does.
 */
public final class Snomed {
  private static final String IS_A = "116680003";
  private static final List<String> COLUMNS =
      List.of("sourceid", "destinationid", "typeid", "active", "id", "effectivetime");
  private static final int SOURCE = 0;
  private static final int DESTINATION = 1;
  private static final int TYPE = 2;
  private static final int ACTIVE = 3;
  private static final int ID = 4;
  private static final int TIME = 5;

  /** A source, a type and a destination are kept for each relationship. */
  private static final int KEPT = 3;

  private final Table table;
  private final int[] columns;
  private final Input input;
  private final Names relationships = new Names();
  private final Names concepts = new Names();
  private final IntArrayList states = new IntArrayList();
  private final IntArrayList times = new IntArrayList();
  private final BitSet active = new BitSet();

  private Snomed(Table table, int[] columns, Input input) {
    this.table = table;
    this.columns = columns;
    this.input = input;
  }

  /**
   * Null if the table is not such a file, or the user chooses other columns of it than its ends.
   */
  public static @Nullable Snomed of(Table table, Input input) throws InputException {
    List<String> keys = ColumnName.of(table.header()).stream().map(ColumnName::key).toList();
    int[] columns = COLUMNS.stream().mapToInt(keys::indexOf).toArray();
    if (input.isRanking() || Arrays.stream(columns).anyMatch(column -> column < 0)) {
      return null;
    }
    List<String> given = input.items(InputOption.COLUMNS);
    boolean sameEnds =
        given.isEmpty()
            || (given.size() == 2
                && table.column(given.get(0)) == columns[SOURCE]
                && table.column(given.get(1)) == columns[DESTINATION]);
    return sameEnds ? new Snomed(table, columns, input) : null;
  }

  public ArcList read(Names names) throws IOException {
    input.refuse(
        "SNOMED CT",
        InputOption.SHAPE,
        InputOption.SEPARATOR,
        InputOption.NULL,
        InputOption.IDS,
        InputOption.NAMES);
    input.setFormat("SNOMED CT RF2, " + input.format());
    if (input.fileName().contains("Delta_")) {
      throw input.error(
          0, "a delta holds only what has changed", "give the Snapshot or the Full file");
    }
    table.useOnly(columns);
    TypedGraph graph = new TypedGraph(input);
    for (Row row = table.next(); row != null; row = table.next()) {
      add(row, graph);
    }
    graph.nameType(IS_A, "is_a");
    for (int i = 0; i < times.size(); i++) {
      if (active.get(i)) {
        graph.relate(0, concept(i, SOURCE), concept(i, TYPE), concept(i, DESTINATION));
      } else {
        graph.leaveOut("inactive relationship");
      }
    }
    return graph.finish(names, List.of(IS_A));
  }

  private String concept(int relationship, int role) {
    return concepts.name(states.getInt(KEPT * relationship + role));
  }

  private void add(Row row, TypedGraph graph) throws InputException {
    int relationship = relationships.intern(input.encodeName(row.line(), field(row, ID, "\\d++")));
    String day = row.text(columns[TIME]).replace("-", "");
    // A state that is not yet released has no date.
    int time =
        day.isEmpty()
            ? Integer.MAX_VALUE
            : day.matches("\\d{8}(?:\\D.*)?") ? Integer.parseInt(day, 0, 8, 10) : -1;
    if (time < 0) {
      throw notRf2(row, TIME);
    }
    if (relationship == times.size()) {
      times.add(time);
      states.size(states.size() + KEPT);
    } else {
      graph.leaveOut("superseded row");
    }
    if (time >= times.getInt(relationship)) {
      times.set(relationship, time);
      active.set(relationship, field(row, ACTIVE, "[01tf]|true|false").matches("1|t|true"));
      for (int role = 0; role < KEPT; role++) {
        states.set(
            KEPT * relationship + role,
            concepts.intern(input.encodeName(row.line(), field(row, role, "\\d++"))));
      }
    }
  }

  private String field(Row row, int role, String form) throws InputException {
    table.requireScalar(row, columns[role]);
    String text = row.text(columns[role]);
    if (!text.matches(form)) {
      throw notRf2(row, role);
    }
    return text;
  }

  private InputException notRf2(Row row, int role) {
    return input.error(
        row.line(),
        "%s has %s, which RF2 does not allow there"
            .formatted(table.describe(columns[role]), Wording.quote(row.text(columns[role]))),
        "give the file as it was released; a spreadsheet rounds its ids");
  }
}

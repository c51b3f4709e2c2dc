package io.joinreach.indexer.input.record.sql;

import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table or query, fetched a batch at a time. In messages, a row's number is its line.
 */
final class SqlRecords implements Records {
  private static final int FETCHED_ROWS = 10_000;

  private final Snapshot snapshot;
  private final Statement statement;
  private final ResultSet results;
  private final List<SelfReference> selfReferences;
  private final Input input;
  private final List<String> names = new ArrayList<>();
  private final List<SqlColumn> columns = new ArrayList<>();
  private final Row row = new Row();
  private BitSet wanted = new BitSet();
  private long count;
  private boolean ended;

  private SqlRecords(
      Snapshot snapshot, String query, List<SelfReference> selfReferences, Input input)
      throws SQLException {
    this.snapshot = snapshot;
    this.selfReferences = selfReferences;
    this.input = input;
    statement = snapshot.connection().createStatement();
    statement.setFetchSize(FETCHED_ROWS);
    results = statement.executeQuery(query);
    ResultSetMetaData description = results.getMetaData();
    for (int number = 1; number <= description.getColumnCount(); number++) {
      names.add(description.getColumnLabel(number));
      columns.add(SqlColumn.of(description, number, snapshot.vendor()));
    }
    wanted.set(0, names.size());
  }

  static SqlRecords open(Snapshot snapshot, Input input) throws InputException {
    String query = input.option(InputOption.SQL);
    try {
      DatabaseMetaData database = snapshot.connection().getMetaData();
      String product = Wording.shorten(database.getDatabaseProductName());
      if (query != null) {
        input.refuse("a query", InputOption.TABLE);
        input.setFormat(product + " query");
        return new SqlRecords(snapshot, query, List.of(), input);
      }
      TableName table = TableName.find(snapshot.connection(), input);
      input.setFormat(product + " table " + Wording.quote(table.qualified()));
      return new SqlRecords(
          snapshot,
          "SELECT * FROM " + table.quoted(database),
          table.selfReferences(database),
          input);
    } catch (SQLException e) {
      throw snapshot.explain(0, e, input);
    }
  }

  @Override
  public @Nullable Row next() throws InputException {
    try {
      ended = ended || !results.next();
      if (ended) {
        return null;
      }
      row.clear(++count);
      for (int field = wanted.nextSetBit(0); field >= 0; field = wanted.nextSetBit(field + 1)) {
        columns.get(field).read(results, row, field);
      }
      return row;
    } catch (SQLException e) {
      throw snapshot.explain(count + 1, e, input);
    }
  }

  @Override
  public void useOnly(BitSet used) {
    wanted = used;
  }

  @Override
  public Medium medium() {
    return Medium.TYPED;
  }

  @Override
  public List<String> columns() {
    return names;
  }

  @Override
  public boolean isOrdered() {
    return input.has(InputOption.SQL);
  }

  @Override
  public List<SelfReference> selfReferences() {
    return selfReferences;
  }

  @Override
  public void close() throws InputException {
    if (!ended) {
      snapshot.abandon();
      return;
    }
    try {
      statement.close();
    } catch (SQLException e) {
      throw snapshot.explain(0, e, input);
    }
  }
}

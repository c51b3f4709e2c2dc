package io.joinreach.indexer.input.record.sql;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table or view as the database's catalogue names it, so that the user's text is never SQL. */
record TableName(@Nullable String catalog, @Nullable String schema, String name) {
  private static final Pattern OF_THE_SYSTEM =
      Pattern.compile("(?i)pg_catalog|pg_toast|information_schema|performance_schema|mysql|sys");

  /** The table that the user names as TABLE or SCHEMA.TABLE, or else the only one. */
  static TableName find(Connection connection, Input input) throws SQLException, InputException {
    List<TableName> all = list(connection);
    String home =
        requireNonNullElse(connection.getSchema(), requireNonNullElse(connection.getCatalog(), ""));
    List<TableName> near =
        all.stream()
            .filter(table -> table.qualifier().isEmpty() || table.qualifier().equals(home))
            .toList();
    String wanted = input.option(InputOption.TABLE);
    List<TableName> found =
        wanted == null ? near.isEmpty() ? all : near : matching(wanted, near, all);
    if (found.size() == 1) {
      return found.getFirst();
    }
    List<String> names =
        (found.isEmpty() ? all : found)
            .stream().map(table -> near.contains(table) ? table.name : table.qualified()).toList();
    String cause =
        found.isEmpty()
            ? "there is no table " + (wanted == null ? "to read" : Wording.quote(wanted))
            : "cannot tell which table to read";
    throw input.error(
        0,
        cause + (names.isEmpty() ? ", and this user sees none" : " among: " + Wording.list(names)),
        "name one with %s, or give a query with %s"
            .formatted(
                input.flag(InputOption.TABLE, "TABLE"), input.flag(InputOption.SQL, "QUERY")));
  }

  /**
   * The exact name wins over one in another letter case, and the current schema over the others.
   */
  private static List<TableName> matching(
      String wanted, List<TableName> near, List<TableName> all) {
    String unquoted = wanted.replaceAll("[\"`]", "");
    List<Predicate<String>> tests =
        List.of(wanted::equals, unquoted::equals, unquoted::equalsIgnoreCase);
    for (Predicate<String> test : tests) {
      for (List<TableName> among : List.of(near, all)) {
        List<TableName> found =
            among.stream()
                .filter(table -> test.test(table.name) || test.test(table.qualified()))
                .toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }

  private static List<TableName> list(Connection connection) throws SQLException {
    List<TableName> tables = new ArrayList<>();
    try (ResultSet rows = connection.getMetaData().getTables(null, null, "%", null)) {
      while (rows.next()) {
        TableName table =
            new TableName(
                rows.getString("TABLE_CAT"),
                rows.getString("TABLE_SCHEM"),
                rows.getString("TABLE_NAME"));
        String type = requireNonNullElse(rows.getString("TABLE_TYPE"), "");
        if (type.matches("(?!SYSTEM).*(?:TABLE|VIEW|SYNONYM|ALIAS)")
            && !OF_THE_SYSTEM.matcher(table.qualifier()).matches()) {
          tables.add(table);
        }
      }
    }
    return tables;
  }

  /** MariaDB calls a catalog what others call a schema. */
  private String qualifier() {
    return requireNonNullElse(schema, requireNonNullElse(catalog, ""));
  }

  String qualified() {
    return qualifier().isEmpty() ? name : qualifier() + "." + name;
  }

  /** The name as SQL. */
  String quoted(DatabaseMetaData database) throws SQLException {
    String mark =
        database.getIdentifierQuoteString().isBlank() ? "\"" : database.getIdentifierQuoteString();
    return Stream.of(qualifier(), name)
        .filter(part -> !part.isEmpty())
        .map(part -> mark + part.replace(mark, mark + mark) + mark)
        .collect(Collectors.joining("."));
  }

  /** Its foreign keys to itself. A driver that cannot list keys gives none. */
  List<Records.SelfReference> selfReferences(DatabaseMetaData database) throws SQLException {
    Map<String, Records.SelfReference> byKey = new LinkedHashMap<>();
    try (ResultSet keys = database.getImportedKeys(catalog, schema, name)) {
      for (int unnamed = 0; keys.next(); ) {
        TableName target =
            new TableName(
                keys.getString("PKTABLE_CAT"),
                keys.getString("PKTABLE_SCHEM"),
                keys.getString("PKTABLE_NAME"));
        unnamed += keys.getInt("KEY_SEQ") == 1 ? 1 : 0;
        String key = requireNonNullElse(keys.getString("FK_NAME"), "");
        if (isSame(target)) {
          Records.SelfReference reference =
              byKey.computeIfAbsent(
                  key.isEmpty() ? "#" + unnamed : key,
                  _ -> new Records.SelfReference(new ArrayList<>(), new ArrayList<>()));
          reference.from().add(keys.getString("FKCOLUMN_NAME"));
          reference.to().add(requireNonNullElse(keys.getString("PKCOLUMN_NAME"), ""));
        }
      }
    } catch (SQLFeatureNotSupportedException e) {
      return List.of();
    }
    return List.copyOf(byKey.values());
  }

  /** SQLite has no schemas, and gives a key's table in whichever case it was typed. */
  private boolean isSame(TableName other) {
    return qualifier().isEmpty()
        ? name.equalsIgnoreCase(other.name)
        : qualified().equals(other.qualified());
  }
}

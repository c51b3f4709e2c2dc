package io.joinreach.indexer.input.record.sql;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.TypedValues;
import io.joinreach.indexer.input.spec.InputLimits;
import java.sql.Array;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to take a value from a result, by the type of its column. */
enum SqlColumn {
  /** Spelled as the database spells it, which is exact for numbers and ISO 8601 for dates. */
  TEXT,
  /** The same, from a driver that hands over the UTF-8 that it was sent. */
  UTF8,
  /** {@code CHAR(n)}, whose spaces at the end are no part of the value. */
  PADDED,
  /** Whatever Java object the driver makes of it. */
  OBJECT;

  static SqlColumn of(ResultSetMetaData description, int number, Vendor vendor)
      throws SQLException {
    if (vendor == Vendor.SQLITE) {
      return OBJECT; // A column's type binds none of its values there.
    }
    return switch (description.getColumnType(number)) {
      case Types.CHAR, Types.NCHAR -> PADDED;
      case Types.VARCHAR -> vendor == Vendor.POSTGRESQL ? UTF8 : TEXT;
      case Types.FLOAT, Types.REAL, Types.DOUBLE, Types.BOOLEAN, Types.BIT, Types.ARRAY -> OBJECT;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> OBJECT;
      default -> TEXT;
    };
  }

  void read(ResultSet results, Row row, int field) throws SQLException {
    int number = field + 1;
    switch (this) {
      case UTF8 ->
          row.set(
              field, requireNonNullElse(results.getBytes(number), new byte[0]), Row.Kind.QUOTED);
      case TEXT -> TypedValues.set(row, field, results.getString(number));
      case PADDED ->
          TypedValues.set(
              row, field, requireNonNullElse(results.getString(number), "").stripTrailing());
      case OBJECT -> TypedValues.set(row, field, plain(results.getObject(number)));
    }
  }

  private static @Nullable Object plain(@Nullable Object value) throws SQLException {
    return switch (value) {
      case Array array -> array.getArray() instanceof Object[] items ? plainItems(items) : array;
      case Blob blob -> blob.getBytes(1, (int) Math.min(blob.length(), InputLimits.NAME_BYTES + 1));
      case null, default -> value;
    };
  }

  /** An array of a type that Java lacks, such as ltree, holds objects that print as its values. */
  private static List<@Nullable Object> plainItems(@Nullable Object[] items) {
    List<@Nullable Object> plain = new ArrayList<>();
    for (Object item : items) {
      boolean isKnown = item == null || item instanceof Number || item.getClass().isArray();
      plain.add(isKnown ? item : String.valueOf(item));
    }
    return plain;
  }
}

package io.joinreach.indexer.input.record.sql;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What differs between databases in opening one snapshot that can only be read. */
enum Vendor {
  POSTGRESQL(
      "jdbc:postgresql:",
      "org.postgresql.Driver",
      "PGPASSWORD",
      Map.of(
          "ApplicationName",
          "joinreach",
          "tcpKeepAlive",
          "true",
          "loginTimeout",
          "30",
          "readOnlyMode",
          "always"),
      List.of("SET TimeZone = 'UTC'")),
  /** The one driver serves MySQL too. */
  MARIADB(
      "jdbc:mariadb:",
      "org.mariadb.jdbc.Driver",
      "MYSQL_PWD",
      Map.of("allowLocalInfile", "false", "tinyInt1isBit", "false", "yearIsDateType", "false"),
      List.of(
          "SET time_zone = '+00:00'",
          "SET SESSION TRANSACTION READ ONLY",
          "START TRANSACTION WITH CONSISTENT SNAPSHOT")),
  /** Mode 1 opens a file for reading, and never creates one. A first read fixes the snapshot. */
  SQLITE(
      "jdbc:sqlite:",
      "org.sqlite.JDBC",
      "",
      Map.of("open_mode", "1", "busy_timeout", "30000"),
      List.of("SELECT count(*) FROM sqlite_master")),
  OTHER("jdbc:", "", "", Map.of(), List.of());

  final String prefix;

  /** The class of the driver that is shipped, if one is. */
  final String driver;

  /** The variable from which the database's own client takes a password, if there is one. */
  final String passwordVariable;

  @SuppressWarnings("ImmutableEnumChecker") // The maps are unmodifiable.
  final Map<String, String> properties;

  /** What starts the transaction. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  final List<String> opening;

  Vendor(
      String prefix,
      String driver,
      String passwordVariable,
      Map<String, String> properties,
      List<String> opening) {
    this.prefix = prefix;
    this.driver = driver;
    this.passwordVariable = passwordVariable;
    this.properties = properties;
    this.opening = opening;
  }

  static Vendor of(String url) {
    String own = url.replaceFirst("^jdbc:mysql:", MARIADB.prefix);
    return Stream.of(values())
        .filter(vendor -> own.startsWith(vendor.prefix))
        .findFirst()
        .orElse(OTHER);
  }
}

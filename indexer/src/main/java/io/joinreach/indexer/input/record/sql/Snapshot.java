package io.joinreach.indexer.input.record.sql;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** One read-only transaction, in which every query sees the database as it was at the start. */
final class Snapshot implements AutoCloseable {
  /** The classes of SQLSTATE that have a remedy of their own. */
  private static final String CONNECTION_FAULT = "08";

  private static final String LOGIN_REFUSED = "28";
  private static final String SERVER_STOPPING = "57P";

  private final Connection connection;
  private final Login login;

  private Snapshot(Connection connection, Login login) {
    this.connection = connection;
    this.login = login;
  }

  static Snapshot open(Login login, Input input) throws InputException {
    Snapshot snapshot;
    try {
      snapshot = new Snapshot(login.connect(input), login);
    } catch (SQLException | RuntimeException e) {
      String message = login.scrub(e.getMessage());
      if (state(e).startsWith(LOGIN_REFUSED) || message.contains("password")) {
        throw input.error(
            0,
            "the login was refused: " + message,
            "give the user in the URL, as in ?user=NAME, and the password in %s or with %s"
                .formatted(Login.PASSWORD_VARIABLE, input.flag(InputOption.PASSWORD_FILE, "FILE")));
      }
      throw input.error(
          0,
          "cannot connect: " + message,
          "check that the database is there, and its URL, such as jdbc:postgresql://HOST:5432/DATABASE?user=NAME");
    }
    try {
      snapshot.begin(input);
      return snapshot;
    } catch (SQLException e) {
      snapshot.close();
      throw snapshot.explain(0, e, input);
    }
  }

  private void begin(Input input) throws SQLException {
    if (login.vendor() != Vendor.SQLITE) {
      isolate(input);
    }
    connection.setAutoCommit(false);
    try (Statement statement = connection.createStatement()) {
      for (String command : login.vendor().opening) {
        statement.execute(command);
      }
    }
  }

  /** A driver that is not ours may know neither setting. Its transaction is never committed. */
  private void isolate(Input input) throws SQLException {
    boolean isKnown = login.vendor() != Vendor.OTHER;
    int level =
        isKnown
                || !connection
                    .getMetaData()
                    .supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE)
            ? Connection.TRANSACTION_REPEATABLE_READ
            : Connection.TRANSACTION_SERIALIZABLE;
    try {
      connection.setTransactionIsolation(level);
    } catch (SQLException e) {
      rethrowIf(isKnown, e);
      input.note("the driver cannot be asked for one snapshot, so its own default holds");
    }
    try {
      connection.setReadOnly(true);
    } catch (SQLException e) {
      rethrowIf(isKnown, e);
    }
  }

  private static void rethrowIf(boolean matters, SQLException failure) throws SQLException {
    if (matters) {
      throw failure;
    }
  }

  Connection connection() {
    return connection;
  }

  Vendor vendor() {
    return login.vendor();
  }

  /** Words a failure after the login. The line is the number of the row that was being read. */
  InputException explain(long line, Exception failure, Input input) {
    String message = login.scrub(failure.getMessage());
    if (state(failure).startsWith(CONNECTION_FAULT) || state(failure).startsWith(SERVER_STOPPING)) {
      return input.error(
          line,
          "the connection was lost: " + message,
          "run the build again when the database is back");
    }
    return input.error(
        line,
        "the database says: " + message,
        input.has(InputOption.SQL)
            ? "give %s one query that only reads, and that this user may run"
                .formatted(InputOption.SQL.flag())
            : "check that the table is whole, and that this user may read it");
  }

  private static String state(Exception failure) {
    return failure instanceof SQLException sql ? requireNonNullElse(sql.getSQLState(), "") : "";
  }

  /** Drops the connection at once. Closing a result first would have some drivers read the rest. */
  void abandon() {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException | RuntimeException unsupported) {
      // It is closed in the usual way later.
    }
  }

  @Override
  public void close() {
    try (connection) {
      connection.rollback();
    } catch (SQLException e) {
      // All has been read, or the reading has failed and says why.
    }
  }
}

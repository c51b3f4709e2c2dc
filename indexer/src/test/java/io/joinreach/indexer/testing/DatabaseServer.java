package io.joinreach.indexer.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A PostgreSQL or MariaDB server of a test's own, from the programs of Debian's packages: a
 * temporary folder, a free loopback port, and one user with a password.
 */
public final class DatabaseServer implements AutoCloseable {
  public static final String USER = "reader";

  /** It has the characters that mean something in a URL. */
  public static final String PASSWORD = "s3cret&p@ss=w/rd%41;";

  private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

  private final Path folder = Files.createTempDirectory("joinreach-database");
  private final int port = freePort();
  private final String scheme;
  private Process process;

  private DatabaseServer(String scheme) throws IOException {
    this.scheme = scheme;
  }

  /** PostgreSQL refuses to run as root, so root runs it as the user {@code postgres}. */
  public static DatabaseServer postgresql() throws Exception {
    DatabaseServer server = new DatabaseServer("postgresql");
    Path programs;
    try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
      programs = versions.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
    }
    Files.writeString(server.folder.resolve("password"), PASSWORD);
    String user = AS_ROOT ? "setpriv --reuid=postgres --regid=postgres --clear-groups " : "";
    if (AS_ROOT) {
      server.run("chown -R postgres .");
    }
    server.run(
        user
            + programs
            + "/initdb -D data -U "
            + USER
            + " --pwfile=password -A scram-sha-256 -E UTF8 --locale=C --no-sync");
    server.process =
        server.start(user + programs + "/postgres -D data -F -h 127.0.0.1 -k . -p " + server.port);
    server.createDatabase("postgres");
    return server;
  }

  public static DatabaseServer mariadb() throws Exception {
    DatabaseServer server = new DatabaseServer("mariadb");
    String options =
        " --no-defaults --datadir="
            + server.folder
            + "/data --innodb-log-file-size=8M"
            + (AS_ROOT ? " --user=root" : "");
    Files.writeString(
        server.folder.resolve("init.sql"),
        "CREATE USER %1$s@'127.0.0.1' IDENTIFIED BY '%2$s';\nGRANT ALL ON *.* TO %1$s@'127.0.0.1';\n"
            .formatted(USER, PASSWORD));
    server.run("mariadb-install-db" + options + " --skip-test-db");
    server.process =
        server.start(
            "/usr/sbin/mariadbd%1$s --bind-address=127.0.0.1 --port=%2$d --socket=%3$s/socket --pid-file=%3$s/pid --init-file=%3$s/init.sql --skip-name-resolve --character-set-server=utf8mb4 --default-time-zone=+05:00"
                .formatted(options, server.port, server.folder));
    server.createDatabase("mysql");
    return server;
  }

  public static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  public int port() {
    return port;
  }

  /** Of the database "test", with the user and without the password. */
  public String url() {
    return "jdbc:%s://127.0.0.1:%d/test?user=%s".formatted(scheme, port, USER);
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(url(), USER, PASSWORD);
  }

  private void createDatabase(String existing) throws Exception {
    for (int attempt = 0; ; attempt++) {
      try (Connection connection =
              DriverManager.getConnection(url().replace("/test", "/" + existing), USER, PASSWORD);
          Statement statement = connection.createStatement()) {
        statement.execute("CREATE DATABASE test");
        return;
      } catch (SQLException starting) {
        if (attempt == 600 || !process.isAlive()) {
          String log = Files.readString(folder.resolve("log"));
          close();
          throw new IllegalStateException(log, starting);
        }
        Thread.sleep(100);
      }
    }
  }

  private Process start(String command) throws IOException {
    return new ProcessBuilder(command.split(" ", -1))
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private void run(String command) throws Exception {
    if (start(command).waitFor() != 0) {
      throw new IllegalStateException(command + ": " + Files.readString(folder.resolve("log")));
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
    }
  }
}

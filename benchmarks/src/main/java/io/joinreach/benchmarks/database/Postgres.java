package io.joinreach.benchmarks.database;

import io.joinreach.benchmarks.harness.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A PostgreSQL cluster of the benchmark's own: a temporary folder, a free loopback port and a
 * random password. PostgreSQL refuses to run as root, so root runs it as the user {@code postgres}.
 */
final class Postgres implements AutoCloseable {
  static final String LEFT_OUT =
      "PostgreSQL is left out: install Debian's postgresql, or set POSTGRES_BIN";

  private static final Path DEBIAN_VERSIONS = Path.of("/usr/lib/postgresql");
  private static final String USER = "postgres";
  private static final boolean AS_ROOT = "root".equals(System.getProperty("user.name"));

  /**
   * All data stays in memory and a bulk load skips the log. Each step of a recursive query should
   * probe an index, which the planner cannot tell from its guess at the size of the work table.
   */
  private static final String TUNING =
      """
      listen_addresses = '127.0.0.1'
      unix_socket_directories = ''
      shared_buffers = 2GB
      work_mem = 256MB
      maintenance_work_mem = 512MB
      wal_level = minimal
      max_wal_senders = 0
      max_wal_size = 8GB
      autovacuum = off
      jit = off
      plan_cache_mode = force_generic_plan
      random_page_cost = 1
      enable_hashjoin = off
      enable_mergejoin = off
      max_parallel_workers_per_gather = 0
      """;

  private final Path programs;
  private final Path folder;
  private final String password = UUID.randomUUID().toString();
  private final int port;
  private final Thread exitHook = new Thread(this::remove);

  private Postgres(Path programs) throws IOException {
    this.programs = programs;
    folder = Files.createTempDirectory("joinreach-postgres");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  /**
   * Returns the folder that {@code POSTGRES_BIN} names, or else that of Debian's newest package.
   */
  static Optional<Path> installed() throws IOException {
    String chosen = System.getenv("POSTGRES_BIN");
    if (chosen != null || !Files.isDirectory(DEBIAN_VERSIONS)) {
      return Optional.ofNullable(chosen).map(Path::of);
    }
    try (Stream<Path> versions = Files.list(DEBIAN_VERSIONS)) {
      return versions
          .map(version -> version.resolve("bin"))
          .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
          .max(Comparator.naturalOrder());
    }
  }

  static Postgres start(Path programs) throws IOException, InterruptedException {
    Postgres postgres = new Postgres(programs);
    Runtime.getRuntime().addShutdownHook(postgres.exitHook);
    postgres.create();
    postgres.run("pg_ctl", "start", "--wait", "--pgdata=data", "--log=log");
    return postgres;
  }

  Connection connect() throws SQLException {
    Properties properties = new Properties();

    properties.setProperty("password", password);

    properties.setProperty("prepareThreshold", "1");
    return DriverManager.getConnection(url(), properties);
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?sslmode=disable&user=" + USER;
  }

  String password() {
    return password;
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(exitHook);
    remove();
  }

  private void create() throws IOException, InterruptedException {
    Path passwordFile = Files.writeString(folder.resolve("password"), password);
    if (AS_ROOT) {
      var owner =
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(USER);
      Files.setOwner(folder, owner);
      Files.setOwner(passwordFile, owner);
    }
    run(
        "initdb",
        "--pgdata=data",
        "--username=" + USER,
        "--pwfile=password",
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C",
        "--no-sync");
    Files.writeString(
        folder.resolve("data/postgresql.auto.conf"), TUNING + "port = " + port + "\n");
  }

  private void remove() {
    try {
      if (Files.exists(folder.resolve("data/postmaster.pid"))) {
        // This also runs as an exit hook, in which Programs could not add its own.
        command("pg_ctl", "stop", "--silent", "--pgdata=data", "--mode=immediate")
            .inheritIO()
            .start()
            .waitFor();
      }
      Programs.delete(folder);
    } catch (IOException e) {
      System.err.println("cannot remove the PostgreSQL cluster in " + folder + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(String program, String... arguments) throws IOException, InterruptedException {
    Programs.run(command(program, arguments));
  }

  private ProcessBuilder command(String program, String... arguments) {
    List<String> command =
        new ArrayList<>(AS_ROOT ? List.of("runuser", "-u", USER, "--") : List.of());
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).directory(folder.toFile());
  }
}

package io.joinreach.indexer.input.record.sql;

import static java.util.Objects.requireNonNullElse;

import io.joinreach.indexer.input.bytes.NativeLibrary;
import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.Escapes;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** How to reach one database: its URL as the driver wants it, its driver, and who we are there. */
final class Login {
  static final String PASSWORD_VARIABLE = "JOINREACH_DB_PASSWORD";

  /**
   * Held, since a logger that is collected forgets its level. It would print a faulty URL whole.
   */
  private static final Logger POSTGRESQL_LOG = Logger.getLogger("org.postgresql");

  private static final Pattern USER_BEFORE_HOST =
      Pattern.compile(
          "(?s)(?<start>[\\w:]+://)(?<user>[^:@/?]*)(?::(?<password>[^?]*))?@(?<rest>.*)");

  private final DatabaseUrl given;
  private final Vendor vendor;
  private final List<String> jars;
  private final Properties properties = new Properties();
  private String url;

  private Login(DatabaseUrl given, List<String> jars) {
    this.given = given;
    this.jars = jars;
    url =
        given
            .text()
            .replaceFirst("^(?i)(?:jdbc:)?", "jdbc:")
            .replaceFirst("^jdbc:postgres:", "jdbc:postgresql:");
    vendor = Vendor.of(url);
    properties.putAll(vendor.properties);
    Matcher parts = USER_BEFORE_HOST.matcher(url);
    if ((vendor == Vendor.POSTGRESQL || vendor == Vendor.MARIADB) && parts.matches()) {
      url = parts.group("start") + parts.group("rest");
      properties.setProperty("user", Escapes.percent(parts.group("user")));
      if (parts.group("password") != null) {
        properties.setProperty("password", Escapes.percent(parts.group("password")));
      }
    }
  }

  /** A password file or a driver that is given for one input serves all that share its URL. */
  static Login of(
      DatabaseUrl url, List<InputSpec> sharing, Map<String, String> environment, Input input)
      throws InputException {
    Login login = new Login(url, valuesOf(InputOption.DRIVER, sharing));
    List<String> files = valuesOf(InputOption.PASSWORD_FILE, sharing);
    if (files.size() > 1) {
      throw input.error(
          0, "one database has several password files", "give one, for any of its inputs");
    }
    String password =
        files.isEmpty()
            ? environment.getOrDefault(
                PASSWORD_VARIABLE, environment.get(login.vendor.passwordVariable))
            : firstLine(files.getFirst(), input);
    if (password != null && login.vendor != Vendor.SQLITE) {
      login.properties.putIfAbsent("password", password);
    }
    return login;
  }

  private static List<String> valuesOf(InputOption option, List<InputSpec> specs) {
    return specs.stream().flatMap(spec -> spec.values(option).stream()).distinct().toList();
  }

  /** The path is not shown, since it may be a password that was given in its place. */
  private static String firstLine(String file, Input input) throws InputException {
    try (BufferedReader lines = Files.newBufferedReader(Path.of(file))) {
      return requireNonNullElse(lines.readLine(), "");
    } catch (IOException | InvalidPathException e) {
      throw input.error(
          0,
          "cannot read the file that %s names".formatted(InputOption.PASSWORD_FILE.flag()),
          "give the path of a UTF-8 file whose first line is the password");
    }
  }

  Vendor vendor() {
    return vendor;
  }

  /** A driver's message, on one line and with no secret in it. */
  String scrub(@Nullable String message) {
    String safe = given.scrub(String.valueOf(message), properties.getProperty("password", ""));
    return Wording.escape(safe.replaceAll("\\s*\\R\\s*", " "));
  }

  /** The user's drivers come first. Only the one that is needed is loaded. */
  Connection connect(Input input) throws InputException, SQLException {
    POSTGRESQL_LOG.setLevel(Level.OFF);
    System.setProperty("mariadb.logging.disable", "true");
    for (Driver driver : usersDrivers(input)) {
      if (driver.acceptsURL(url)) {
        return driver.connect(url, properties);
      }
    }
    if (vendor == Vendor.OTHER) {
      throw input.error(
          0,
          "no driver takes this URL; those for PostgreSQL, MariaDB, MySQL and SQLite are built in",
          "give the jar of its driver with " + input.flag(InputOption.DRIVER, "JAR"));
    }
    if (vendor == Vendor.SQLITE) {
      NativeLibrary.SQLITE.load(input);
    }
    Connection connection =
        shippedDriver().connect(url.replaceFirst("^jdbc:mysql:", vendor.prefix), properties);
    if (connection == null) {
      throw new SQLException("the driver cannot parse the URL");
    }
    return connection;
  }

  private Driver shippedDriver() throws SQLException {
    try {
      return Class.forName(vendor.driver).asSubclass(Driver.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new SQLException("the driver " + vendor.driver + " is not on the class path", e);
    }
  }

  /** Their loader stays open, since a driver loads classes for as long as it is used. */
  private List<Driver> usersDrivers(Input input) throws InputException {
    if (jars.isEmpty()) {
      return List.of();
    }
    List<URL> places = new ArrayList<>();
    try {
      for (String jar : jars) {
        new ZipFile(jar).close();
        places.add(Path.of(jar).toUri().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      return ServiceLoader.load(Driver.class, loader).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (IOException | ServiceConfigurationError | LinkageError e) {
      throw input.error(
          0,
          "cannot load a driver from %s: %s".formatted(Wording.list(jars), scrub(e.toString())),
          "give %s once for the driver's jar, and once for each jar that it needs"
              .formatted(InputOption.DRIVER.flag()));
    }
  }
}

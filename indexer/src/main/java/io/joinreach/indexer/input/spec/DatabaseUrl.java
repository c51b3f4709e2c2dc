package io.joinreach.indexer.input.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address of a database. It may hold a password, so only {@link #shown} may be printed. */
public record DatabaseUrl(String text) implements Location {
  private static final String MASK = "***";
  private static final String START =
      "(?i)jdbc:[a-z][a-z\\d+-]*:|(?:postgres|mysql|mariadb|mssql|oracle|sqlserver)[\\w+]*:(?=//)";
  private static final Pattern SCHEME = Pattern.compile(START);
  private static final Pattern IN_TEXT = Pattern.compile("(?:" + START + ").*");
  private static final Pattern HOSTS_AND_PATH =
      Pattern.compile("(?://)?+(?:(?:[\\w.-]*+|\\[[\\w:.]++])(?::\\d++)?+,?){0,16}(?:/[^@]*)?");
  private static final Pattern SQLITE_FILE =
      Pattern.compile("jdbc:sqlite:(?:file:)?([^?\\x00]++).*");
  private static final Pattern SECRET_PARAMETER =
      Pattern.compile("(?i)(?:pass|pwd|secret|token|key)\\w{0,30}=(\\{[^}]*}|[^&;]+)");
  private static final Pattern SECRET_BEFORE_HOST =
      Pattern.compile("(?:://[^:/?]*:|:[^:/]+/(?!/))([^?]+)@");

  /** Whether the text is a JDBC URL, or one as psql, mysql and SQLAlchemy take it. */
  public static boolean recognises(String text) {
    return SCHEME.matcher(text).lookingAt();
  }

  /** A message from elsewhere, with all that follows the start of a URL on its line made safe. */
  public static String hideIn(String message) {
    return IN_TEXT
        .matcher(message)
        .replaceAll(url -> Matcher.quoteReplacement(new DatabaseUrl(url.group()).shown()));
  }

  /** Drivers take passwords in many places, so this keeps only what is surely a host or a path. */
  @Override
  public String shown() {
    Matcher scheme = SCHEME.matcher(text);
    if (!scheme.lookingAt()) {
      return "jdbc:";
    }
    String rest = text.substring(scheme.end()).replaceFirst("(?s)[?;:&(]?[^?;:&(=]*=.*", "");
    String slashes = rest.startsWith("//") && rest.contains("@") ? "//" : "";
    rest = slashes + rest.substring(rest.lastIndexOf('@') + 1).replaceFirst("(?s)[?;].*", "");
    boolean mayBeLogin = slashes.isEmpty() && text.contains("@") && rest.matches("//[^/]*");
    return scheme.group() + (HOSTS_AND_PATH.matcher(rest).matches() && !mayBeLogin ? rest : "");
  }

  @Override
  public Optional<Path> file() {
    Matcher sqlite = SQLITE_FILE.matcher(text);
    return sqlite.matches() ? Optional.of(Path.of(sqlite.group(1))) : Optional.empty();
  }

  /** A driver's message without this URL, any secret in it, or the password. */
  public String scrub(String message, String password) {
    List<String> secrets = new ArrayList<>(List.of(password));
    for (Pattern place : List.of(SECRET_PARAMETER, SECRET_BEFORE_HOST)) {
      place.matcher(text).results().map(found -> found.group(1)).forEach(secrets::add);
    }
    secrets.addAll(secrets.stream().map(Escapes::percent).toList());
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    String safe = hideIn(message);
    for (String secret : secrets) {
      safe = secret.isEmpty() ? safe : safe.replace(secret, MASK);
    }
    return safe;
  }

  @Override
  public String toString() {
    return shown();
  }
}

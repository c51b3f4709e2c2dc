package io.joinreach.cli.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code grpc://HOST:PORT[/INDEX]}, or {@code grpcs://} with TLS.
 *
 * @param index as typed, with no percent-decoding; empty if there is none
 */
public record ServerUrl(boolean tls, String address, String index) {
  /** Whether a SOURCE is meant as a URL, well-formed or not, rather than as a file. */
  public static boolean isMeant(String source) {
    int scheme = source.indexOf("://");
    return scheme > 0 && source.indexOf('/') == scheme + 1;
  }

  /** Whether a SOURCE looks like {@code HOST:PORT[/INDEX]}. */
  public static boolean lacksScheme(String source) {
    // A query on a file should not pay for loading regular expressions.
    return source.indexOf(':') > 0 && Pattern.matches("[^/]+:\\d+(/[^/]*)?", source);
  }

  /** Throws {@link IllegalArgumentException}, with a message for the user, for any other form. */
  public static ServerUrl parse(String text) {
    Matcher parts = Pattern.compile("(?i)grpc(s?)://([^/]+)(?:/([^/]*)/?)?").matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          text + " names no server; write grpc://HOST:PORT[/INDEX], or grpcs:// for TLS");
    }
    String index = parts.group(3);
    return new ServerUrl(!parts.group(1).isEmpty(), parts.group(2), index == null ? "" : index);
  }
}

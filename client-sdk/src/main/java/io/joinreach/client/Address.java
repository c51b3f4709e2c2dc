package io.joinreach.client;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server's host and port, unresolved. An IPv6 host keeps its brackets. */
record Address(String host, int port) {
  private static final Pattern FORM =
      Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):([1-9]\\d{0,4})");
  private static final int MAX_PORT = 65_535;

  static Address parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an address; write HOST:PORT, or [ADDRESS]:PORT for IPv6");
    }
    return new Address(parts.group(1), Integer.parseInt(parts.group(2)));
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}

package io.joinreach.indexer.input.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;

/** Undoes the escapes of URLs, which folder names of partitions have too. */
public final class Escapes {
  private Escapes() {}

  /** The text itself if it is not percent-encoded. A plus sign stays. */
  public static String percent(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }
}

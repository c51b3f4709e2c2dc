package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a text's encoding from its bytes. */
final class Encodings {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final Pattern XML_DECLARATION =
      Pattern.compile("<\\?xml[^>]*encoding=[\"']([\\w.:-]+)[\"']");

  private static final Pattern DOT_CHARSET =
      Pattern.compile(
          "(?i)\\bcharset\"?\\s*+=\\s*+\"?(?:(?<big5>big-?5)|latin-?1|l1|iso[-_]?8859-1|iso-ir-100)\\b");

  /** Western words seldom have this many letters outside ASCII in a row; other scripts do. */
  private static final int FOREIGN_RUN = 4;

  private Encodings() {}

  /**
   * The encoding that the start of a file marks or declares, or null.
   *
   * @param start the first bytes, one character each
   */
  static @Nullable Charset marked(String start) {
    if (start.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (start.startsWith("\377\376")) {
      return start.startsWith("\0\0", 2) ? UTF_32LE : UTF_16LE;
    }
    if (start.startsWith("\0\0\376\377")) {
      return UTF_32BE;
    }
    if (start.startsWith("\376\377") || isMostlyZeroOnlyAt(start, 0)) {
      return UTF_16BE;
    }
    if (isMostlyZeroOnlyAt(start, 1)) {
      return UTF_16LE;
    }
    Matcher xml = XML_DECLARATION.matcher(start);
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    return xml.lookingAt() && !xml.group(1).toLowerCase(Locale.ROOT).startsWith("utf")
        ? Charset.forName(xml.group(1), null)
        : null;
  }

  /** The encoding other than UTF-8 that a DOT graph's charset attribute names, or null. */
  static @Nullable Charset declaredInDot(String text) {
    Matcher declared = DOT_CHARSET.matcher(text);
    if (!text.contains("graph") || !declared.find()) {
      return null;
    }
    return declared.group("big5") != null ? Charset.forName("Big5") : WINDOWS_1252;
  }

  private static boolean isMostlyZeroOnlyAt(String start, int parity) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i & 1] += start.charAt(i) == 0 ? 1 : 0;
    }
    return zeros[parity] > Math.max(2, start.length() / 5)
        && zeros[1 - parity] <= zeros[parity] / 8;
  }

  /** Whether the start has more control characters than any text has, Hive's Control-A aside. */
  static boolean isBinary(String start) {
    long controls = start.chars().filter(c -> c < ' ' && c != 1 && (c < '\t' || c > '\r')).count();
    return controls >= 8 && controls > start.length() / 16;
  }

  /** Where the bytes stop looking like Western text in Windows-1252, or -1 if they never do. */
  static int firstUnlikeWindows1252(byte[] bytes, int from, int to) {
    int run = 0;
    for (int at = from; at < to; at++) {
      run = bytes[at] < 0 ? run + 1 : 0;
      if (run == FOREIGN_RUN || (run > 0 && startsUtf8(bytes, at, to))) {
        return at;
      }
    }
    return -1;
  }

  private static boolean startsUtf8(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    int following = lead >= 0xE0 ? 2 : 1;
    for (int i = 1; i <= following; i++) {
      if (at + i >= to || (bytes[at + i] & 0xC0) != 0x80) {
        return false;
      }
    }
    return lead >= 0xC2 && lead <= 0xEF;
  }
}

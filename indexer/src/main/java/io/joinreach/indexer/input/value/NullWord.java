package io.joinreach.indexer.input.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How surely a text stands for no value. Whether it does so in a given column is settled later. */
public enum NullWord {
  /** What programs print for a null, and nobody calls a thing: {@code \N}, {@code (null)}. */
  MARK,
  /** As often a null, but a possible name too: {@code None}, {@code NA}, {@code -}. */
  WORD,
  /** What a spreadsheet shows for a value that it failed to work out: {@code #REF!}. */
  FAULT,
  /** A null only where all other names are numbers: {@code ?}, {@code unknown}, {@code -1}. */
  AMONG_NUMBERS;

  /** The words that may stand in brackets, in lower case. */
  private static final List<String> WORDS =
      List.of(
          "null",
          "none",
          "nil",
          "na",
          "n/a",
          "nan",
          "nat",
          "blank",
          "empty",
          "missing",
          "undefined",
          "no parent",
          "no manager");

  private static final Map<String, NullWord> SPELLINGS = spellings();
  private static final int LONGEST = 36;

  /** By first byte, a bit for each length that a spelling has in UTF-8. */
  private static final long[] LENGTHS = lengths();

  /** Null for any other text. */
  public static @Nullable NullWord of(String text) {
    return SPELLINGS.get(text);
  }

  /** False for nearly every name, at a glance. */
  public static boolean mayBe(byte[] bytes, int from, int to) {
    byte last = bytes[to - 1];
    return to - from <= LONGEST
        && (LENGTHS[bytes[from] & 0xFF] >>> (to - from) & 1) != 0
        && (last > '9' || last < '0' || bytes[from] == '-' || bytes[from] == '0');
  }

  private static Map<String, NullWord> spellings() {
    Map<String, NullWord> all = new HashMap<>();
    for (String word : WORDS) {
      String title = Character.toUpperCase(word.charAt(0)) + word.substring(1);
      for (String spelling : List.of(word, title, word.toUpperCase(Locale.ROOT))) {
        all.put(spelling, AMONG_NUMBERS);
        for (String brackets : List.of("()", "<>", "[]", "«»", "**")) {
          all.put(brackets.charAt(0) + spelling + brackets.charAt(1), MARK);
        }
      }
    }
    put(
        all,
        MARK,
        "\\N \\\\N NULL NaN NaT N/A n/a N/a #N/A #n/a #NULL! #NV #N/D ᴺᵁᴸᴸ <NaN> DBNull ∅ ␀ ¤");
    put(all, MARK, "00000000-0000-0000-0000-000000000000");
    put(
        all,
        WORD,
        "null Null None none NONE nil Nil NIL nan NAN NA na n.a. N.A. undefined - -- – — \\n");
    put(all, FAULT, "#REF! #VALUE! #NAME? #DIV/0! #NUM!");
    put(all, AMONG_NUMBERS, "? . _ --- -1 -1.0 false False FALSE unknown Unknown nothing");
    return all;
  }

  private static void put(Map<String, NullWord> all, NullWord kind, String spellings) {
    for (String spelling : spellings.split(" ", -1)) {
      all.put(spelling, kind);
    }
  }

  private static long[] lengths() {
    long[] lengths = new long[1 << Byte.SIZE];
    for (String spelling : SPELLINGS.keySet()) {
      byte[] bytes = spelling.getBytes(UTF_8);
      lengths[bytes[0] & 0xFF] |= 1L << bytes.length;
    }
    return lengths;
  }
}

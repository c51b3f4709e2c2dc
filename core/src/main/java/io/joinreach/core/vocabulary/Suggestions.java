package io.joinreach.core.vocabulary;

import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts names into messages, and tells which of a few resemble a mistyped one. */
public final class Suggestions {
  private static final int MAX_SHOWN_CHARACTERS = 200;
  private static final int MAX_SHOWN_NAMES = 20;
  private static final int MAX_NEAR = 3;
  private static final int MAX_EDITS = 2;

  /** Names are compared only this far, which bounds the quadratic work. */
  private static final int MAX_COMPARED_CHARACTERS = 64;

  private Suggestions() {}

  /**
   * The refusal of a name that is none of a few. It lists them, and points out those that are near.
   *
   * @param what the kind of thing that was to be named
   * @param having the words that come before the list
   */
  public static InvalidQueryException unknown(
      Fault fault, String what, String name, String having, List<String> known) {
    List<String> near =
        known.stream()
            .filter(each -> edits(name, each) <= Math.min(MAX_EDITS, name.length() / 2))
            .sorted(byLikenessTo(name))
            .limit(MAX_NEAR)
            .toList();
    List<String> shown = known.subList(0, Math.min(known.size(), MAX_SHOWN_NAMES));
    String list = known.isEmpty() ? "none" : quoted(shown);
    String more = shown.size() < known.size() ? " and more" : "";
    String message =
        "unknown %s %s; %s %s%s%s"
            .formatted(what, quoted(name), having, list, more, didYouMean(near));
    return new InvalidQueryException(
        fault, message, name, Stream.concat(near.stream(), shown.stream()).distinct().toList());
  }

  public static String quoted(String name) {
    boolean cut = name.codePointCount(0, name.length()) > MAX_SHOWN_CHARACTERS;
    String shown = cut ? name.substring(0, name.offsetByCodePoints(0, MAX_SHOWN_CHARACTERS)) : name;
    return '"' + shown + (cut ? "\"..." : "\"");
  }

  static String quoted(List<String> names) {
    return names.stream().map(Suggestions::quoted).collect(Collectors.joining(", "));
  }

  static String didYouMean(List<String> near) {
    return near.isEmpty() ? "" : "; did you mean " + quoted(near) + "?";
  }

  static Comparator<String> byLikenessTo(String typed) {
    return Comparator.comparingInt(name -> edits(typed, name));
  }

  /** The Levenshtein distance, whatever the case. */
  private static int edits(String typed, String name) {
    String a = compared(typed);
    String b = compared(name);
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[b.length()];
  }

  private static String compared(String name) {
    return name.substring(0, Math.min(name.length(), MAX_COMPARED_CHARACTERS))
        .toLowerCase(Locale.ROOT);
  }
}

package io.joinreach.indexer.input.record;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a header that are named as the levels of one hierarchy. */
public final class LevelNames {
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?<stem>\\p{L}*?(?:level|lvl|lev|lv|tier|category|cat|group|class|depth|layer|rank|ebene|niveau|nivel"
              + "|hierarchy|org|folder|dir|segment|admin|adm)|[lh])(?<number>\\d\\d?)(?<rest>\\p{L}*)");
  private static final Pattern SUBDIVIDED = Pattern.compile("((?:sub)*)(\\p{L}+)");

  /** Ranks that are used together, from the top down. */
  private static final List<List<String>> LADDERS =
      Stream.of(
              "domain superkingdom kingdom subkingdom phylum subphylum class subclass order suborder"
                  + " superfamily family subfamily tribe genus subgenus species subspecies",
              "continent region subregion country state province county district municipality city town"
                  + " neighborhood neighbourhood street building floor room",
              "company organization organisation businessunit division department dept section unit team employee",
              "sector industrygroup industry subindustry",
              "department segment family category subcategory subsubcategory product item")
          .map(ladder -> List.of(ladder.split(" ", -1)))
          .toList();

  private LevelNames() {}

  /** The columns from the top level down; fewer than two if there are no such columns. */
  public static List<Integer> find(List<String> header) {
    List<Integer> best = spelledOut(header);
    List<String> keys = keys(header);
    for (List<String> ladder : LADDERS) {
      // People order these ranks in more than one way, so the file's own order is kept.
      List<Integer> rungs =
          IntStream.range(0, keys.size())
              .filter(c -> ladder.contains(keys.get(c)))
              .boxed()
              .toList();
      if (rungs.size() > Math.max(2, best.size())) {
        boolean upwards =
            ladder.indexOf(keys.get(rungs.getFirst())) > ladder.indexOf(keys.get(rungs.getLast()));
        best = upwards ? rungs.reversed() : rungs;
      }
    }
    return best;
  }

  /** Whether all are ranks that are used together, such as kingdom and phylum. */
  static boolean areRanks(List<String> header) {
    return LADDERS.stream().anyMatch(ladder -> ladder.containsAll(keys(header)));
  }

  /** Only columns whose names say that they are levels: {@code level1}, {@code subcategory}. */
  public static List<Integer> spelledOut(List<String> header) {
    Map<String, TreeMap<Integer, Integer>> families = new LinkedHashMap<>();
    List<String> keys = keys(header);
    for (int column = 0; column < keys.size(); column++) {
      Matcher numbered = NUMBERED.matcher(keys.get(column));
      Matcher divided = SUBDIVIDED.matcher(keys.get(column));
      if (numbered.matches()) {
        families
            .computeIfAbsent(
                numbered.group("stem") + "#" + numbered.group("rest"), _ -> new TreeMap<>())
            .put(Integer.parseInt(numbered.group("number")), column);
      } else if (divided.matches()) {
        families
            .computeIfAbsent(divided.group(2), _ -> new TreeMap<>())
            .put(divided.group(1).length() / "sub".length(), column);
      }
    }
    return families.values().stream()
        .filter(family ->
            family.firstKey() <= 1 && family.lastKey() - family.firstKey() == family.size() - 1)
        .max(Comparator.comparingInt(TreeMap::size))
        .map(family -> List.copyOf(family.values()))
        .orElse(List.of());
  }

  private static List<String> keys(List<String> header) {
    return header.stream().map(name -> ColumnName.of(name).key()).toList();
  }
}

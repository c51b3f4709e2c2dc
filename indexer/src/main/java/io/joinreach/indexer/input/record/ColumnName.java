package io.joinreach.indexer.input.record;

import io.joinreach.core.property.StoredProperty;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a header says about its column. Letter case, spaces and punctuation make no difference.
 *
 * @param text as the header has it
 * @param key its letters and digits, in lower case
 */
public record ColumnName(String text, String key) {
  /** Words for the two ends of an arc. Those past the first few are common as names too. */
  private static final List<List<String>> ENDS =
      pairs(
          "from:to source:target source:destination source:dest src:dst src:dest src:tgt src:target"
              + " origin:destination origin:dest child:parent von:nach quelle:ziel origen:destino"
              + " start:end tail:head subject:object before:after predecessor:successor"
              + " upstream:downstream");

  private static final int UNMISTAKABLE_ENDS = 13;

  private static final String PARENT = "parent|manager|supervisor|boss|reportsto|broader|hypernym";
  private static final String ID = "id|key|code|uid|uuid|no|nr|number";
  private static final String VERTEX =
      "vertex|vertice|node|name|item|label|title|child|children|commit|hash|sha|package|module|term"
          + "|employee|person|user|player|team|country|city|file|path|folder|document|doc|class"
          + "|category|task|product|page|taxon|tax|unique|emp|entity";
  private static final String SCORE =
      "score|rank|ranking|position|pos|place|value|point|rating|priority|order|level|time"
          + "|timestamp|date|year|age|size|weight|count|price|total";
  private static final String PATH = "path|ltree|lineage|ancestry|hierarchy|breadcrumb|mpath|wbs";

  /** What a column that is named after an end, as valid_from and has_parent are, may be about. */
  private static final String ABOUT =
      "valid|validity|effective|active|period|day|month|at|on|since|range|line|offset|row|col|column"
          + "|min|max|is|has|num|n|depth|amount|qty|quantity|flag|status|created|updated|seq|sort|x|y"
          + "|lat|lon|lng|share|pct|percent|ratio|salary";

  private static final String ATTRIBUTE =
      "type|kind|label|relation|relationship|predicate|note|comment|description|distance|cost"
          + "|length|edge|index|unnamed0|"
          + SCORE;
  private static final String OTHER =
      "from|to|source|target|src|dst|dest|destination|origin|dependency|dependencies|dependent"
          + "|dependson|require|prerequisite|mentor|owner|group|member|of|caller|callee|follower"
          + "|followee|citing|cited|super|sub|ancestor|descendant|dep|need|use|import|include|requirement|pid|ppid";

  /**
   * What R, Spark, DuckDB, Excel and others call columns that have no names: a stem and a number.
   */
  static final Pattern MADE_UP =
      Pattern.compile(
          "(?i)(v|x|var|_?c|col|column|field|f|_|attr|unnamed: |\\.{3}|)[ _.]?(\\d{1,2})_?");

  private static final Pattern NOT_IN_KEY = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern IS_ID = Pattern.compile("(?:unique)?(?:" + ID + ")s?");
  private static final Pattern IS_PARENT = Pattern.compile("(?:" + PARENT + ")s?");
  private static final Pattern IS_VERTEX = words(VERTEX + "|" + ID);
  private static final Pattern IS_SCORE = words(SCORE);
  private static final Pattern IS_ATTRIBUTE = words(ATTRIBUTE);
  private static final Pattern IS_ABOUT = words(ABOUT + "|" + ATTRIBUTE);
  private static final Pattern IS_TALLY =
      Pattern.compile(
          "(?i)(?:num|nb?|number|is|has|total|avg|max|min)[_ ].*|.*[_ ](?:count|total|size|depth|score|weight)");
  private static final Pattern IS_PATH =
      Pattern.compile(".*(?:" + PATH + ")s?(?:name|string|ids?)?");
  private static final Pattern IS_LABEL = Pattern.compile(".*(?:name|label|title|description)s?");
  private static final Pattern IS_KNOWN =
      words(String.join("|", PARENT, ID, VERTEX, ATTRIBUTE, OTHER));
  private static final Pattern ENDS_LIKE_A_COLUMN = Pattern.compile("(?i).+[ _.](id|name|key)");

  public static ColumnName of(String text) {
    String start = text.substring(0, Math.min(text.length(), 200));
    return new ColumnName(text, NOT_IN_KEY.matcher(start.toLowerCase(Locale.ROOT)).replaceAll(""));
  }

  public static List<ColumnName> of(List<String> texts) {
    return texts.stream().map(ColumnName::of).toList();
  }

  public boolean isId() {
    return IS_ID.matcher(key).matches();
  }

  public boolean isVertex() {
    return IS_VERTEX.matcher(key).matches();
  }

  /** Whether it says that its column identifies the rows. */
  public boolean isKey() {
    return (isVertex() || endsInId()) && besideParent() == null;
  }

  /** Whether it is this word, in the singular or the plural. */
  public boolean isCalled(String word) {
    String other = of(word).key;
    return !other.isEmpty()
        && (key.equals(other) || isPluralOf(key, other) || isPluralOf(other, key));
  }

  private static boolean isPluralOf(String plural, String singular) {
    return plural.equals(singular + "s")
        || plural.equals(singular + "es")
        || plural.equals(singular.replaceFirst("y$", "ies"));
  }

  /** Whether it is a usual heading for the values of the property with this name. */
  public boolean suggests(String property) {
    return switch (property) {
      case StoredProperty.LABEL -> key.matches("value|name|nametxt|title|lbl");
      case StoredProperty.ALIAS -> key.matches("value|nametxt|synonyms?|altids?");
      default -> key.equals("value");
    };
  }

  public boolean isScore() {
    return IS_SCORE.matcher(key).matches();
  }

  /** Whether it tells something about an arc, rather than being one of its ends. */
  public boolean isAttribute() {
    return key.isEmpty() || IS_ATTRIBUTE.matcher(key).matches();
  }

  /** Whether it measures or qualifies a thing, as {@code count} and {@code valid} do. */
  public boolean isMeasure() {
    return IS_ABOUT.matcher(key).matches() || IS_TALLY.matcher(text).matches();
  }

  /** Whether two texts are one word with 1 and 2, or with A and B, after it. */
  public static boolean arePair(String first, String second) {
    return first.matches("\\p{L}{3,}+(?:[ _]?1|[ _][Aa])")
        && second.length() == first.length()
        && second.startsWith(first.substring(0, first.length() - 1))
        && second.charAt(second.length() - 1) == first.charAt(first.length() - 1) + 1;
  }

  public boolean isMadeUp() {
    return MADE_UP.matcher(text).matches();
  }

  /** Whether it promises several values in a cell. */
  public boolean isPlural() {
    return key.matches(".*(?:[^su]s|list|children)|dependson")
        && !key.matches(".*(?:alias|address|class)");
  }

  public boolean isPath() {
    return IS_PATH.matcher(key).matches();
  }

  public boolean isLabel() {
    return IS_LABEL.matcher(key).matches();
  }

  /** Whether it ends as the name of an id does: {@code id}, {@code emp_no}, {@code ProductKey}. */
  public boolean endsInId() {
    return isId()
        || text.matches("(?s).*(?:[ _.-](?i:" + ID + ")|\\p{Ll}(?:Id|ID|Key|Code))")
        || (key.endsWith("id") && isKnown());
  }

  /**
   * Whether the word for an end only stands beside a measure: {@code valid_from}, {@code
   * child_count}.
   */
  public boolean qualifies() {
    String parentRest = besideParent();
    return Stream.concat(
            ENDS.stream().flatMap(List::stream).map(this::without), Stream.of(parentRest))
        .anyMatch(rest ->
            rest != null
                && !rest.isEmpty()
                && ColumnName.of(rest).isMeasure()
                && !ColumnName.of(rest).isVertex());
  }

  /** Prefers the exact name to one in another letter case or normal form. */
  public static int indexOf(List<String> header, String name) {
    int exact = header.indexOf(name);
    String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
    for (int i = 0; exact < 0 && i < header.size(); i++) {
      if (Normalizer.normalize(header.get(i).strip(), Normalizer.Form.NFC)
          .equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    return exact;
  }

  /** Whether it is made of words that headers use. */
  public boolean isKnown() {
    return IS_KNOWN.matcher(key).matches()
        || key.matches("(?:full|materialized|tree)?(?:" + PATH + ")")
        || ENDS_LIKE_A_COLUMN.matcher(text).matches();
  }

  /** Whether {@link #sharedAsTail} could find a head to go with it. */
  public boolean mayBeTail() {
    return ENDS.stream().anyMatch(ends -> without(ends.get(0)) != null);
  }

  /** For a column of parents, the rest of its name ("id" of "parent_id"); otherwise null. */
  public @Nullable String besideParent() {
    if (key.equals("ppid")) {
      return "pid";
    }
    Matcher parent = IS_PARENT.matcher(key);
    if (!parent.find()) {
      return null;
    }
    String rest = key.substring(0, parent.start()) + key.substring(parent.end());
    return rest.isEmpty() || ColumnName.of(rest).isKnown() || text.matches(".*[ _.].*")
        ? rest
        : null;
  }

  /**
   * If this and the other name the tail and the head of an arc, the part that they share ("id" of
   * "source_id" and "target_id"); otherwise null.
   */
  public @Nullable String sharedAsTail(ColumnName head, boolean unmistakably) {
    for (List<String> ends : unmistakably ? ENDS.subList(0, UNMISTAKABLE_ENDS) : ENDS) {
      String rest = without(ends.get(0));
      if (rest != null && rest.equals(head.without(ends.get(1)))) {
        return rest;
      }
    }
    return null;
  }

  private @Nullable String without(String word) {
    if (key.startsWith(word)) {
      return key.substring(word.length());
    }
    return key.endsWith(word) ? key.substring(0, key.length() - word.length()) : null;
  }

  /** Matches up to three of the words, run together. */
  private static Pattern words(String words) {
    return Pattern.compile("(?:(?:" + words + ")s?){1,3}");
  }

  private static List<List<String>> pairs(String pairs) {
    return Stream.of(pairs.split(" ", -1)).map(pair -> List.of(pair.split(":", -1))).toList();
  }
}

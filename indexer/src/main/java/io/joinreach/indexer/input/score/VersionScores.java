package io.joinreach.indexer.input.score;

import io.joinreach.core.score.ScoreUnit;
import io.joinreach.core.score.Versions;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.ColumnName;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.DateText;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import io.joinreach.indexer.input.value.ShortYears;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scores that are version numbers. Each distinct spelling is parsed once. */
final class VersionScores implements ScoreColumn.Values {
  /** The word on its own: a conversion is no version, and days since a release are none. */
  private static final Pattern HEADER =
      Pattern.compile(
          "(?:(?:.*[ _.-])?(?i:versions?|semver|ver)|.*\\p{Ll}Version)(?i:[ _]?(?:no|nr|number))?|(?i:release|tag)");

  private static final Pattern DECIMAL = Pattern.compile("\\d++(?:\\.\\d++)?");

  private final Input input;
  private final Names spellings = new Names();
  private final List<BigDecimal> versions = new ArrayList<>();
  private final IntArrayList spellingByRow = new IntArrayList();

  VersionScores(Input input) throws InputException {
    input.refuse(
        "versions", InputOption.DECIMAL_MARK, InputOption.DATE_ORDER, InputOption.FIRST_YEAR);
    this.input = input;
  }

  /** Whether the user, the header or most of the first scores say that a column holds versions. */
  static boolean fit(Table table, int field, Input input) throws InputException {
    if (input.has(InputOption.SCORES)
        || input.has(InputOption.DATE_ORDER)
        || input.has(InputOption.DECIMAL_MARK)) {
      return input.is(InputOption.SCORES, "version");
    }
    List<String> texts =
        table.values(field).stream()
            .map(String::strip)
            .filter(text -> !ScoreText.isMissing(text))
            .toList();
    ColumnName name = ColumnName.of(table.name(field));
    boolean isNamed = HEADER.matcher(name.text()).matches();
    if (texts.isEmpty()
        || (!isNamed && texts.stream().allMatch(text -> text.indexOf('.') < 0))
        || texts.stream().allMatch(text -> DateText.parse(text) != null)) {
      return false;
    }
    boolean allVersions = texts.stream().allMatch(text -> Versions.parse(text) != null);
    if (texts.stream().allMatch(ShortYears::mayHave) && !(isNamed && allVersions)) {
      // 1.2.30 is a version, and 01.02.30 a date; 11.12.13 may be either.
      return allVersions
          && texts.stream().anyMatch(text -> text.matches("\\d\\..*|\\d+\\.\\d\\..*"))
          && texts.stream().noneMatch(text -> text.matches("(?:.*\\.)?0\\d.*"))
          && !name.key().contains("date");
    }
    long onlyVersions =
        texts.stream()
            .filter(text -> ScoreText.isVersion(text) && NumberText.parse(text) == null)
            .count();
    if ((isNamed && (allVersions || onlyVersions > 0))
        || 2 * onlyVersions > texts.size()
        || (allVersions
            && onlyVersions > 0
            && texts.stream().allMatch(text -> text.contains("."))
            && !name.isScore())) {
      return true;
    }
    if (allVersions && !name.isScore()) {
      refuseTwoParts(texts, table.headerLine(), input);
    }
    return false;
  }

  /** A program that prints the number 3.9 so does not print 3.1 as 3.10. */
  private static void refuseTwoParts(List<String> texts, long line, Input input)
      throws InputException {
    Set<String> withOneDigit =
        texts.stream()
            .filter(text -> text.matches("\\d+\\.[2-9]"))
            .map(text -> text.substring(0, text.length() - 1))
            .collect(Collectors.toSet());
    for (String text : texts) {
      if (text.matches("\\d+\\.10")
          && withOneDigit.contains(text.substring(0, text.length() - 2))) {
        throw input.error(
            line,
            "cannot tell whether %s is a number or a version".formatted(Wording.quote(text)),
            "say which with " + input.flags(InputOption.SCORES, List.of("number", "version")));
      }
    }
  }

  @Override
  public void add(Convention.Example score) throws InputException {
    int spelling = spellings.intern(score.text());
    if (spelling == versions.size()) {
      BigDecimal version = Versions.parse(score.text());
      if (version == null) {
        throw input.error(
            score.line(),
            "the score %s is not a version whose place in the order is certain"
                .formatted(Wording.quote(score.text())),
            "write it like 1.10.2 or 2.0.0-rc.1, or leave such rows unranked with "
                + input.flag(InputOption.NULL, score.text()));
      }
      versions.add(version);
    }
    spellingByRow.add(spelling);
  }

  @Override
  public void addNone() {
    spellingByRow.add(Levels.UNRANKED);
  }

  /** Versions that are numbers too, and in the same order either way, stay numbers. */
  @Override
  public Levels levels(BitSet unranked) {
    Levels bySpelling =
        Levels.ofDecimals(versions::get, versions.size(), new BitSet(), ScoreUnit.VERSION);
    if (!input.has(InputOption.SCORES)
        && IntStream.range(0, versions.size())
            .mapToObj(spellings::name)
            .allMatch(DECIMAL.asMatchPredicate())) {
      Decimals numbers = new Decimals();
      IntStream.range(0, versions.size())
          .forEach(spelling -> numbers.add(new BigDecimal(spellings.name(spelling))));
      Levels asNumbers = numbers.levels(new BitSet(), ScoreUnit.NUMBER);
      bySpelling = Arrays.equals(asNumbers.byRow(), bySpelling.byRow()) ? asNumbers : bySpelling;
    }
    if (bySpelling.scores().unit() == ScoreUnit.VERSION) {
      input.note("the scores are versions");
    }
    int[] levels = bySpelling.byRow();
    return new Levels(
        spellingByRow
            .intStream()
            .map(spelling -> spelling < 0 ? Levels.UNRANKED : levels[spelling])
            .toArray(),
        bySpelling.scores());
  }
}

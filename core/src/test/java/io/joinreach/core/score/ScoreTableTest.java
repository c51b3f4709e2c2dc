package io.joinreach.core.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.IndexFileWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreTableTest {
  @TempDir Path folder;

  private IndexFileWriter file;
  private int tables;

  @BeforeEach
  void create() throws IOException {
    file = IndexFileWriter.create(folder.resolve("scores.jri"), IndexFile.FORMAT);
  }

  @AfterEach
  void close() throws IOException {
    file.close();
  }

  private ScoreTable stored(ScoreTable.Content content) {
    var section = file.root().child("table" + tables++);
    content.write(section);
    return ScoreTable.open(section.reader());
  }

  @Test
  void boundsAgreeWithCountingInEveryEncodingAndOrder() {
    Random random = new Random(1);
    for (int bits : new int[] {2, 20, 32, 33, 64}) {
      long[] values =
          random.longs(60).map(value -> value >> (Long.SIZE - bits)).sorted().distinct().toArray();
      List<BigDecimal> scores =
          Arrays.stream(values).mapToObj(value -> BigDecimal.valueOf(value, 2)).toList();
      for (ScoreTable.Content content :
          List.of(
              ScoreTable.fixedPoint(ScoreUnit.NUMBER, values, 2),
              ScoreTable.decimals(ScoreUnit.NUMBER, values.length, scores::get))) {
        assertCounts(stored(content), scores, Comparator.naturalOrder());
        assertCounts(stored(content.reversed()), scores.reversed(), Comparator.reverseOrder());
      }
    }
  }

  private static void assertCounts(
      ScoreTable table, List<BigDecimal> scores, Comparator<BigDecimal> order) {
    for (int level = 0; level < scores.size(); level++) {
      assertThat(new BigDecimal(table.text(level))).isEqualByComparingTo(scores.get(level));
      for (String offset : List.of("-1e-30", "0", "1e-30")) {
        BigDecimal bound = scores.get(level).add(new BigDecimal(offset));
        assertThat(table.levelsAtMost(bound.toString()))
            .isEqualTo(scores.stream().filter(s -> order.compare(s, bound) <= 0).count());
        assertThat(table.levelsBelow(bound.toString()))
            .isEqualTo(scores.stream().filter(s -> order.compare(s, bound) < 0).count());
      }
    }
  }

  @Test
  void consecutiveIntegersTakeNoSpace() {
    ScoreTable table = stored(ScoreTable.positions(50_000_000));
    assertThat(table.text(49_999_999)).isEqualTo("50000000");
    assertThat(file.root().reader().byteSize()).isLessThan(1000);
  }

  @Test
  void hugeExponentsAreComparedWithoutBeingWrittenOut() {
    ScoreTable table = stored(ScoreTable.fixedPoint(ScoreUnit.NUMBER, new long[] {-1, 0, 7}, 0));
    assertThat(table.levelsAtMost("1e999999999")).isEqualTo(3);
    assertThat(table.levelsAtMost("-1e-999999999")).isEqualTo(1);
  }

  @Test
  void aDateAsABoundTiesWithAllOfItsDay() {
    ScoreTable table =
        stored(ScoreTable.fixedPoint(ScoreUnit.TIMESTAMP, new long[] {-1, 0, 863_999, 864_000}, 1));
    assertThat(table.text(0)).isEqualTo("1969-12-31T23:59:59.900Z");
    assertThat(table.levelsBelow("1970-01-01")).isEqualTo(1);
    assertThat(table.levelsAtMost("1970-01-01")).isEqualTo(3);
    assertThat(table.levelsAtMost("1970-01-01 01:00 +01:00")).isEqualTo(2);
  }

  @Test
  void aTimeAtEitherEndOfTheCalendarIsSpelledAsABoundMayBe() {
    List<BigDecimal> times =
        Stream.of("0000-01-01 00:00+01", "9999-12-31 23:59:59Z", "9999-12-31 23:59:59.5-08")
            .map(time -> Objects.requireNonNull(IsoTime.parse(time)).score())
            .toList();
    ScoreTable table = stored(ScoreTable.decimals(ScoreUnit.TIMESTAMP, times.size(), times::get));
    for (int level = 0; level < times.size(); level++) {
      assertThat(table.levelsBelow(table.text(level))).isEqualTo(level);
      assertThat(table.levelsAtMost(table.text(level))).isEqualTo(level + 1);
    }
  }

  @Test
  void aBoundOfTheWrongKindSaysWhatIsWanted() {
    ScoreTable numbers = stored(ScoreTable.positions(3));
    ScoreTable dates = stored(ScoreTable.fixedPoint(ScoreUnit.DATE, new long[] {0}, 0));
    for (String bound : List.of("", "high", "2024-01-01", "1,5", "NaN", "1e9999999999")) {
      assertThatThrownBy(() -> numbers.levelsAtMost(bound))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("scores are numbers");
    }
    assertThatThrownBy(() -> dates.levelsAtMost("2024-02-30"))
        .hasMessageContaining("scores are dates");
    assertThatThrownBy(() -> numbers.levelsAtMost("1".repeat(10_001)))
        .hasMessageContaining("limit");
  }

  @Test
  void aBoundOnSizesCountsAsTheScoresDid() {
    long[] bytes = {1000, 1024, 1_500_000};
    Map<ScoreUnit, List<Integer>> levels =
        Map.of(
            ScoreUnit.SIZE,
            List.of(2, 1, 2, 3, 1),
            ScoreUnit.SIZE_1000,
            List.of(1, 1, 2, 3, 1),
            ScoreUnit.SIZE_1024,
            List.of(2, 2, 2, 3, 1));
    levels.forEach((unit, expected) -> {
      ScoreTable sizes = stored(ScoreTable.fixedPoint(unit, bytes, 0));
      assertThat(List.of("1K", "1 kB", "1KiB", "1.5m", "1e3"))
          .map(sizes::levelsAtMost)
          .isEqualTo(expected);
      assertThatThrownBy(() -> sizes.levelsAtMost("1,5G")).hasMessageContaining("500KiB");
    });
  }

  @Test
  void aBoundOnVersionsIsAVersion() {
    List<BigDecimal> scores = Stream.of("1.9", "1.10.0-rc.1", "1.10").map(Versions::parse).toList();
    ScoreTable versions =
        stored(ScoreTable.decimals(ScoreUnit.VERSION, scores.size(), scores::get));
    assertThat(List.of("1", "1.9.9", "1.10.0-rc.1", "v1.10.0", "2"))
        .map(versions::levelsAtMost)
        .containsExactly(0, 1, 2, 3, 3);
    assertThat(versions.text(1)).isEqualTo("1.10.0-rc.1");
    assertThatThrownBy(() -> versions.levelsAtMost("latest")).hasMessageContaining("versions");
  }
}

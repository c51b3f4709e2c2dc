package io.joinreach.core.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VersionsTest {
  /** A version by its parts; an identifier of its pre-release is a number or a word. */
  private record Version(List<Long> parts, List<Object> preRelease) {
    @Override
    public String toString() {
      return join(parts) + (preRelease.isEmpty() ? "" : "-" + join(preRelease));
    }

    private static String join(List<?> items) {
      return items.stream().map(String::valueOf).collect(Collectors.joining("."));
    }
  }

  /** Precedence as Semantic Versioning 2.0 defines it, step by step. */
  private static int compare(Version a, Version b) {
    for (int i = 0; i < Math.max(a.parts.size(), b.parts.size()); i++) {
      int order =
          Long.compare(
              i < a.parts.size() ? a.parts.get(i) : 0, i < b.parts.size() ? b.parts.get(i) : 0);
      if (order != 0) {
        return order;
      }
    }
    if (a.preRelease.isEmpty() || b.preRelease.isEmpty()) {
      return Boolean.compare(a.preRelease.isEmpty(), b.preRelease.isEmpty());
    }
    for (int i = 0; i < Math.min(a.preRelease.size(), b.preRelease.size()); i++) {
      Object x = a.preRelease.get(i);
      Object y = b.preRelease.get(i);
      if (!x.equals(y)) {
        return x instanceof Long m && y instanceof Long n
            ? m.compareTo(n)
            : x instanceof String s && y instanceof String t
                ? s.compareTo(t)
                : x instanceof Long ? -1 : 1;
      }
    }
    return a.preRelease.size() - b.preRelease.size();
  }

  private static Version random(Random random) {
    List<Long> numbers = List.of(0L, 0L, 1L, 9L, 10L, 20_240_101_000L);
    List<Object> identifiers = List.of(0L, 2L, 11L, "a", "alpha", "beta", "rc", "z");
    return new Version(
        random.ints(3 + random.nextInt(2), 0, numbers.size()).mapToObj(numbers::get).toList(),
        random.ints(random.nextInt(3), 0, identifiers.size()).mapToObj(identifiers::get).toList());
  }

  @Test
  void decimalsAreInTheOrderOfTheirVersionsAndGiveThemBack() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      Version a = random(random);
      Version b =
          random.nextBoolean() ? random(random) : new Version(a.parts, random(random).preRelease);
      BigDecimal score = Versions.parse(a.toString());
      assertThat(Integer.signum(score.compareTo(Versions.parse(b.toString()))))
          .as("%s %s", a, b)
          .isEqualTo(Integer.signum(compare(a, b)));
      assertThat(Versions.parse(Versions.format(score.stripTrailingZeros()))).isEqualTo(score);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "V1.2, 1.2.0",
    "1.02.0.0, 1.2.0",
    "1.0rc10, 1.0.0-rc.10",
    "1.0-SNAPSHOT, 1.0.0-snapshot",
    "0.0.0+7, 0.0.0",
    "4.1.9.Final, 4.1.9"
  })
  void otherSpellingsAreTheSameVersion(String spelling, String plain) {
    assertThat(Versions.format(Versions.parse(spelling))).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1.", "1..2", "1.0.0-SP1", "1.0.post1", "1:2.3-4", "2024-03-04", "1.1.1a"})
  void whatSchemesDisagreeOnIsNoVersion(String text) {
    assertThat(Versions.parse(text)).isNull();
  }
}

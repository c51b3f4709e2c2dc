package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameTableTest extends NamesFixture {
  private static final String[] PIECES = {
    "", "a", "b", "\0", "é", "漢", "😀", "\uFFFD", "https://example.org/a/long/prefix/"
  };

  @Test
  void sortsAndFindsRandomNames() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      List<String> names =
          Stream.generate(() -> randomName(random)).limit((long) round * round).distinct().toList();
      NameTable table = table(names);
      assertThat(IntStream.range(0, table.size()).map(table::idAt).mapToObj(table::name))
          .containsExactlyElementsOf(names.stream().sorted(NameTableTest::byBytes).toList());
      for (int i = 0; i < 50; i++) {
        String name = randomName(random);
        assertThat(table.find(name)).isEqualTo(names.indexOf(name));
      }
    }
  }

  @Test
  void comparesInNfcAndWithCase() {
    NameTable table = table(List.of("caf\u00e9", "?"));
    assertThat(table.find("cafe\u0301")).isZero();
    assertThat(table.find("Caf\u00e9")).isEqualTo(-1);
    assertThat(table.find("\uD83D")).as("half a surrogate pair is no question mark").isEqualTo(-1);
  }

  @Test
  void holdsTheLongestNameAndRefusesALongerOne() {
    String longest = "x".repeat(NameTable.MAX_NAME_BYTES);
    NameTable table = table(List.of(longest, longest.substring(1), "y"));
    assertThat(table.name(0)).isEqualTo(longest);
    assertThat(table.find(longest.substring(1))).isEqualTo(1);
    assertThat(table.near(longest.substring(2) + "y", 3)).hasSizeLessThan(3);
    assertThatIllegalArgumentException().isThrownBy(() -> table(List.of(longest + "x")));
  }

  @Test
  void refusesEqualNames() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> table(List.of("a long name", "b", "a long name")))
        .withMessage("names 0 and 2 are equal");
  }

  @Test
  void suggestsTheLikeliestNamesFirst() {
    NameTable table =
        table(List.of("libssl3-dev", "libssl1", "LibSSL3", "zlib", "python3", "caf\u00e9s"));
    assertThat(table.near("libssl3", 5)).containsExactly("LibSSL3", "libssl1", "libssl3-dev");
    assertThat(table.near("libssl3", 1)).containsExactly("LibSSL3");
    assertThat(table.near("pyhton", 5)).containsExactly("python3");
    assertThat(table.near("cafes", 5)).containsExactly("caf\u00e9s");
    assertThat(table.near("unrelated", 5)).isEmpty();
    assertThat(table(List.of()).near("anything", 5)).isEmpty();
  }

  @Test
  void suggestsANameAfterAnyOneEditAmongManySimilarNames() {
    List<String> names =
        new Random(2).longs(50_000, 1L << 44, 1L << 48).mapToObj(Long::toHexString).toList();
    NameTable table = table(names);
    for (String name : names.subList(0, 10)) {
      for (int at = 0; at + 1 < name.length(); at++) {
        String head = name.substring(0, at);
        List<String> mistakes =
            List.of(
                head + name.substring(at + 1),
                head + "z" + name.substring(at),
                head + "z" + name.substring(at + 1),
                head + name.charAt(at + 1) + name.charAt(at) + name.substring(at + 2));
        assertThat(mistakes).allSatisfy(typed -> assertThat(table.near(typed, 3)).contains(name));
      }
    }
  }

  private static String randomName(Random random) {
    StringBuilder name = new StringBuilder();
    random.ints(random.nextInt(9), 0, PIECES.length).forEach(piece -> name.append(PIECES[piece]));
    return name.toString();
  }

  private static int byBytes(String left, String right) {
    return Arrays.compareUnsigned(left.getBytes(UTF_8), right.getBytes(UTF_8));
  }
}

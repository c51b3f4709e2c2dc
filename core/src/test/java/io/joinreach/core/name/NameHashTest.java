package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameHashTest extends NamesFixture {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 10, 30_000})
  void findsEveryNameAndNoOther(int size) {
    List<String> asked = IntStream.range(0, size + 100).mapToObj(i -> "vertex/" + i).toList();
    try (NameHash hash = new NameHash(table(asked.subList(0, size)))) {
      for (int i = 0; i < asked.size(); i++) {
        assertThat(hash.find(asked.get(i))).isEqualTo(i < size ? i : -1);
      }
    }
  }

  @Test
  void findsANameInAnyNormalFormAndNothingForHalfASurrogatePair() {
    try (NameHash hash = new NameHash(table(List.of("?", "caf\u00e9", "東京")))) {
      assertThat(Stream.of("cafe\u0301", "東京", "\ud800", "").map(hash::find))
          .containsExactly(1, 2, -1, -1);
    }
  }

  @Test
  void anEqualHashIsNoMatch() {
    Map<Integer, String> byHash = new HashMap<>();
    String later = "";
    String earlier = null;
    for (int i = 0; earlier == null; i++) {
      later = "n" + i;
      earlier = byHash.put(NameHash.hash(later.getBytes(UTF_8), 0, later.length()), later);
    }
    try (NameHash one = new NameHash(table(List.of(earlier)));
        NameHash two = new NameHash(table(List.of(earlier, later)))) {
      assertThat(List.of(one.find(later), two.find(later), two.find(earlier)))
          .containsExactly(-1, 1, 0);
    }
  }
}

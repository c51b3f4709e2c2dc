package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.file.CorruptIndexException;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.openhft.chronicle.core.analytics.AnalyticsFacade;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NameMapTest extends NamesFixture {
  static {
    ChronicleFile.silence();
  }

  @TempDir Path scratch;

  /** The sizes give one segment, two and three, which Chronicle splits by different classes. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 100, 20_001, 40_001})
  void findsEveryNameAndNoOtherFromSeveralThreads(int size) {
    try (NameMap map = open(numbered(size))) {
      assertThat(
              IntStream.range(0, size + 100).parallel().map(i -> map.find("name " + i)).toArray())
          .isEqualTo(IntStream.range(0, size + 100).map(i -> i < size ? i : -1).toArray());
    }
  }

  @Test
  void keepsApartNamesWhoseHashesCollide() {
    List<String> colliding = collidingPair();
    try (NameMap both = open(colliding);
        NameMap first = open(colliding.subList(0, 1))) {
      assertThat(colliding.stream().map(both::find)).containsExactly(0, 1);
      assertThat(colliding.stream().map(first::find)).containsExactly(0, -1);
    }
  }

  @Test
  void insertsOneSegmentAfterAnother() {
    int[] keys = IntStream.range(0, 1000).toArray();
    try (ChronicleFile file = ChronicleFile.create(50_000, scratch)) {
      int[] order = file.inSegmentOrder(keys);
      assertThat(order).containsExactlyInAnyOrder(keys);
      assertThat(
              IntStream.of(order)
                  .map(key -> {
                    try (var context = file.map().queryContext(key)) {
                      return context.segmentIndex();
                    }
                  })
                  .toArray())
          .isSorted()
          .contains(0, 1, 2);
    }
  }

  @Test
  void hashesWithXxh64() {
    assertThat(NameMap.firstKey(new byte[0], 0)).isEqualTo((int) 0xEF46DB3751D8E999L);
    assertThat(NameMap.firstKey("abc".getBytes(UTF_8), 3)).isEqualTo((int) 0x44BC2CF5AD770999L);
  }

  @Test
  void comparesInNfc() {
    try (NameMap map = open(List.of("cafe", "caf\u00e9", "?"))) {
      assertThat(map.find("cafe\u0301")).isEqualTo(1);
      assertThat(map.find("\uD83D")).isEqualTo(-1);
    }
  }

  @Test
  void givesTheSameBytesForTheSameNames() {
    assertThat(image(numbered(30_000))).isEqualTo(image(numbered(30_000)));
  }

  @Test
  void reportsNoUsage() {
    NameMap.preload();
    assertThat(AnalyticsFacade.isEnabled()).isFalse();
    assertThatThrownBy(() -> Class.forName("net.openhft.chronicle.analytics.Analytics"))
        .isInstanceOf(ClassNotFoundException.class);
  }

  @Test
  void leavesNoFileAndRemovesThoseOfKilledProcesses() throws IOException {
    Path abandoned = Files.createFile(scratch.resolve("joinreach-names-1.tmp"));
    Path inUse = Files.createFile(scratch.resolve("joinreach-names-2.tmp"));
    Path foreign = Files.createFile(scratch.resolve("other.tmp"));
    Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    try (NameMap map = open(numbered(10))) {
      assertThat(scratch.toFile().listFiles())
          .containsExactlyInAnyOrder(inUse.toFile(), foreign.toFile());
      assertThat(map.find("name 3")).isEqualTo(3);
    }
  }

  @Test
  void namesAnUnusableScratchDirectory() {
    Path missing = scratch.resolve("missing");
    assertThatThrownBy(() -> NameMap.build(source(numbered(1)), missing))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot keep the name map in " + missing);
  }

  @Test
  void refusesAHeaderThatWeDoNotWrite() {
    byte[] good = image(numbered(10));
    String text = new String(good, ISO_8859_1);
    byte[] unfinished = good.clone();
    unfinished[11] |= (byte) 0x80;
    List<byte[]> images =
        List.of(
            text.replace("IntegerMarshaller", "BooleanMarshaller").getBytes(ISO_8859_1),
            text.replace("!type int", "!type Foo").getBytes(ISO_8859_1),
            unfinished,
            Arrays.copyOf(good, 100),
            new byte[0]);
    for (byte[] image : images) {
      SectionWriter out = newSection();
      try (SectionOutput section = out.open("image")) {
        section.write(image, 0, image.length);
      }
      assertThatThrownBy(() -> NameMap.open(out.reader(), table(numbered(10)), scratch))
          .hasCauseInstanceOf(CorruptIndexException.class)
          .hasMessageContaining("header");
    }
  }

  private NameMap open(List<String> names) {
    return NameMap.open(written(names), table(names), scratch);
  }

  private byte[] image(List<String> names) {
    return written(names).bytes("image").toArray(ValueLayout.JAVA_BYTE);
  }

  private SectionReader written(List<String> names) {
    SectionWriter out = newSection();
    try (NameMap.Image image = NameMap.build(source(names), scratch)) {
      image.write(out);
    }
    return out.reader();
  }

  private static List<String> numbered(int size) {
    return IntStream.range(0, size).mapToObj(i -> "name " + i).toList();
  }

  private static List<String> collidingPair() {
    Map<Integer, String> seen = new HashMap<>();
    for (int i = 0; ; i++) {
      String name = "name " + i;
      String earlier = seen.put(NameMap.firstKey(name.getBytes(UTF_8), name.length()), name);
      if (earlier != null) {
        return List.of(earlier, name);
      }
    }
  }
}

package io.joinreach.indexer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Description.PropertySize;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.plan.BuildException;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexedPropertiesTest {
  @TempDir Path folder;

  private static TestJoin ranked(int n) {
    return new TestJoin(n).ranking("size", IntStream.range(0, n).map(v -> n - v).toArray());
  }

  private Path build(TestJoin join) throws IOException {
    Path file = folder.resolve("a.jri");
    join.build(file);
    return file;
  }

  @Test
  void valuesFollowTheirVerticesThroughRenumbering() throws IOException {
    Random random = new Random(1);
    List<List<String>> tags =
        IntStream.range(0, 300)
            .mapToObj(v -> random.ints(random.nextInt(4), 0, 9).mapToObj(t -> "t" + t).toList())
            .toList();
    BitSet listed = new BitSet();
    listed.set(100, 200);
    TestJoin join =
        ranked(300)
            .listing(listed)
            .property("tag", tags::get)
            .property("label", v -> v < 50 ? List.of("L" + v) : List.of());
    try (Index index = Index.openVerified(build(join))) {
      StoredProperty tag = index.property("tag");
      StoredProperty label = index.property("label");
      assertThat(index.vertexCount()).isEqualTo(300);
      assertThat(label.vertexCount()).isEqualTo(50);
      assertThat(tag.valueCount()).isEqualTo(9);
      for (int v = 0; v < 300; v++) {
        int id = index.names().find("v" + v);
        assertThat(tag.valuesOf(id)).isEqualTo(tags.get(v).stream().distinct().toList());
        assertThat(tag.holdsAny(id, code -> code == tag.values().find("t3")))
            .isEqualTo(tags.get(v).contains("t3"));
        assertThat(label.valuesOf(id)).isEqualTo(v < 50 ? List.of("L" + v) : List.of());
      }
    }
  }

  @Test
  void valuesKeepTheirOrderInNfcWithoutRepeatsOrEmptyOnes() {
    Property property =
        Property.builder("p")
            .add(2, "z")
            .add(0, "caf\u00e9")
            .add(2, "")
            .add(2, "cafe\u0301")
            .add(2, "z")
            .build();
    assertThat(property.valuesOf(2)).containsExactly("z", "caf\u00e9");
    assertThat(property.valuesOf(1)).isEmpty();
    assertThat(property.valuesOf(7)).isEmpty();
    assertThat(property.size()).isEqualTo(new PropertySize("p", 2, 2));
  }

  @Test
  void aValueMayBeAsLongAsAName() {
    Property.Builder property = Property.builder("p").add(0, "x".repeat(65_535));
    assertThatThrownBy(() -> property.add(0, "x".repeat(65_536)))
        .hasMessage("a value of p has 65536 bytes, and the limit is 65535");
  }

  @Test
  void aPropertyWithoutValuesCanBeAsked() throws IOException {
    try (Index index = Index.openVerified(build(ranked(3).property("p", v -> List.of())))) {
      assertThat(index.property("p").valuesOf(1)).isEmpty();
      assertThat(index.property("p").values().find("x")).isEqualTo(-1);
    }
  }

  @Test
  void onlyAnIndexWithAPropertyNeedsFormatTwo() throws IOException {
    assertThat(Files.readAllBytes(build(ranked(3)))[Long.BYTES]).isEqualTo((byte) 1);
    assertThat(Files.readAllBytes(build(ranked(3).property("p", v -> List.of("x"))))[Long.BYTES])
        .isEqualTo((byte) 2);
  }

  @Test
  void propertiesAndGraphsShareTheirNames() {
    assertThatThrownBy(() -> build(ranked(3).property("size", v -> List.of("x"))))
        .isInstanceOf(BuildException.class)
        .hasMessageStartingWith("a graph and a property are both called size");
    assertThatThrownBy(
            () -> build(ranked(3).property("p", v -> List.of()).property("p", v -> List.of())))
        .hasMessageStartingWith("two properties are called p");
  }

  @Test
  void aNameThatCouldNotBeShownIsRefused() {
    assertThatThrownBy(() -> build(ranked(3).property("a,b", v -> List.of("x"))))
        .isInstanceOf(BuildException.class)
        .hasMessageContaining("has a comma in its name");
  }
}

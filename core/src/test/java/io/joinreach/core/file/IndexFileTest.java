package io.joinreach.core.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexFileTest {
  @TempDir Path folder;

  @Test
  void readsBackEveryKindOfEntry() throws IOException {
    int[] many = new Random(1).ints(200_003).toArray();
    Path path = folder.resolve("a.jri");
    String version;
    try (IndexFileWriter writer = IndexFileWriter.create(path, IndexFile.FORMAT)) {
      SectionWriter child = writer.root().numbered("parts", 0);
      try (SectionOutput odd = child.open("odd")) {
        odd.write(new byte[] {1, 2, 3}, 0, 3);
      }
      child.ints("many", many);
      child.ints("none", new int[0]);
      child.longs("longs", new long[] {Long.MIN_VALUE, 5});
      child.number("number", -9);
      child.text("text", "żółć\n");
      assertThat(child.reader().ints("many").toArray()).isEqualTo(many);
      version = writer.commit();
    }
    try (IndexFile file = open(path)) {
      assertThat(file.version()).isEqualTo(version).matches("[0-9a-f]{16}");
      assertThat(file.root().numbered("parts")).hasSize(1);
      SectionReader child = file.root().numbered("parts").getFirst();
      assertThat(child.bytes("odd").byteSize()).isEqualTo(3);
      assertThat(child.ints("many").toArray()).isEqualTo(many);
      assertThat(child.ints("many").memory().address() % 64).isZero();
      assertThat(child.ints("none").length()).isZero();
      assertThat(child.longs("longs").get(0)).isEqualTo(Long.MIN_VALUE);
      assertThat(child.number("number")).isEqualTo(-9);
      assertThat(child.text("text")).isEqualTo("żółć\n");
      assertThat(child.has("man")).isFalse();
      assertThatThrownBy(() -> child.ints("text")).hasMessageContaining("parts/0/text is missing");
    }
  }

  @Test
  void theVersionFollowsTheContent() throws IOException {
    assertThat(write("a.jri", 1)).isEqualTo(write("b.jri", 1)).isNotEqualTo(write("c.jri", 2));
    assertThat(folder.resolve("a.jri")).hasSameBinaryContentAs(folder.resolve("b.jri"));
  }

  @Test
  void everyFlippedBitIsRefusedAsDamage() throws IOException {
    write("good.jri", 1);
    byte[] good = Files.readAllBytes(folder.resolve("good.jri"));
    for (int bit = 0; bit < good.length * Byte.SIZE; bit++) {
      byte[] bad = good.clone();
      bad[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
      assertRefused(bad, CorruptIndexException.class, "bad.jri: ");
    }
  }

  @Test
  void everyCutAndAnyTailIsRefused() throws IOException {
    write("good.jri", 1);
    byte[] good = Files.readAllBytes(folder.resolve("good.jri"));
    for (int length = 0; length < good.length + 70; length++) {
      if (length != good.length) {
        assertRefused(Arrays.copyOf(good, length), CorruptIndexException.class, "joinreach index");
      }
    }
  }

  @Test
  void otherFormatsAreTooNewOrTooOld() throws IOException {
    write("good.jri", 1);
    byte[] bytes = Files.readAllBytes(folder.resolve("good.jri"));
    IndexFile.header(IndexFile.FORMAT + 1).get(bytes, 0, 64);
    assertRefused(bytes, IndexTooNewException.class, "upgrade joinreach");
    IndexFile.header(0).get(bytes, 0, 64);
    assertRefused(bytes, IndexTooOldException.class, "has format 0");
  }

  @Test
  void aDamagedSectionIsNotHandedOutEvenWithoutAFullCheck() throws IOException {
    write("a.jri", 1);
    Path path = folder.resolve("a.jri");
    byte[] bytes = Files.readAllBytes(path);
    bytes[64] ^= 1;
    Files.write(path, bytes);
    try (IndexFile file = open(path)) {
      assertThatThrownBy(() -> file.root().ints("values"))
          .isInstanceOf(UncheckedIOException.class)
          .hasCauseInstanceOf(CorruptIndexException.class)
          .hasMessageContaining("values has checksum");
    }
  }

  @Test
  void aFileCutAfterOpeningFailsItsCheckInsteadOfCrashing() throws IOException {
    write("a.jri", 1);
    Path path = folder.resolve("a.jri");
    try (IndexFile file = open(path);
        FileChannel cutter = FileChannel.open(path, StandardOpenOption.WRITE)) {
      cutter.truncate(10);
      assertThatThrownBy(file::verifyAll).hasMessageContaining("cut short");
    }
  }

  @Test
  @Tag("external")
  void aSectionMayExceedTwoGibibytes() throws IOException {
    int[] block = new int[1 << 20];
    int blocks = 520;
    Path path = folder.resolve("large.jri");
    try (IndexFileWriter writer = IndexFileWriter.create(path, IndexFile.FORMAT)) {
      try (SectionOutput out = writer.root().open("large")) {
        for (int i = 0; i < blocks; i++) {
          block[block.length - 1] = i;
          out.write(block, 0, block.length);
        }
      }
      writer.root().ints("after", new int[] {42});
      writer.commit();
    }
    try (IndexFile file = open(path)) {
      Ints large = file.root().ints("large");
      assertThat(large.memory().byteSize()).isGreaterThan(1L << 31);
      assertThat(large.get(large.length() - 1)).isEqualTo(blocks - 1);
      assertThat(file.root().ints("after").get(0)).isEqualTo(42);
    }
  }

  private String write(String name, int value) throws IOException {
    try (IndexFileWriter writer = IndexFileWriter.create(folder.resolve(name), IndexFile.FORMAT)) {
      writer.root().ints("values", new int[] {value, 7, 7});
      writer.root().text("text", "x");
      return writer.commit();
    }
  }

  private void assertRefused(byte[] bytes, Class<?> kind, String words) throws IOException {
    Path path = Files.write(folder.resolve("bad.jri"), bytes);
    assertThatThrownBy(
            () -> {
              try (IndexFile file = open(path)) {
                file.verifyAll();
              }
            })
        .isInstanceOf(kind)
        .hasMessageContaining(words);
  }

  private static IndexFile open(Path path) throws IOException {
    return IndexFile.open(FileChannel.open(path), path.toString());
  }
}

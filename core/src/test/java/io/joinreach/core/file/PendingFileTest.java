package io.joinreach.core.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingFileTest {
  @TempDir Path folder;

  /** Another process that starts to write the given file, says so, and then waits. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) throws IOException {
      try (PendingFile file = PendingFile.beside(Path.of(arguments[0]))) {
        put(file, "half");
        System.out.println("writing");
        System.exit(System.in.read());
      }
    }
  }

  @Test
  void withoutACommitTheOldFileStaysAndNothingElse() throws IOException {
    Path path = Files.writeString(folder.resolve("out"), "old");
    try (PendingFile file = PendingFile.beside(path)) {
      put(file, "new");
    }
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void aCommitWritesThroughALinkAndKeepsPermissions() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    replace(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }

  @Test
  void aPrivateFileIsPrivateWhileItIsBeingReplaced() throws IOException {
    Path path = Files.writeString(folder.resolve("out"), "old");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    try (PendingFile file = PendingFile.beside(path);
        Stream<Path> files = Files.list(folder)) {
      put(file, "secret");
      assertThat(files.toList())
          .hasSize(2)
          .allSatisfy(each ->
              assertThat(Files.getPosixFilePermissions(each))
                  .isEqualTo(PosixFilePermissions.fromString("rw-------")));
    }
  }

  @Test
  void aKilledWriterLeavesTheOldFileAndIsTidiedUpAfterButALiveOneIsNot() throws Exception {
    Path path = Files.writeString(folder.resolve("out"), "old");
    Process writer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                path.toString())
            .start();
    try {
      assertThat(writer.inputReader(UTF_8).readLine()).isEqualTo("writing");
      replace(folder.resolve("other"), "x");
      assertThat(folder.toFile().list()).hasSize(3);
    } finally {
      writer.toHandle().destroyForcibly();
      writer.waitFor();
    }
    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(3);
    replace(folder.resolve("other"), "y");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out", "other");
  }

  @Test
  void aLeftoverThatCannotBeOpenedDoesNotKeepTheOthers() throws IOException {
    for (int i = 0; i < 32; i += 2) {
      Files.createDirectory(folder.resolve(".joinreach-%016x.tmp".formatted(i)));
      Files.writeString(folder.resolve(".joinreach-%016x.tmp".formatted(i + 1)), "half");
    }
    replace(folder.resolve("out"), "x");
    assertThat(folder.toFile().listFiles(File::isFile))
        .extracting(File::getName)
        .containsExactly("out");
  }

  @Test
  void aFolderOrAMissingFolderIsRefusedWithARemedy() {
    assertThatThrownBy(() -> replace(folder, "x")).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> replace(folder.resolve("missing/out"), "x"))
        .hasMessageContainingAll("missing/out", "create the folder");
  }

  private static void replace(Path path, String content) throws IOException {
    try (PendingFile file = PendingFile.beside(path)) {
      put(file, content);
      file.commit();
    }
  }

  private static void put(PendingFile file, String content) throws IOException {
    file.channel().write(ByteBuffer.wrap(content.getBytes(UTF_8)));
  }
}

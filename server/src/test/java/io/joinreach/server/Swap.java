package io.joinreach.server;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;

/**
 * The ways in which operators replace an index. Each works on a folder laid out as Kubernetes does:
 * {@code a.jri -> ..data/a.jri}, and {@code ..data} a link to the current subfolder.
 */
enum Swap {
  RENAME,
  COPY_OVER,
  SLOW_COPY,
  COPY_KEEPING_TIME,
  TRUNCATE_THEN_COPY,
  ROLLBACK_TO_OLDER_FILE,
  DATA_LINK;

  static Path layOut(Path folder, Sample first) throws IOException {
    relink(folder, first);
    Files.createSymbolicLink(folder.resolve("a.jri"), Path.of("..data/a.jri"));
    return folder;
  }

  void apply(Path folder, Sample next) throws IOException, InterruptedException {
    Path file = folder.resolve("a.jri").toRealPath();
    Path beside = file.resolveSibling("a.tmp");
    byte[] bytes = next.bytes();
    switch (this) {
      case RENAME -> Files.move(next.writeTo(beside), file, ATOMIC_MOVE);
      case COPY_OVER -> next.writeTo(file);
      case SLOW_COPY -> {
        try (OutputStream out = Files.newOutputStream(file)) {
          for (int at = 0, step = bytes.length / 4 + 1; at < bytes.length; at += step) {
            out.write(bytes, at, Math.min(step, bytes.length - at));
            Thread.sleep(12);
          }
        }
      }
      case COPY_KEEPING_TIME -> {
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(next.writeTo(file), time);
      }
      case TRUNCATE_THEN_COPY -> {
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        Thread.sleep(30);
        next.writeTo(file);
      }
      case ROLLBACK_TO_OLDER_FILE ->
          Files.move(
              Files.setLastModifiedTime(next.writeTo(beside), FileTime.fromMillis(1000)),
              file,
              ATOMIC_MOVE);
      case DATA_LINK -> {
        relink(folder, next);
        Files.delete(file);
        Files.delete(file.getParent());
      }
    }
  }

  private static void relink(Path folder, Sample sample) throws IOException {
    Path data = Files.createTempDirectory(folder, "..version");
    sample.writeTo(data.resolve("a.jri"));
    Path link = Files.createSymbolicLink(folder.resolve("..data_tmp"), data.getFileName());
    Files.move(link, folder.resolve("..data"), ATOMIC_MOVE);
  }
}

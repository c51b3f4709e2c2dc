package io.joinreach.core.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What can be known of a file without reading it. Links are followed, so a swap of one shows as a
 * new identity. Stamps are only compared for equality: a rollback to an older file is a change.
 *
 * @param identity the device and inode, where the file system has them
 * @param attributes the size and the times; the change time catches a copy that keeps the others
 */
public record Stamp(Path file, @Nullable Object identity, Map<String, Object> attributes) {
  /** Returns the stamp of a regular file, or null if there is none at that path. */
  public static @Nullable Stamp of(Path file) throws IOException {
    try {
      BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
      if (!basic.isRegularFile()) {
        return null;
      }
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      String wanted = unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime";
      return new Stamp(file, basic.fileKey(), Files.readAttributes(file, wanted));
    } catch (NoSuchFileException _) {
      return null;
    }
  }

  /** Stands for a file that may exist but cannot be looked at. Loading it reports the cause. */
  public static Stamp unreadable(Path file) {
    return new Stamp(file, null, Map.of());
  }

  /** Whether this is the file of {@code earlier}, written to since: a copy is under way. */
  public boolean isRewriteOf(Stamp earlier) {
    return Objects.equals(identity, earlier.identity) && !equals(earlier);
  }
}

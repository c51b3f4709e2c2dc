package io.joinreach.core.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Copies an index to where nobody can write to it. A mapped file that is overwritten changes its
 * answers, and one that is cut short crashes the JVM.
 *
 * <p>The copy is unlinked before its first byte is written, so it vanishes with the process.
 */
public final class PrivateCopy {
  /** Short transfers let an interrupt through. */
  private static final long TRANSFER_BYTES = 1 << 20;

  private PrivateCopy() {}

  /**
   * Returns the copy of {@code source}, which is {@code file} opened for reading.
   *
   * @param otherRemedies what the user can do, short of making room, if there can be no copy
   */
  public static FileChannel of(FileChannel source, Path file, Path scratch, String otherRemedies)
      throws IOException {
    long size = source.size();
    try {
      // Filling the disk only to fail would harm whatever else writes there.
      long free = scratch.toFile().getUsableSpace();
      if (free < size && Files.isDirectory(scratch)) {
        throw new IOException("it needs %d bytes and %d are free".formatted(size, free));
      }
      Path path = Files.createTempFile(scratch, "joinreach-index-", ".tmp");
      FileChannel copy = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
      try {
        transfer(source, size, copy);
        return copy;
      } catch (IOException | RuntimeException e) {
        copy.close();
        throw e;
      }
    } catch (IOException e) {
      throw new IOException(
          "%s: cannot copy the index to %s: %s\n  make room there, %s"
              .formatted(file, scratch, Causes.of(e), otherRemedies),
          e);
    }
  }

  /** A source that shrinks meanwhile leaves a short copy, which then fails verification. */
  private static void transfer(FileChannel source, long size, FileChannel copy) throws IOException {
    long done = 0;
    while (done < size) {
      long moved = source.transferTo(done, Math.min(TRANSFER_BYTES, size - done), copy);
      if (moved == 0) {
        return;
      }
      done += moved;
    }
  }
}

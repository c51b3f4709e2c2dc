package io.joinreach.core.file;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;

/**
 * Tells whether an index file that is mapped in place has been written to. What was read from the
 * mapping before a check that passes is of the version that was opened, because a write changes a
 * file's time before its bytes. Safe to share between threads; it takes no lock, and no interrupt
 * closes it.
 *
 * <p>A rename over the file is no change, since the mapping keeps the old one. Nor is a new mode or
 * link, so this is not a {@link Stamp}. The footer, which holds the version, catches a copy that
 * keeps the size and the time, and one to a file that has been renamed away.
 */
public final class OverwriteGuard implements Closeable {
  private final Path path;
  private final RandomAccessFile file;
  private final BasicFileAttributes opened;
  private final long size;
  private final Arena arena = Arena.ofShared();
  private final MemorySegment footer;
  private final byte[] openedFooter;
  private volatile boolean changed;

  private OverwriteGuard(Path path, RandomAccessFile file) throws IOException {
    this.path = path;
    this.file = file;
    opened = Files.readAttributes(path, BasicFileAttributes.class);
    size = file.length();
    openedFooter = new byte[(int) Math.min(size, IndexFile.FOOTER_BYTES)];
    long start = size - openedFooter.length;
    file.seek(start);
    file.readFully(openedFooter);
    footer =
        file.getChannel().map(FileChannel.MapMode.READ_ONLY, start, openedFooter.length, arena);
  }

  /** Starts to watch a file. Do so before the index reads any of it. */
  public static OverwriteGuard of(Path path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "r");
    try {
      return new OverwriteGuard(path, file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Throws {@link UncheckedIOException}, now and from now on, if the file has been written to. */
  public void check() {
    if (changed || !isAsOpened()) {
      changed = true;
      throw new UncheckedIOException(
          new IOException(
              path
                  + ": the file changed while it was being read\n"
                  + "  open it again; replace an index by renaming, as mv and joinreach index do"));
    }
  }

  /** The length comes first, since reading a mapping past the end of its file is a fault. */
  private boolean isAsOpened() {
    try {
      return file.length() == size
          && hasItsTime()
          && Arrays.equals(footer.toArray(JAVA_BYTE), openedFooter);
    } catch (IOException | InternalError _) {
      return false;
    }
  }

  /** Java reads times only by path, so a file that has left its path is taken at its footer. */
  private boolean hasItsTime() {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      return !Objects.equals(now.fileKey(), opened.fileKey())
          || now.lastModifiedTime().equals(opened.lastModifiedTime());
    } catch (IOException _) {
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      arena.close();
    }
  }
}

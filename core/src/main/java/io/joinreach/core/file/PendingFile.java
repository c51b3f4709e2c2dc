package io.joinreach.core.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written beside its destination and then renamed over it, so that the destination
 * is always whole: the old content or the new.
 *
 * <p>The writer locks its temporary file. One that nobody has locked was left by a killed process,
 * and the next writer in that folder removes it.
 */
public final class PendingFile implements AutoCloseable {
  private static final Pattern TEMPORARY = Pattern.compile("\\.joinreach-[0-9a-f]{16}\\.tmp");

  /** This process must not open its own files twice: closing either channel drops the lock. */
  private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

  private final Path destination;
  private final Path temporary;
  private final FileChannel channel;

  private PendingFile(Path destination, Path temporary, FileChannel channel) {
    this.destination = destination;
    this.temporary = temporary;
    this.channel = channel;
  }

  /** Starts to replace {@code destination} or, if that is a link, the file that it points to. */
  public static PendingFile beside(Path destination) throws IOException {
    boolean exists = Files.exists(destination);
    if (exists && !Files.isRegularFile(destination)) {
      String kind = Files.isDirectory(destination) ? "a folder" : "not an ordinary file";
      throw new IOException(destination + ": is " + kind + "\n  name a file to write");
    }
    try {
      Path target = exists ? destination.toRealPath() : destination.toAbsolutePath();
      Path folder = Objects.requireNonNull(target.getParent()).toRealPath();
      removeAbandoned(folder);
      String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
      Path temporary = folder.resolve(".joinreach-" + unique + ".tmp");
      OURS.add(temporary);
      FileChannel channel = create(temporary, permissionsOf(target));
      temporary.toFile().deleteOnExit();
      lock(channel);
      return new PendingFile(target, temporary, channel);
    } catch (IOException e) {
      throw cannotWrite(destination, e);
    }
  }

  Path folder() {
    return Objects.requireNonNull(temporary.getParent());
  }

  public FileChannel channel() {
    return channel;
  }

  /** Syncs the content and renames it into place, with the permissions of the file it replaces. */
  public void commit() throws IOException {
    try {
      channel.force(true);
      Set<PosixFilePermission> old = permissionsOf(destination);
      if (old != null) {
        Files.setPosixFilePermissions(temporary, old);
      }
      Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw cannotWrite(destination, e);
    }
    try (FileChannel folder = FileChannel.open(folder(), READ)) {
      folder.force(true);
    } catch (IOException e) {
      // Not every file system syncs folders. The rename has happened all the same.
    }
  }

  /** Discards the content, unless it was committed. */
  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(temporary);
    } finally {
      OURS.remove(temporary);
    }
  }

  /** Words a failure to write {@code destination} for the user. */
  public static IOException cannotWrite(Path destination, IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "its folder does not exist\n  create the folder";
          case AccessDeniedException _ -> "permission denied\n  choose a folder that you can write";
          case FileSystemException e -> e.getReason() + "\n  choose another place";
          default -> cause.getMessage() + "\n  free some space, or choose another place";
        };
    return new IOException(destination + ": cannot be written: " + reason, cause);
  }

  /** Null if there is no such file, or its file system has no permissions. */
  private static @Nullable Set<PosixFilePermission> permissionsOf(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return view != null && Files.exists(file) ? view.readAttributes().permissions() : null;
  }

  /** Whoever may not read the old content must not read the new while it is being written. */
  private static FileChannel create(Path temporary, @Nullable Set<PosixFilePermission> old)
      throws IOException {
    Set<OpenOption> options = Set.of(CREATE_NEW, READ, WRITE);
    if (old == null) {
      return FileChannel.open(temporary, options);
    }
    Set<PosixFilePermission> permissions = EnumSet.of(PosixFilePermission.OWNER_WRITE);
    permissions.addAll(old);
    return FileChannel.open(temporary, options, PosixFilePermissions.asFileAttribute(permissions));
  }

  private static void lock(FileChannel channel) {
    try {
      channel.lock();
    } catch (IOException e) {
      // Where locks do not work, no other writer can take one and think this file abandoned.
    }
  }

  private static void removeAbandoned(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".joinreach-*")) {
      for (Path file : files) {
        if (TEMPORARY.matcher(String.valueOf(file.getFileName())).matches()
            && !OURS.contains(file)) {
          removeIfUnlocked(file);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // Tidying is a courtesy. If the folder is unusable, the write itself says so.
    }
  }

  private static synchronized void removeIfUnlocked(Path file) {
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      // An empty file may be one whose writer has not yet taken its lock.
      if (channel.size() > 0 && channel.tryLock() != null) {
        Files.delete(file);
      }
    } catch (IOException e) {
      // It is another user's, or has just been renamed. The rest can still be removed.
    }
  }
}

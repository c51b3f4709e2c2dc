package io.joinreach.server.catalog;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A folder that the operator named, and the index files that it last listed. For one thread. */
final class Folder {
  /** What one look at the folder itself shows. */
  enum Change {
    NONE,
    /** Something in it was added, removed or renamed. */
    ENTRIES,
    /** Another folder, or none, is at its path. */
    IDENTITY
  }

  private final Path path;
  private Set<Path> files = Set.of();
  private @Nullable BasicFileAttributes seen;
  private @Nullable String problem;

  Folder(Path path) {
    this.path = path;
  }

  Path path() {
    return path;
  }

  Set<Path> files() {
    return files;
  }

  /** Why the last listing failed, if it did. */
  @Nullable String problem() {
    return problem;
  }

  /** The change since the last look. */
  Change look() {
    BasicFileAttributes before = seen;
    try {
      seen = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (IOException _) {
      seen = null;
      return before == null ? Change.NONE : Change.IDENTITY;
    }
    if (before == null || !Objects.equals(before.fileKey(), seen.fileKey())) {
      return Change.IDENTITY;
    }
    return before.lastModifiedTime().equals(seen.lastModifiedTime()) ? Change.NONE : Change.ENTRIES;
  }

  /** A folder that fails to list, as on a network hiccup, keeps the files that it last had. */
  void list() {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(path, Folder::isIndexFile)) {
      Set<Path> listing = new HashSet<>();
      entries.forEach(listing::add);
      files = listing;
      problem = null;
    } catch (NoSuchFileException _) {
      files = Set.of();
      problem = path + ": the folder is gone";
    } catch (IOException | DirectoryIteratorException e) {
      problem = path + ": cannot list the folder: " + e;
    }
  }

  private static boolean isIndexFile(Path entry) {
    String name = String.valueOf(entry.getFileName());
    return name.endsWith(Sources.SUFFIX) && !name.startsWith(".");
  }
}

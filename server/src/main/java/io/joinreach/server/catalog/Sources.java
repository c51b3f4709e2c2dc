package io.joinreach.server.catalog;

import io.joinreach.core.file.Stamp;
import io.joinreach.server.telemetry.Log;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files and folders that the operator named, and the index files in them. For one thread. */
final class Sources {
  private static final String SUFFIX = ".jri";

  private final List<Path> files = new ArrayList<>();
  private final List<Path> folders = new ArrayList<>();
  private final Map<Path, List<Path>> lastListings = new HashMap<>();
  private final Log log;
  private Set<String> reported = Set.of();

  /**
   * @throws IOException if a path does not exist, or two files have one name
   */
  Sources(List<Path> paths, Log log) throws IOException {
    this.log = log;
    for (Path path : paths) {
      if (Files.isDirectory(path)) {
        folders.add(path);
      } else if (Files.isRegularFile(path)) {
        files.add(path);
      } else {
        throw new IOException(
            path + ": no such file or folder\n  give an index file, or a folder of them");
      }
    }
    Set<String> problems = new HashSet<>();
    scan(problems);
    if (!problems.isEmpty()) {
      throw new IOException(problems.iterator().next());
    }
  }

  /** The names of the indexes that were given as files. */
  List<String> namedFiles() {
    return files.stream().map(Sources::indexName).toList();
  }

  /** The index files that exist now, by name. A problem is logged when it first appears. */
  SortedMap<String, Stamp> scan() {
    Set<String> problems = new HashSet<>();
    SortedMap<String, Stamp> found = scan(problems);
    for (String problem : problems) {
      if (!reported.contains(problem)) {
        log.warn("cannot serve all sources", "error", problem);
      }
    }
    reported = problems;
    return found;
  }

  private SortedMap<String, Stamp> scan(Set<String> problems) {
    List<Path> candidates = new ArrayList<>(files);
    for (Path folder : folders) {
      candidates.addAll(list(folder, problems));
    }
    SortedMap<String, Stamp> found = new TreeMap<>();
    for (Path file : candidates) {
      Stamp stamp;
      try {
        stamp = Stamp.of(file);
      } catch (IOException _) {
        stamp = Stamp.unreadable(file);
      }
      Stamp first = stamp == null ? null : found.putIfAbsent(indexName(file), stamp);
      if (first != null && !isSamePath(first.file(), file)) {
        problems.add(
            "%s and %s would both be the index '%s'\n  rename one of them"
                .formatted(first.file(), file, indexName(file)));
      }
    }
    return found;
  }

  /** A folder that fails to list, as on a network hiccup, keeps the files that it last had. */
  private List<Path> list(Path folder, Set<String> problems) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "[!.]*" + SUFFIX)) {
      List<Path> listing = new ArrayList<>();
      entries.forEach(listing::add);
      lastListings.put(folder, listing);
    } catch (NoSuchFileException _) {
      problems.add(folder + ": the folder is gone");
      lastListings.remove(folder);
    } catch (IOException | DirectoryIteratorException e) {
      problems.add(folder + ": cannot list the folder: " + e);
    }
    return lastListings.getOrDefault(folder, List.of());
  }

  private static boolean isSamePath(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private static String indexName(Path file) {
    String name = Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFC);
    return name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name;
  }
}

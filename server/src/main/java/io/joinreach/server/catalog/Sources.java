package io.joinreach.server.catalog;

import io.joinreach.core.file.Stamp;
import io.joinreach.server.telemetry.Log;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The files and folders that the operator named, the index files in them, and which of those are
 * worth a look. For one thread.
 *
 * <p>Looking at thousands of files in every poll would keep a core busy. So a poll gets the files
 * of which there is a notification, those of a folder that changed without one, and the next few of
 * a sweep through all, which finds what nothing announced.
 */
final class Sources implements AutoCloseable {
  static final String SUFFIX = ".jri";

  private final List<Path> files = new ArrayList<>();
  private final List<Folder> folders = new ArrayList<>();
  private final int sweepLength;
  private final Log log;
  private final Notifications notifications;

  /** The paths that give each name. The first that is a file is the index. */
  private final NavigableMap<String, List<Path>> paths = new TreeMap<>();

  private final Map<String, String> clashes = new HashMap<>();

  /** The names for the next poll. */
  private final NavigableSet<String> pending = new TreeSet<>();

  /** The last name that the sweep gave, or empty when it is to begin again. */
  private String sweptTo = "";

  /**
   * @param sweepLength how many files each poll gets unasked
   * @throws IOException if a path does not exist, or two files have one name
   */
  Sources(List<Path> sources, int sweepLength, Log log) throws IOException {
    this.sweepLength = sweepLength;
    this.log = log;
    for (Path path : sources) {
      if (Files.isDirectory(path)) {
        folders.add(new Folder(path));
      } else if (Files.isRegularFile(path)) {
        files.add(path);
      } else {
        throw new IOException(
            path + ": no such file or folder\n  give an index file, or a folder of them");
      }
    }
    files.forEach(this::add);
    for (Folder folder : folders) {
      folder.look();
      folder.list();
      if (folder.problem() != null) {
        throw new IOException(folder.problem());
      }
      folder.files().forEach(this::add);
    }
    for (String name : paths.keySet()) {
      String clash = clashOver(name);
      if (clash != null) {
        throw new IOException(clash);
      }
    }
    notifications = new Notifications(log);
  }

  /** The names of the indexes that were given as files. */
  List<String> namedFiles() {
    return files.stream().map(Sources::indexName).toList();
  }

  /** Lists every folder again, and returns all the names that may be indexes. */
  NavigableSet<String> listAll() {
    folders.forEach(this::relist);
    return new TreeSet<>(paths.navigableKeySet());
  }

  /** The names that one poll should look at. */
  NavigableSet<String> due() {
    // A change that a look shows has been notified by the time that the news is taken, if ever.
    List<Folder.Change> changes = folders.stream().map(Folder::look).toList();
    Set<Path> notified = notifications.take();
    boolean sweepBegins = sweepLength > 0 && sweptTo.isEmpty();
    for (int i = 0; i < folders.size(); i++) {
      Folder folder = folders.get(i);
      Folder.Change change = changes.get(i);
      boolean heard = notified.contains(folder.path());
      if (heard || change != Folder.Change.NONE || sweepBegins || folder.problem() != null) {
        relist(folder);
      }
      if (change == Folder.Change.IDENTITY || (change == Folder.Change.ENTRIES && !heard)) {
        folder.files().forEach(file -> pending.add(indexName(file)));
      }
    }
    folders.forEach(folder -> notified.remove(folder.path()));
    notified.forEach(file -> pending.add(indexName(file)));
    sweep();
    NavigableSet<String> names = new TreeSet<>(pending);
    pending.clear();
    return names;
  }

  /** The file of an index as it is now, or null if there is none. A clash is logged when new. */
  @Nullable Stamp stamp(String name) {
    String clash = clashOver(name);
    if (clash == null) {
      clashes.remove(name);
    } else if (!clash.equals(clashes.put(name, clash))) {
      report(clash);
    }
    List<Stamp> stamps = stamps(name);
    return stamps.isEmpty() ? null : stamps.getFirst();
  }

  /** Asks to be notified of changes to an index, wherever its links lead now. */
  void follow(String name) {
    paths.getOrDefault(name, List.of()).forEach(notifications::followFile);
  }

  @Override
  public void close() throws IOException {
    notifications.close();
  }

  private void sweep() {
    String name = paths.higherKey(sweptTo);
    for (int taken = 0; name != null && taken < sweepLength; taken++) {
      pending.add(name);
      sweptTo = name;
      name = paths.higherKey(name);
    }
    if (name == null) {
      sweptTo = "";
    }
  }

  private void relist(Folder folder) {
    Set<Path> before = folder.files();
    String knownProblem = folder.problem();
    notifications.followFolder(folder.path());
    folder.list();
    if (folder.problem() != null && !folder.problem().equals(knownProblem)) {
      report(folder.problem());
    }
    for (Path file : folder.files()) {
      if (!before.contains(file)) {
        pending.add(add(file));
      }
    }
    for (Path file : before) {
      if (!folder.files().contains(file)) {
        pending.add(remove(file));
      }
    }
  }

  private String add(Path file) {
    String name = indexName(file);
    paths.computeIfAbsent(name, _ -> new ArrayList<>(1)).add(file);
    return name;
  }

  private String remove(Path file) {
    String name = indexName(file);
    List<Path> others = Objects.requireNonNull(paths.get(name));
    others.remove(file);
    if (!others.contains(file)) {
      notifications.forget(file);
    }
    if (others.isEmpty()) {
      paths.remove(name);
    }
    return name;
  }

  private List<Stamp> stamps(String name) {
    List<Stamp> stamps = new ArrayList<>(1);
    for (Path file : paths.getOrDefault(name, List.of())) {
      try {
        Stamp stamp = Stamp.of(file);
        if (stamp != null) {
          stamps.add(stamp);
        }
      } catch (IOException _) {
        stamps.add(Stamp.unreadable(file));
      }
    }
    return stamps;
  }

  private @Nullable String clashOver(String name) {
    List<Stamp> stamps = paths.getOrDefault(name, List.of()).size() > 1 ? stamps(name) : List.of();
    for (Stamp other : stamps) {
      Path first = stamps.getFirst().file();
      if (!isSamePath(first, other.file())) {
        return "%s and %s would both be the index '%s'\n  rename one of them"
            .formatted(first, other.file(), name);
      }
    }
    return null;
  }

  private void report(String problem) {
    log.warn("cannot serve all sources", "error", problem);
  }

  private static boolean isSamePath(Path one, Path other) {
    return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private static String indexName(Path file) {
    String name = Normalizer.normalize(String.valueOf(file.getFileName()), Normalizer.Form.NFC);
    return name.endsWith(SUFFIX) ? name.substring(0, name.length() - SUFFIX.length()) : name;
  }
}

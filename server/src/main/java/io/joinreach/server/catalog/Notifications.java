package io.joinreach.server.catalog;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import io.joinreach.core.file.Causes;
import io.joinreach.server.telemetry.Log;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hears from the system which of the followed paths may have changed. A file is followed along its
 * whole {@link Route}, so the swap of a link higher up counts. These are only hints: a network file
 * system gives none for another machine's writes. For one thread.
 */
final class Notifications implements AutoCloseable {
  /** Stands for every entry of a folder. No entry has this name. */
  private static final Path ANY_ENTRY = Path.of("");

  /** A folder that is watched, and the followed paths that depend on each of its entries. */
  private record Watch(Object identity, WatchKey key, Map<Path, Set<Path>> dependants) {}

  private record Interest(Watch watch, Path entry) {}

  private final Log log;
  private final Map<Object, Watch> byIdentity = new HashMap<>();
  private final Map<WatchKey, Watch> byKey = new HashMap<>();
  private final Map<Path, List<Interest>> interests = new HashMap<>();
  private @Nullable WatchService service;
  private boolean warned;

  Notifications(Log log) {
    this.log = log;
    try {
      service = FileSystems.getDefault().newWatchService();
    } catch (IOException e) {
      warn(e);
    }
  }

  /** Follows a file by the route that it has now. */
  void followFile(Path file) {
    List<Interest> route = new ArrayList<>();
    for (Path entry : Route.to(file)) {
      Path folder = entry.getParent();
      Watch watch = folder == null ? null : watch(folder);
      if (watch != null) {
        route.add(new Interest(watch, Objects.requireNonNull(entry.getFileName())));
      }
    }
    follow(file, route);
  }

  /** Follows every entry of the folder that is now at a path. */
  void followFolder(Path folder) {
    Watch watch = watch(folder);
    follow(folder, watch == null ? List.of() : List.of(new Interest(watch, ANY_ENTRY)));
  }

  void forget(Path path) {
    follow(path, List.of());
  }

  /** The followed paths of which there is news since the last call. Does not wait. */
  Set<Path> take() {
    Set<Path> changed = new HashSet<>();
    List<WatchKey> signalled = new ArrayList<>();
    for (WatchKey key; service != null && (key = service.poll()) != null; ) {
      signalled.add(key);
    }
    for (WatchKey key : signalled) {
      Watch watch = byKey.get(key);
      if (watch != null) {
        collect(watch, changed);
      }
    }
    return changed;
  }

  @Override
  public void close() throws IOException {
    if (service != null) {
      service.close();
    }
  }

  private static void collect(Watch watch, Set<Path> changed) {
    Set<Path> entries = new HashSet<>(Set.of(ANY_ENTRY));
    boolean overflowed = false;
    for (WatchEvent<?> event : watch.key.pollEvents()) {
      if (event.context() instanceof Path entry) {
        entries.add(entry);
      } else {
        overflowed = true;
      }
    }
    boolean folderGone = !watch.key.reset();
    for (Path entry : overflowed || folderGone ? watch.dependants.keySet() : entries) {
      changed.addAll(watch.dependants.getOrDefault(entry, Set.of()));
    }
  }

  private void follow(Path path, List<Interest> route) {
    List<Interest> before = route.isEmpty() ? interests.remove(path) : interests.put(path, route);
    List<Interest> old = before == null ? List.of() : before;
    for (Interest interest : old) {
      interest.watch.dependants.computeIfPresent(
          interest.entry, (_, paths) -> paths.remove(path) && paths.isEmpty() ? null : paths);
    }
    for (Interest interest : route) {
      interest.watch.dependants.computeIfAbsent(interest.entry, _ -> new HashSet<>(2)).add(path);
    }
    for (Interest interest : old) {
      Watch watch = interest.watch;
      if (watch.dependants.isEmpty()) {
        watch.key.cancel();
        byKey.remove(watch.key);
        byIdentity.remove(watch.identity, watch);
      }
    }
  }

  /** Folders are told apart by identity, since a watch stays with its folder when that is moved. */
  private @Nullable Watch watch(Path folder) {
    if (service == null) {
      return null;
    }
    try {
      Object fileKey = Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
      Object identity = fileKey == null ? folder : fileKey;
      Watch watch = byIdentity.get(identity);
      if (watch == null || !watch.key.isValid()) {
        WatchKey key = folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
        watch = byKey.computeIfAbsent(key, _ -> new Watch(identity, key, new HashMap<>()));
        byIdentity.put(identity, watch);
      }
      return watch;
    } catch (NoSuchFileException | NotDirectoryException _) {
      return null;
    } catch (IOException e) {
      warn(e);
      return null;
    }
  }

  private void warn(IOException cause) {
    if (!warned) {
      warned = true;
      log.warn(
          "cannot be notified of some changes; polling finds them, at the pace of --poll-files",
          "error",
          Causes.of(cause));
    }
  }
}

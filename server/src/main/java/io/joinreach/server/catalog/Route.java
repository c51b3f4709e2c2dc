package io.joinreach.server.catalog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Resolves a path as the system does, and tells which entries decide where it leads. */
final class Route {
  /** As many as Linux follows. A loop of links ends here. */
  private static final int MAX_LINKS = 40;

  private Route() {}

  /**
   * Every link on the way, and then the entry where the way ends, which may not exist. The folder
   * of each is free of links.
   */
  static List<Path> to(Path path) {
    Path absolute = path.toAbsolutePath();
    Deque<Path> ahead = new ArrayDeque<>();
    absolute.forEach(ahead::add);
    List<Path> entries = new ArrayList<>();
    Path at = Objects.requireNonNull(absolute.getRoot());
    while (!ahead.isEmpty() && entries.size() < MAX_LINKS) {
      Path entry = at.resolve(ahead.pop()).normalize();
      if (!Files.isSymbolicLink(entry)) {
        at = entry;
        continue;
      }
      entries.add(entry);
      try {
        Path target = Files.readSymbolicLink(entry);
        for (int part = target.getNameCount() - 1; part >= 0; part--) {
          ahead.push(target.getName(part));
        }
        at = Objects.requireNonNullElse(target.getRoot(), at);
      } catch (IOException _) {
        return entries;
      }
    }
    entries.add(at);
    return entries;
  }
}

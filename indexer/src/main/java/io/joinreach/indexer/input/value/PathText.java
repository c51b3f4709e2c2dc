package io.joinreach.indexer.input.value;

import io.joinreach.indexer.input.bytes.Spaces;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Paths whose steps one separator divides: {@code ./a/b}, {@code Top.Science}, {@code A > B}. */
public record PathText(String separator) {
  /** In the order of preference. */
  private static final List<PathText> USUAL =
      Stream.of(" > ", " / ", " -> ", "/", "\\", "::", ">", "|", ".", ":", ",", ";", "-")
          .map(PathText::new)
          .toList();

  /** Those that seldom stand in anything but a path. */
  private static final Set<String> TELLING = Set.of(" > ", "/", "\\");

  /** The separator by which most of these paths have a parent among them, or null. */
  public static @Nullable PathText closing(Collection<String> paths) {
    PathText best = null;
    long most = 0;
    for (PathText style : USUAL) {
      long attached = style.countAttached(paths);
      if (attached > most && 2 * attached >= paths.stream().filter(style::isDivided).count()) {
        best = style;
        most = attached;
      }
    }
    return best;
  }

  /** The first separator that divides at least half of these paths, or null. */
  public static @Nullable PathText dividing(Collection<String> paths) {
    return USUAL.stream()
        .filter(style -> {
          long divided = paths.stream().filter(style::isDivided).count();
          return divided > 0 && (2 * divided >= paths.size() || style.isTelling());
        })
        .findFirst()
        .orElse(null);
  }

  /** The separators that a path could have, in the order of preference. */
  public static List<PathText> usual() {
    return USUAL;
  }

  public boolean isTelling() {
    return TELLING.contains(separator);
  }

  public boolean isDivided(String path) {
    return path.contains(separator);
  }

  private long countAttached(Collection<String> paths) {
    if (paths.stream().noneMatch(this::isDivided)) {
      return 0;
    }
    Set<String> all = paths.stream().map(this::trim).collect(Collectors.toSet());
    return all.stream().map(this::parent).filter(all::contains).count();
  }

  /** Without separators at its end, unless it is the root that they alone stand for. */
  public String trim(String path) {
    int end = path.length();
    while (end > separator.length() && path.startsWith(separator, end - separator.length())) {
      end -= separator.length();
    }
    return path.substring(0, end);
  }

  /**
   * The parent of a trimmed path, or null for a root. The slashes of {@code s3://} divide nothing.
   */
  public @Nullable String parent(String path) {
    int cut = path.lastIndexOf(separator);
    if (cut < 0
        || path.equals(separator)
        || (separator.equals("/") && path.startsWith("://", cut - 2))) {
      return null;
    }
    String parent = Spaces.strip(trim(path.substring(0, cut)));
    return !parent.isEmpty() ? parent : isTelling() ? separator : null;
  }

  /** The steps of a path, without empty ones. */
  public List<String> steps(String path) {
    return ListText.split(path, separator);
  }
}

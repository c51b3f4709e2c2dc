package io.joinreach.core.query;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.join.Plan;
import io.joinreach.core.name.NameMap;
import io.joinreach.core.name.NameTable;
import io.joinreach.core.property.StoredProperty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An open index. Immutable and safe to share between threads, each of which asks through its own
 * {@link Query} and {@link Cursor}. Vertices are dense ids, which {@link #names} turns into names.
 *
 * <pre>
 * vertices       number  how many there are
 * listed         number  the ids below this may appear in answers
 * graphs/G/      each {@link StoredGraph}
 * properties/P/  each {@link StoredProperty}, from format 2 on
 * predecessors/  a {@link Plan} with its {@link Description}, if this direction was built
 *   answers/     its {@link StoredAnswers}
 * successors/    likewise
 * names/         {@link NameTable}
 * name-map/      {@link NameMap}, which a file may lack from format 2 on
 * </pre>
 */
public final class Index implements AutoCloseable {
  /** All that answers one direction. */
  record Side(Plan plan, StoredAnswers answers) {}

  private final IndexFile file;
  private final SectionReader root;
  private final int vertexCount;
  private final int listedCount;
  private final List<StoredGraph> graphs;
  private final List<StoredProperty> properties;
  private final List<Direction> directions;
  private final Map<Direction, Side> sides = new ConcurrentHashMap<>();
  private volatile @Nullable NameTable names;

  private Index(IndexFile file) {
    this.file = file;
    root = file.root();
    vertexCount = (int) root.number("vertices");
    listedCount = (int) root.number("listed");
    List<StoredGraph> stored = new ArrayList<>();
    for (SectionReader graph : root.numbered("graphs")) {
      stored.add(new StoredGraph(graph));
    }
    graphs = List.copyOf(stored);
    List<StoredProperty> given = new ArrayList<>();
    for (SectionReader property : root.numbered("properties")) {
      given.add(new StoredProperty(property));
    }
    properties = List.copyOf(given);
    List<Direction> built = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      if (root.has(direction.label())) {
        built.add(direction);
      }
    }
    directions = List.copyOf(built);
  }

  /**
   * Opens an index for a few questions. Each section is checked on its first use, which throws
   * {@link UncheckedIOException} if it is damaged. Interrupting such a check closes the channel for
   * all threads, so a long-lived program uses {@link #openVerified}.
   */
  public static Index open(Path path) throws IOException {
    return open(channel(path), path.toString(), false);
  }

  /** Opens an index after checking every byte of it. */
  public static Index openVerified(Path path) throws IOException {
    return open(channel(path), path.toString(), true);
  }

  /** Opens an index after checking every byte of it. Takes over the channel, even on failure. */
  public static Index openVerified(FileChannel channel, String shownName) throws IOException {
    return open(channel, shownName, true);
  }

  private static Index open(FileChannel channel, String shownName, boolean verify)
      throws IOException {
    IndexFile file = IndexFile.open(channel, shownName);
    try {
      Index index = new Index(file);
      if (verify) {
        file.verifyAll();
        index.names();
        index.directions.forEach(index::side);
      }
      return index;
    } catch (UncheckedIOException e) {
      file.close();
      throw e.getCause();
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Opens a file for reading, or says why it cannot be an index. */
  public static FileChannel channel(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      String kind = Files.isDirectory(path) ? "a folder" : "not an ordinary file";
      throw new IOException(path + ": is " + kind + "\n  name an index file, such as NAME.jri");
    }
    try {
      return FileChannel.open(path);
    } catch (NoSuchFileException e) {
      throw new IOException(
          path + ": no such file\n  check the path, or build the index with joinreach index", e);
    } catch (AccessDeniedException e) {
      throw new IOException(path + ": permission denied\n  let this user read the file", e);
    }
  }

  /** Sixteen hex digits that identify the content. */
  public String version() {
    return file.version();
  }

  public long byteSize() {
    return file.byteSize();
  }

  public int vertexCount() {
    return vertexCount;
  }

  /** How many vertices may appear in answers. They have the lowest ids. */
  public int listedCount() {
    return listedCount;
  }

  /** In the order that they were given to the indexer. */
  public List<StoredGraph> graphs() {
    return graphs;
  }

  /** The place of a graph in {@link #graphs}, or -1. */
  public int graphNumber(String name) {
    String normal = Normalizer.normalize(name, Normalizer.Form.NFC);
    for (int number = 0; number < graphs.size(); number++) {
      if (graphs.get(number).name().equals(normal)) {
        return number;
      }
    }
    return -1;
  }

  public List<StoredProperty> properties() {
    return properties;
  }

  public @Nullable StoredProperty property(String name) {
    String normal = Normalizer.normalize(name, Normalizer.Form.NFC);
    for (StoredProperty property : properties) {
      if (property.name().equals(normal)) {
        return property;
      }
    }
    return null;
  }

  /** The directions that were built: one or both. */
  public List<Direction> directions() {
    return directions;
  }

  public boolean has(Direction direction) {
    return directions.contains(direction);
  }

  public NameTable names() {
    NameTable opened = names;
    if (opened == null) {
      opened = NameTable.open(root.child("names"));
      names = opened;
    }
    return opened;
  }

  /**
   * Opens the hash table of names, or builds it if the file has none. The caller closes it before
   * this index.
   */
  public NameMap openNameMap(Path scratchDirectory) {
    return root.has("name-map")
        ? NameMap.open(root.child("name-map"), names(), scratchDirectory)
        : NameMap.of(names(), scratchDirectory);
  }

  public Description describe() {
    return Description.of(this, root);
  }

  public Query newQuery() {
    return new Query(this);
  }

  public Cursor newCursor() {
    return new Cursor(this);
  }

  /** Whether {@link Cursor#start} may have to search a whole graph for this query. */
  public boolean startsSlowly(Query query) {
    List<StoredCover> covers = side(query.direction).plan().covers();
    for (int graph = 0; graph < covers.size(); graph++) {
      int target = query.targetIn(graph);
      if (target >= 0 && covers.get(graph).isLinked(target)) {
        return true;
      }
    }
    return false;
  }

  /** Whether {@link Cursor#check} may have to search a whole graph. */
  public boolean checksSlowly() {
    for (int graph = 0; graph < graphs.size(); graph++) {
      if (checksSlowly(graph)) {
        return true;
      }
    }
    return false;
  }

  /** Likewise for {@link Cursor#reaches} in one graph. */
  public boolean checksSlowly(int graph) {
    return plan(directions.getFirst()).covers().get(graph).hasLinks();
  }

  /** Unmaps the file. A cursor that is still used then throws {@link IllegalStateException}. */
  @Override
  public void close() throws IOException {
    file.close();
    graphs.forEach(StoredGraph::close);
  }

  /** Passes the id of a vertex, and refuses any other number. */
  public int checked(int id) {
    if (id < 0 || id >= vertexCount) {
      String shown = Integer.toUnsignedString(id);
      throw new InvalidQueryException(
          InvalidQueryException.Fault.UNKNOWN_VERTEX,
          "no vertex has id " + shown + "; ids are below " + vertexCount,
          shown,
          List.of());
    }
    return id;
  }

  /** The covers and kernels of a direction, which must have been built. */
  public Plan plan(Direction direction) {
    return side(direction).plan();
  }

  Side side(Direction direction) {
    Side side = sides.get(direction);
    if (side == null) {
      if (!has(direction)) {
        throw new InvalidQueryException(
            "the index was built without "
                + direction.label()
                + "; build it again with --directions both");
      }
      SectionReader in = root.child(direction.label());
      side = new Side(new Plan(in), new StoredAnswers(in.child("answers")));
      sides.put(direction, side);
    }
    return side;
  }
}

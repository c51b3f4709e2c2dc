package io.joinreach.core.query;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.score.ScoreTable;
import org.jspecify.annotations.Nullable;

/**
 * One graph as it was given to the indexer, which explanations, exports and deep checks start from.
 * Immutable and safe to share between threads.
 *
 * <pre>
 * name      text
 * vertices  number        how many it has
 * arcs      number        distinct and without loops; 0 for a ranking
 * starts    int32[n + 1]  a graph: each vertex's first arc
 * heads     int32[arcs]   a graph: where each arc leads, ascending for one vertex
 * levels    int32[n]      a ranking: each vertex's place in the scores, or -1 if unranked
 * scores/   ScoreTable    a ranking: its distinct scores, by level
 * </pre>
 */
public final class StoredGraph {
  /** The arcs out of each vertex. */
  public record Arcs(Ints starts, Ints heads) {
    public int start(int vertex) {
      return starts.get(vertex);
    }

    public int end(int vertex) {
      return starts.get(vertex + 1);
    }

    public int head(int arc) {
      return heads.get(arc);
    }
  }

  private record Ranks(Ints levels, ScoreTable scores) {}

  private final SectionReader in;
  private final String name;
  private final boolean ranking;
  private final ReversedArcs reversed = new ReversedArcs();

  // Opened on first use, so that a one-off query checks no section that it does not need. Threads
  // may race to do so, harmlessly, because records have only final fields.
  private @Nullable Arcs arcs;
  private @Nullable Ranks ranks;

  StoredGraph(SectionReader in) {
    this.in = in;
    name = in.text("name");
    ranking = in.has("levels");
  }

  public static void writeGraph(
      SectionWriter out, String name, int vertexCount, int[] starts, int[] heads) {
    writeCounts(out, name, vertexCount, heads.length);
    out.ints("starts", starts);
    out.ints("heads", heads);
  }

  public static void writeRanking(
      SectionWriter out, String name, int vertexCount, int[] levels, ScoreTable.Content scores) {
    writeCounts(out, name, vertexCount, 0);
    out.ints("levels", levels);
    scores.write(out.child("scores"));
  }

  private static void writeCounts(SectionWriter out, String name, int vertexCount, int arcCount) {
    out.text("name", name);
    out.number("vertices", vertexCount);
    out.number("arcs", arcCount);
  }

  public String name() {
    return name;
  }

  public boolean isRanking() {
    return ranking;
  }

  /** Passes a ranking, and refuses a graph with the end of a sentence: what it cannot do. */
  public StoredGraph requireRanking(String otherwise) {
    if (!ranking) {
      throw new InvalidQueryException('"' + name + "\" is no ranking, so it " + otherwise);
    }
    return this;
  }

  /** Refuses a graph that cannot order an answer. */
  public void requireOrder() {
    requireRanking("cannot order an answer; order by a ranking");
  }

  public int vertexCount() {
    return (int) in.number("vertices");
  }

  public long arcCount() {
    return in.number("arcs");
  }

  /** The arcs of a graph that is no ranking. */
  public Arcs arcs() {
    Arcs opened = arcs;
    if (opened == null) {
      opened = new Arcs(in.ints("starts"), in.ints("heads"));
      arcs = opened;
    }
    return opened;
  }

  /** The arcs that lead from a vertex to its successors, or against them to its predecessors. */
  public Arcs arcs(Direction direction) {
    return direction == Direction.SUCCESSORS ? arcs() : reversed.of(arcs());
  }

  /** Whether {@link #arcs(Direction)} will return at once, with no pass over the graph. */
  public boolean hasArcsAtHand(Direction direction) {
    return direction == Direction.SUCCESSORS || reversed.isReady();
  }

  /** A vertex's place among a ranking's {@link #scores}, or -1 if it is unranked. */
  public int level(int vertex) {
    return ranks().levels().get(vertex);
  }

  /** A vertex's score in a ranking, unless it is unranked. */
  public @Nullable String score(int vertex) {
    int level = level(vertex);
    return level < 0 ? null : scores().text(level);
  }

  public ScoreTable scores() {
    return ranks().scores();
  }

  /**
   * Where a ranking's line passes from the levels below {@code level} to the others. Levels ascend
   * along the line of predecessors, and descend along that of successors.
   */
  public int slotsBefore(int level, StoredCover cover, Direction direction) {
    Ints levels = ranks().levels();
    boolean ascending = direction == Direction.PREDECESSORS;
    if (level == 0 || level == scores().levels()) {
      return (level == 0) == ascending ? 0 : cover.slotCount();
    }
    int low = 0;
    int high = cover.slotCount();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if ((levels.get(cover.line().get(middle)) < level) == ascending) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  void close() {
    reversed.close();
  }

  private Ranks ranks() {
    Ranks opened = ranks;
    if (opened == null) {
      opened = new Ranks(in.ints("levels"), ScoreTable.open(in.child("scores")));
      ranks = opened;
    }
    return opened;
  }
}

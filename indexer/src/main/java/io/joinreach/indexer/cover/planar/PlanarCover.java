package io.joinreach.indexer.cover.planar;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.Refusal;
import io.joinreach.indexer.graph.Digraph;
import java.util.Optional;

/**
 * The {@code planar} method (sections 3.5 and 4.4): Thorup's reachability oracle as an ORDER cover,
 * with a piece for each separator dipath.
 *
 * <p>In a planar DAG a vertex has O(log n) slots and O(log n) intervals, and building takes O(n
 * log^2 n) time. Any other DAG gets an exact cover too, with a note that its size has no such
 * bound. The pieces overlap.
 */
public final class PlanarCover {
  /** Labels that are kept only for pruning others may be this many times the budget. */
  private static final int LABELS_PER_ENTRY = 2;

  /** So many labels take no more memory than the planarity test, whatever the budget. */
  private static final int LABELS_PER_VERTEX = 16;

  /** Keeps the labels within one array. */
  private static final int MAX_LABELS = 1 << 29;

  /** About the least that this cover takes of a graph that is not nearly a forest. */
  private static final int USUAL_ENTRIES_PER_VERTEX = 5;

  private final OrderPieces pieces;
  private final long maxLabels;
  private boolean crossed;
  private boolean gaveUp;

  private PlanarCover(int vertexCount, long maxEntries) {
    pieces = new OrderPieces(vertexCount, maxEntries);
    long allowed = LABELS_PER_ENTRY * Math.min(maxEntries, MAX_LABELS);
    maxLabels = Math.min(Math.max(allowed, (long) LABELS_PER_VERTEX * vertexCount), MAX_LABELS);
  }

  /** Whether, by a linear-time test, the DAG is planar and its cover may be that small. */
  public static boolean isWorthTrying(Digraph dag, long maxEntries) {
    return (long) USUAL_ENTRIES_PER_VERTEX * dag.vertexCount() <= maxEntries
        && Embedding.of(dag).isPresent();
  }

  /** Covers any DAG, and refuses only for the budget. */
  public static Cover cover(Digraph dag, long maxEntries) throws Refusal {
    PlanarCover method = new PlanarCover(dag.vertexCount(), maxEntries);
    new Layers(dag).forEachRegion(method::coverRegion);
    return method.finish();
  }

  private void coverRegion(Region region) {
    if (gaveUp) {
      return;
    }
    DipathLabels labels = new DipathLabels(region, pieces, maxLabels);
    if (region.size() == 1) {
      labels.take(new int[] {0});
      return;
    }
    Optional<Triangulation> triangles = Triangulation.of(region);
    if (triangles.isPresent()) {
      Separators.forEach(region, triangles.get(), labels::take);
    } else {
      crossed = true;
      LongDipaths.forEach(region.graph(), labels::take);
    }
    gaveUp = labels.gaveUp();
  }

  private Cover finish() throws Refusal {
    String notPlanar = crossed ? "the graph is not planar, and " : "";
    if (gaveUp) {
      throw Refusal.tooLarge(
          notPlanar + "its separator labels were still growing when counting stopped",
          Math.max(pieces.entries(), maxLabels / LABELS_PER_ENTRY + 1));
    }
    if (!pieces.fits()) {
      throw Refusal.tooLarge(notPlanar + "it has too many separator labels", pieces.entries());
    }
    Cover cover = pieces.build();
    return crossed
        ? cover.withNote(
            "the graph is not planar: answers are exact, but the O(n log n) size is not promised")
        : cover;
  }
}

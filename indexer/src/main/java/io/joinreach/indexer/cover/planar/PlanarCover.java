package io.joinreach.indexer.cover.planar;

import io.joinreach.indexer.cover.Cover;
import io.joinreach.indexer.cover.CoverRefusal;
import io.joinreach.indexer.graph.Digraph;
import java.util.Optional;

/**
 * The {@code planar} method (sections 3.5 and 4.4): Thorup's reachability oracle as an ORDER cover,
 * with a piece for each separator dipath.
 *
 * <p>In a planar DAG a vertex has O(log n) slots and O(log n) intervals, and building takes O(n log
 * n) time. Any other DAG gets an exact cover too, with a note that its size has no such bound. The
 * pieces overlap.
 */
public final class PlanarCover {
  /** With those kept only to prune others, labels may be this many times the budget. */
  private static final int LABELS_PER_ENTRY = 2;

  /** So many labels take no more memory than the planarity test, whatever the budget. */
  private static final int LABELS_PER_VERTEX = 16;

  /** Keeps each kind of label within one array. */
  public static final int MAX_ENTRIES = 1 << 28;

  /** About the least that this cover takes of a graph that is not nearly a forest. */
  private static final int USUAL_ENTRIES_PER_VERTEX = 5;

  private final OrderPieces pieces;
  private final long maxEntries;

  /** Past the budget, counting goes on for the refusal's sake while there are no more than this. */
  private final long cheapLabels;

  private boolean crossed;
  private boolean gaveUp;

  private PlanarCover(int vertexCount, long maxEntries) {
    this.maxEntries = Math.min(maxEntries, MAX_ENTRIES);
    pieces = new OrderPieces(vertexCount, this.maxEntries);
    cheapLabels = Math.min((long) LABELS_PER_VERTEX * vertexCount, MAX_ENTRIES);
  }

  /** Whether, by a linear-time test, the DAG is planar and its cover may be that small. */
  public static boolean isWorthTrying(Digraph dag, long maxEntries) {
    return (long) USUAL_ENTRIES_PER_VERTEX * dag.vertexCount() <= maxEntries
        && Embedding.of(dag).isPresent();
  }

  /** Covers any DAG, and refuses only for the budget. */
  public static Cover cover(Digraph dag, long maxEntries) throws CoverRefusal {
    PlanarCover method = new PlanarCover(dag.vertexCount(), maxEntries);
    new Layers(dag).forEachRegion(method::coverRegion);
    return method.finish(!method.crossed && Embedding.of(dag).isPresent());
  }

  private void coverRegion(Region region) {
    if (gaveUp) {
      return;
    }
    DipathLabels labels = new DipathLabels(region, pieces);
    if (region.size() == 1) {
      labels.take(new int[] {0});
      return;
    }
    Optional<Triangulation> triangles = Triangulation.of(region);
    if (triangles.isPresent()) {
      Separators.forEach(region, triangles.get(), dipath -> take(dipath, labels));
    } else {
      crossed = true;
      LongDipaths.forEach(region.graph(), dipath -> take(dipath, labels));
    }
  }

  private void take(int[] dipath, DipathLabels labels) {
    gaveUp |=
        labels.size() > cheapLabels
            && (!pieces.fits() || labels.size() > LABELS_PER_ENTRY * maxEntries);
    if (!gaveUp) {
      labels.take(dipath);
    }
  }

  private Cover finish(boolean planar) throws CoverRefusal {
    String notPlanar = planar ? "" : "the graph is not planar, and ";
    if (gaveUp) {
      throw CoverRefusal.tooLarge(
          notPlanar + "its separator labels were still growing when counting stopped",
          Math.max(pieces.entries(), maxEntries + 1));
    }
    if (!pieces.fits()) {
      throw CoverRefusal.tooLarge(notPlanar + "it has too many separator labels", pieces.entries());
    }
    Cover cover = pieces.build();
    return planar
        ? cover
        : cover.withNote(
            "the graph is not planar: answers are exact, but the O(n log n) size is not promised");
  }
}

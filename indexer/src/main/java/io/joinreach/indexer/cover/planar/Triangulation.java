package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;

/**
 * A planar {@link Region} cut into triangles, which form a tree across the edges outside its
 * spanning tree.
 *
 * <p>Cutting the plane open along the spanning tree leaves a polygon, whose <em>corners</em> are
 * the visits to a vertex on a walk around that tree. The other edges are chords of the polygon and
 * do not cross. More chords complete the triangulation. The root paths of a triangle's corners then
 * separate what lies behind each of its sides.
 *
 * <p>Every corner but the first and the last is the middle corner of one triangle, and gives that
 * triangle its number.
 */
final class Triangulation {
  private final int[] vertexAt;
  private final int[] firstCorner;
  private final int[] lastCorner;

  /** Each triangle's neighbour across the side from its first corner to its last. */
  private final int[] outer;

  private final int[] innerBefore;
  private final int[] innerAfter;

  private Triangulation(int[] vertexAt, int[] longestChordBack) {
    this.vertexAt = vertexAt;
    int corners = vertexAt.length;
    firstCorner = new int[corners];
    lastCorner = new int[corners];
    outer = nones(corners);
    innerBefore = nones(corners);
    innerAfter = nones(corners);

    // Cutting off ears, newest first, draws every shorter chord on the way to the longest.
    IntArrayList uncut = IntArrayList.of(0);
    for (int corner = 1; corner < corners; corner++) {
      int previousEar = NONE;
      while (uncut.topInt() > longestChordBack[corner]) {
        int ear = uncut.popInt();
        firstCorner[ear] = uncut.topInt();
        lastCorner[ear] = corner;
        innerAfter[ear] = previousEar;
        setOuter(innerBefore[ear], ear);
        setOuter(innerAfter[ear], ear);
        previousEar = ear;
      }
      innerBefore[corner] = previousEar;
      uncut.push(corner);
    }
  }

  private void setOuter(int triangle, int neighbour) {
    if (triangle != NONE) {
      outer[triangle] = neighbour;
    }
  }

  /** Triangulates a region of at least two vertices; empty if it is not planar with its root. */
  static Optional<Triangulation> of(Region region) {
    Digraph graph = region.graph();
    int root = region.size();
    EdgeList edges = EdgeList.of(graph, root + 1);
    for (int v = 0; v < root; v++) {
      if (region.parent(v) == NONE) {
        edges.add(root, v);
      }
    }
    return Embedding.of(edges).map(embedding -> walkAroundTree(region, embedding));
  }

  private static Triangulation walkAroundTree(Region region, Embedding embedding) {
    EdgeList edges = embedding.graph();
    int root = region.size();
    int corners = 2 * region.size();
    int[] vertexAt = new int[corners];
    int[] longestChordBack = new int[corners];
    int[] chordStart = nones(edges.edgeCount());
    int dart = EdgeList.forwardDart(edges.edgeCount() - 1);
    for (int corner = 0; corner < corners; corner++) {
      vertexAt[corner] = edges.origin(dart) == root ? NONE : edges.origin(dart);
      longestChordBack[corner] = corner;
      for (; !inTree(region, edges, dart); dart = embedding.clockwise(dart)) {
        int chord = EdgeList.edge(dart);
        if (chordStart[chord] == NONE) {
          chordStart[chord] = corner;
        }
        longestChordBack[corner] = Math.min(longestChordBack[corner], chordStart[chord]);
      }
      dart = embedding.clockwise(EdgeList.twin(dart));
    }
    longestChordBack[corners - 1] = 0;
    return new Triangulation(vertexAt, longestChordBack);
  }

  private static boolean inTree(Region region, EdgeList edges, int dart) {
    int v = edges.origin(dart);
    int w = edges.destination(dart);
    boolean atRoot = Math.max(v, w) == region.size();
    return atRoot || region.parent(v) == w || region.parent(w) == v;
  }

  /** A bound on the triangles' numbers. */
  int cornerCount() {
    return vertexAt.length;
  }

  int anyTriangle() {
    return 1;
  }

  /** The vertex at corner 0, 1 or 2 of a triangle, or {@code NONE} for the root. */
  int vertex(int triangle, int corner) {
    return switch (corner) {
      case 0 -> vertexAt[firstCorner[triangle]];
      case 1 -> vertexAt[triangle];
      default -> vertexAt[lastCorner[triangle]];
    };
  }

  /** The triangle across side 0, 1 or 2, or {@code NONE} if the side is on the spanning tree. */
  int neighbour(int triangle, int side) {
    return switch (side) {
      case 0 -> innerBefore[triangle];
      case 1 -> innerAfter[triangle];
      default -> outer[triangle];
    };
  }
}

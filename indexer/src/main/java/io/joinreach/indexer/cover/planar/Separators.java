package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.Consumer;

/**
 * Takes a planar region apart into separator dipaths (section 3.5), in O(n log n) time.
 *
 * <p>The triangle that halves the tree of triangles gives three root paths, each of two dipaths,
 * and then each part behind it is treated alike. A vertex is thus connected to at most 6 log2(4n)
 * dipaths by the time that they are taken out.
 */
final class Separators {
  private static final int SIDES = 3;

  private final Region region;
  private final Triangulation triangles;
  private final Consumer<int[]> dipaths;
  private final boolean[] vertexTaken;
  private final boolean[] triangleTaken;

  private final int[] part;
  private final int[] foundFrom;
  private final int[] sizeBehind;

  private Separators(Region region, Triangulation triangles, Consumer<int[]> dipaths) {
    this.region = region;
    this.triangles = triangles;
    this.dipaths = dipaths;
    vertexTaken = new boolean[region.size()];
    triangleTaken = new boolean[triangles.cornerCount()];
    part = new int[triangles.cornerCount()];
    foundFrom = new int[triangles.cornerCount()];
    sizeBehind = new int[triangles.cornerCount()];
  }

  /** Hands over dipaths that hold each vertex once, every separator before what it separates. */
  static void forEach(Region region, Triangulation triangles, Consumer<int[]> dipaths) {
    new Separators(region, triangles, dipaths).takeAll();
  }

  private void takeAll() {
    IntArrayList parts = IntArrayList.of(triangles.anyTriangle());
    while (!parts.isEmpty()) {
      int centre = centreOfPart(parts.popInt());
      triangleTaken[centre] = true;
      for (int i = 0; i < SIDES; i++) {
        takeRootPath(triangles.vertex(centre, i));
        if (isLeft(triangles.neighbour(centre, i))) {
          parts.push(triangles.neighbour(centre, i));
        }
      }
    }
  }

  /** The triangle with at most half of its part behind each side. */
  private int centreOfPart(int member) {
    part[0] = member;
    foundFrom[member] = NONE;
    int size = 1;
    for (int i = 0; i < size; i++) {
      int triangle = part[i];
      sizeBehind[triangle] = 1;
      for (int side = 0; side < SIDES; side++) {
        int next = triangles.neighbour(triangle, side);
        if (isLeft(next) && next != foundFrom[triangle]) {
          foundFrom[next] = triangle;
          part[size++] = next;
        }
      }
    }
    int last = size - 1;
    for (; sizeBehind[part[last]] <= size / 2; last--) {
      sizeBehind[foundFrom[part[last]]] += sizeBehind[part[last]];
    }
    return part[last];
  }

  private boolean isLeft(int triangle) {
    return triangle != NONE && !triangleTaken[triangle];
  }

  /** Takes what is left of a root path: whatever was taken before lies at the root's end. */
  private void takeRootPath(int bottom) {
    if (bottom == NONE || vertexTaken[bottom]) {
      return;
    }
    IntArrayList inFirstLayer = new IntArrayList();
    IntArrayList inSecondLayer = new IntArrayList();
    for (int v = bottom; v != NONE && !vertexTaken[v]; v = region.parent(v)) {
      vertexTaken[v] = true;
      (region.inFirstLayer(v) ? inFirstLayer : inSecondLayer).add(v);
    }
    handOver(inFirstLayer.toIntArray());
    handOver(inSecondLayer.toIntArray());
  }

  private void handOver(int[] upwards) {
    if (upwards.length > 0) {
      dipaths.accept(region.inEvenLayer(upwards[0]) ? IntArrays.reverse(upwards) : upwards);
    }
  }
}

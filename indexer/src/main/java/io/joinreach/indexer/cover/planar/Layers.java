package io.joinreach.indexer.cover.planar;

import static io.joinreach.indexer.cover.Cover.nones;
import static io.joinreach.indexer.cover.planar.EdgeList.NONE;

import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Thorup's layers of a DAG (section 1.1), taken in each weak component.
 *
 * <p>Layer 0 is all that one source reaches. An odd layer is all else that reaches the layer before
 * it, and an even layer all else that the layer before it reaches. An arc between layers therefore
 * runs from an odd layer to an even one next to it, and every dipath lies in two layers.
 */
final class Layers {
  private final Digraph dag;
  private final int[] layer;

  /** The neighbour from which each vertex was found; these links span each component. */
  private final int[] parent;

  /** The vertices by component, and within it by layer. */
  private final IntArrayList order;

  Layers(Digraph dag) {
    this.dag = dag;
    layer = nones(dag.vertexCount());
    parent = nones(dag.vertexCount());
    order = new IntArrayList(dag.vertexCount());
    for (int v = 0; v < dag.vertexCount(); v++) {
      if (layer[v] == NONE && dag.in().degree(v) == 0) {
        layOutComponent(v);
      }
    }
  }

  private void layOutComponent(int source) {
    int previousLayerStart = order.size();
    layer[source] = 0;
    order.add(source);
    for (int current = 0; previousLayerStart < order.size(); current++) {
      Adjacency arcs = isEven(current) ? dag.out() : dag.in();
      int start = current == 0 ? previousLayerStart : order.size();
      for (int i = previousLayerStart; i < order.size(); i++) {
        int v = order.getInt(i);
        for (int arc = arcs.start(v); arc < arcs.end(v); arc++) {
          int w = arcs.get(arc);
          if (layer[w] == NONE) {
            layer[w] = current;
            parent[w] = v;
            order.add(w);
          }
        }
      }
      previousLayerStart = start;
    }
  }

  private static boolean isEven(int layer) {
    return layer % 2 == 0;
  }

  /** Hands over each connected part of each two consecutive layers; a vertex is in at most two. */
  void forEachRegion(Consumer<Region> action) {
    int[] firstLayerOfRegion = nones(dag.vertexCount());
    int[] localNumber = new int[dag.vertexCount()];
    for (int i = 0; i < order.size(); i++) {
      int seed = order.getInt(i);
      if (firstLayerOfRegion[seed] != layer[seed]) {
        action.accept(region(connectedPart(seed, firstLayerOfRegion), localNumber));
      }
    }
  }

  /** The vertices of the seed's layer and the next that are connected to it, the seed first. */
  private int[] connectedPart(int seed, int[] firstLayerOfRegion) {
    int first = layer[seed];
    List<Adjacency> bothWays = List.of(dag.out(), dag.in());
    IntArrayList part = IntArrayList.of(seed);
    firstLayerOfRegion[seed] = first;
    for (int i = 0; i < part.size(); i++) {
      int v = part.getInt(i);
      for (Adjacency arcs : bothWays) {
        for (int arc = arcs.start(v); arc < arcs.end(v); arc++) {
          int w = arcs.get(arc);
          if (inTwoLayers(w, first) && firstLayerOfRegion[w] != first) {
            firstLayerOfRegion[w] = first;
            part.add(w);
          }
        }
      }
    }
    return part.toIntArray();
  }

  private Region region(int[] vertices, int[] localNumber) {
    int first = layer[vertices[0]];
    for (int i = 0; i < vertices.length; i++) {
      localNumber[vertices[i]] = i;
    }
    int[] parents = new int[vertices.length];
    boolean[] inFirstLayer = new boolean[vertices.length];
    IntArrayList tails = new IntArrayList();
    IntArrayList heads = new IntArrayList();
    Adjacency out = dag.out();
    for (int i = 0; i < vertices.length; i++) {
      int v = vertices[i];
      inFirstLayer[i] = layer[v] == first;
      boolean hangsFromRoot = parent[v] == NONE || layer[parent[v]] < first;
      parents[i] = hangsFromRoot ? NONE : localNumber[parent[v]];
      for (int arc = out.start(v); arc < out.end(v); arc++) {
        if (inTwoLayers(out.get(arc), first)) {
          tails.add(i);
          heads.add(localNumber[out.get(arc)]);
        }
      }
    }
    Digraph graph = Digraph.of(vertices.length, tails.toIntArray(), heads.toIntArray());
    return new Region(graph, vertices, parents, inFirstLayer, isEven(first));
  }

  private boolean inTwoLayers(int v, int first) {
    return layer[v] == first || layer[v] == first + 1;
  }
}

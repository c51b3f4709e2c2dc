package io.joinreach.indexer;

import io.joinreach.core.name.NameSource;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives the vertices their ids in the index. The listed ones come first. Within that they follow a
 * depth-first search of the first graph, so that the keys and the names of one answer lie close
 * together, and so do the steps of the build.
 */
final class Numbering implements NameSource {
  private final Names names;
  private final int[] inputIds;
  private final int[] ids;
  private final int listedCount;

  Numbering(Dataset dataset) {
    names = dataset.names();
    BitSet listed = dataset.listed();
    listedCount = listed == null ? names.size() : listed.cardinality();
    inputIds = new int[names.size()];
    ids = new int[names.size()];
    int nextListed = 0;
    int nextUnlisted = listedCount;
    for (int vertex : localOrder(dataset)) {
      int id = listed == null || listed.get(vertex) ? nextListed++ : nextUnlisted++;
      ids[vertex] = id;
      inputIds[id] = vertex;
    }
  }

  int listedCount() {
    return listedCount;
  }

  String name(int id) {
    return names.name(inputIds[id]);
  }

  Digraph graph(ArcList arcs) {
    return Digraph.of(size(), renumbered(arcs.from()), renumbered(arcs.to()));
  }

  BitSet members(ArcList arcs) {
    BitSet members = new BitSet(size());
    arcs.members().stream().forEach(vertex -> members.set(ids[vertex]));
    return members;
  }

  int[] levels(Ranking ranking) {
    return Arrays.stream(inputIds).map(ranking::level).toArray();
  }

  Adjacency codes(Property property) {
    return property.codesOf(inputIds);
  }

  @Override
  public int size() {
    return ids.length;
  }

  @Override
  public int length(int id) {
    return names.length(inputIds[id]);
  }

  @Override
  public void copy(int id, byte[] out, int offset) {
    names.copy(inputIds[id], out, offset);
  }

  private int[] renumbered(int[] vertices) {
    return Arrays.stream(vertices).map(vertex -> ids[vertex]).toArray();
  }

  private static int[] localOrder(Dataset dataset) {
    int n = dataset.names().size();
    for (Relation relation : dataset.relations()) {
      if (relation instanceof ArcList arcs) {
        return depthFirst(n, arcs);
      }
    }
    Ranking ranking = (Ranking) dataset.relations().getFirst();
    int[] levelsFromOne = new int[n];
    Arrays.setAll(levelsFromOne, vertex -> ranking.level(vertex) + 1);
    return Adjacency.positionsOf(levelsFromOne, ranking.scores().levels() + 1).values();
  }

  /** A preorder along in-arcs, first from the sinks and then from what lies on cycles. */
  private static int[] depthFirst(int n, ArcList arcs) {
    Adjacency arcsByHead = Adjacency.positionsOf(arcs.to(), n);
    int[] tails = arcs.from();
    BitSet hasArcOut = new BitSet(n);
    Arrays.stream(tails).forEach(hasArcOut::set);
    BitSet seen = new BitSet(n);
    IntArrayList order = new IntArrayList(n);
    IntArrayList open = new IntArrayList();
    for (int pass = 0; pass < 2; pass++) {
      for (int root = 0; root < n; root++) {
        if (!seen.get(root) && (pass == 1 || !hasArcOut.get(root))) {
          seen.set(root);
          open.push(root);
        }
        while (!open.isEmpty()) {
          int head = open.popInt();
          order.add(head);
          for (int i = arcsByHead.start(head); i < arcsByHead.end(head); i++) {
            int tail = tails[arcsByHead.get(i)];
            if (!seen.get(tail)) {
              seen.set(tail);
              open.push(tail);
            }
          }
        }
      }
    }
    return order.toIntArray();
  }
}

package io.joinreach.benchmarks.workload;

import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives a data set the ids of its index. All contenders then speak of the same ids, and the peers
 * gain as much as the index does from an order that keeps related vertices together.
 */
public final class Renumbering {
  private final int[] inputIds;
  private final int[] indexIds;

  private Renumbering(int size) {
    inputIds = new int[size];
    indexIds = new int[size];
  }

  public static Dataset of(Dataset input, Index index) {
    Renumbering ids = new Renumbering(input.names().size());
    Names names = new Names();
    for (int id = 0; id < ids.inputIds.length; id++) {
      String name = index.names().name(id);
      names.intern(name);
      ids.inputIds[id] = input.names().find(name);
      ids.indexIds[ids.inputIds[id]] = id;
    }
    return new Dataset(names, input.relations().stream().map(ids::apply).toList(), null);
  }

  private Relation apply(Relation relation) {
    return switch (relation) {
      case ArcList arcs -> {
        BitSet members = new BitSet();
        arcs.members().stream().forEach(vertex -> members.set(indexIds[vertex]));
        yield new ArcList(arcs.name(), apply(arcs.from()), apply(arcs.to()), members);
      }
      case Ranking ranking ->
          new Ranking(
              ranking.name(),
              Arrays.stream(inputIds).map(ranking::level).toArray(),
              ranking.scores());
    };
  }

  private int[] apply(int[] vertices) {
    return Arrays.stream(vertices).map(vertex -> indexIds[vertex]).toArray();
  }
}

package io.joinreach.embedded;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.StoredGraph;
import java.util.List;
import java.util.function.Predicate;

/** What one version of an index holds. Immutable. */
public final class IndexInfo {
  private final String version;
  private final long byteSize;
  private final int vertexCount;
  private final List<String> graphs;
  private final List<String> rankings;
  private final List<String> reversedRankings;
  private final List<String> properties;
  private final List<Direction> directions;

  IndexInfo(Index index) {
    version = index.version();
    byteSize = index.byteSize();
    vertexCount = index.vertexCount();
    graphs = namesOf(index, graph -> !graph.isRanking());
    rankings = namesOf(index, StoredGraph::isRanking);
    reversedRankings = namesOf(index, graph -> graph.isRanking() && graph.scores().isReversed());
    properties = index.properties().stream().map(StoredProperty::name).toList();
    directions = index.directions();
  }

  /** Sixteen hex digits that identify the content. */
  public String version() {
    return version;
  }

  /** The size of the file. */
  public long byteSize() {
    return byteSize;
  }

  /** How many vertices there are, those that no answer may hold included. */
  public int vertexCount() {
    return vertexCount;
  }

  /** The names of the graphs that are no rankings, in the order in which they were given. */
  public List<String> graphs() {
    return graphs;
  }

  /** The names of the rankings. */
  public List<String> rankings() {
    return rankings;
  }

  /** Those of the {@link #rankings} that put the greatest score first. */
  public List<String> reversedRankings() {
    return reversedRankings;
  }

  /** The names of the properties. */
  public List<String> properties() {
    return properties;
  }

  /** Whether the index was built for {@code pred}. */
  public boolean hasPredecessors() {
    return directions.contains(Direction.PREDECESSORS);
  }

  /** Whether the index was built for {@code succ}. */
  public boolean hasSuccessors() {
    return directions.contains(Direction.SUCCESSORS);
  }

  @Override
  public String toString() {
    return "version %s: %s vertices, graphs %s, rankings %s, properties %s"
        .formatted(version, vertexCount, graphs, rankings, properties);
  }

  private static List<String> namesOf(Index index, Predicate<StoredGraph> wanted) {
    return index.graphs().stream().filter(wanted).map(StoredGraph::name).toList();
  }
}

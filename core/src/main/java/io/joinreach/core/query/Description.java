package io.joinreach.core.query;

import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.score.ScoreTable;
import java.util.ArrayList;
import java.util.List;

/**
 * What an index holds, for people. The words are those that the indexer stored.
 *
 * <pre>
 * DIRECTION/covers/G/class, method           text
 * DIRECTION/kernels                          text, one a line
 * DIRECTION/time-bound, space-bound          text
 * </pre>
 */
public record Description(
    String version,
    int vertices,
    long bytes,
    List<Graph> graphs,
    List<Side> directions,
    List<PropertySize> properties) {

  /**
   * One graph, with a cover for each direction that was built.
   *
   * @param reversed whether it is a ranking whose greatest score comes first
   */
  public record Graph(
      String name, boolean ranking, boolean reversed, int vertices, long arcs, List<Cover> covers) {
    /** The method of the first cover. */
    public String method() {
      return covers.getFirst().method();
    }
  }

  /** How one graph is covered in one direction. */
  public record Cover(Direction direction, String graphClass, String method, long bytes) {}

  /** How the graphs are joined in one direction. The bytes are those beside the covers. */
  public record Side(
      Direction direction, List<String> kernels, String timeBound, String spaceBound, long bytes) {}

  /** One property: how many vertices have a value, and how many distinct values there are. */
  public record PropertySize(String name, int vertices, int values) {}

  public static void writeCover(SectionWriter cover, String graphClass, String method) {
    cover.text("class", graphClass);
    cover.text("method", method);
  }

  public static void writeSide(
      SectionWriter side, List<String> kernels, String timeBound, String spaceBound) {
    side.text("kernels", String.join("\n", kernels));
    side.text("time-bound", timeBound);
    side.text("space-bound", spaceBound);
  }

  static Description of(Index index, SectionReader root) {
    List<Graph> graphs = new ArrayList<>();
    for (StoredGraph graph : index.graphs()) {
      List<Cover> covers = new ArrayList<>();
      for (Direction direction : index.directions()) {
        SectionReader in = root.child(direction.label()).numbered("covers").get(graphs.size());
        covers.add(new Cover(direction, in.text("class"), in.text("method"), in.byteSize()));
      }
      SectionReader stored = root.numbered("graphs").get(graphs.size());
      graphs.add(
          new Graph(
              graph.name(),
              graph.isRanking(),
              graph.isRanking() && ScoreTable.isReversed(stored.child("scores")),
              graph.vertexCount(),
              graph.arcCount(),
              List.copyOf(covers)));
    }
    List<Side> sides = new ArrayList<>();
    for (Direction direction : index.directions()) {
      SectionReader in = root.child(direction.label());
      sides.add(
          new Side(
              direction,
              in.text("kernels").lines().toList(),
              in.text("time-bound"),
              in.text("space-bound"),
              in.byteSize() - in.child("covers").byteSize()));
    }
    List<PropertySize> properties = new ArrayList<>();
    for (StoredProperty property : index.properties()) {
      properties.add(
          new PropertySize(property.name(), property.vertexCount(), property.valueCount()));
    }
    return new Description(
        index.version(),
        index.vertexCount(),
        index.byteSize(),
        List.copyOf(graphs),
        List.copyOf(sides),
        List.copyOf(properties));
  }
}

package io.joinreach.indexer;

import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.IndexFileWriter;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.graph.Adjacency;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.plan.BuildException;
import io.joinreach.indexer.plan.CondensedGraph;
import io.joinreach.indexer.plan.IndexOptions;
import io.joinreach.indexer.plan.Planner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes the index of a dataset. The same dataset and options give the same bytes, and the
 * destination changes only if the whole build succeeds.
 */
public final class Indexer {
  private final Numbering numbering;
  private final SectionWriter root;
  private final List<CondensedGraph> condensed = new ArrayList<>();
  private final List<Integer> arcCounts = new ArrayList<>();
  private final List<Planner.Outcome> outcomes = new ArrayList<>();

  private Indexer(Numbering numbering, SectionWriter root) {
    this.numbering = numbering;
    this.root = root;
  }

  /**
   * Builds an index, and tells {@code progress} of each stage as it begins.
   *
   * @throws IOException with a message that is ready for the user; a {@link BuildException} if the
   *     options cannot be met
   */
  public static BuildSummary build(
      Dataset dataset, IndexOptions options, Path destination, Consumer<String> progress)
      throws IOException {
    checkGraphNames(dataset, options);
    checkProperties(dataset);
    try (IndexFileWriter file = IndexFileWriter.create(destination, formatOf(dataset, options))) {
      progress.accept("numbering vertices");
      Numbering numbering = new Numbering(dataset);
      Indexer indexer = new Indexer(numbering, file.root());
      try (NameBuild names = new NameBuild(numbering, options.storesNameMap(), file.folder())) {
        indexer.writeGraphs(dataset, progress);
        indexer.writePlans(options, progress);
        indexer.writeProperties(dataset, progress);
        progress.accept("writing names");
        names.write(file.root());
      }
      progress.accept("syncing " + destination);
      return indexer.summary(dataset, file.commit(), file.size());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The oldest format that will do, so that older servers can serve all that they understand. */
  private static int formatOf(Dataset dataset, IndexOptions options) {
    int format =
        dataset.properties().isEmpty() ? IndexFile.OLDEST_FORMAT : StoredProperty.FIRST_FILE_FORMAT;
    if (!options.storesNameMap()) {
      format = Math.max(format, NameBuild.FIRST_FORMAT_WITHOUT_MAP);
    }
    for (Relation relation : dataset.relations()) {
      if (relation instanceof Ranking ranking) {
        format = Math.max(format, ranking.scores().unit().firstFileFormat());
      }
    }
    return format;
  }

  private static void checkGraphNames(Dataset dataset, IndexOptions options) throws BuildException {
    List<String> graphs = dataset.relations().stream().map(Relation::name).toList();
    if (graphs.isEmpty()) {
      throw new BuildException("there is nothing to index\n  give a --graph or a --ranking");
    }
    for (String graph : graphs) {
      if (graphs.indexOf(graph) != graphs.lastIndexOf(graph)) {
        throw new BuildException("two graphs are called " + graph + "\n  give each its own name");
      }
    }
    for (String graph : new TreeSet<>(options.methods().keySet())) {
      if (!graphs.contains(graph)) {
        throw new BuildException(
            "--method names no graph: " + graph + "\n  use one of " + String.join(", ", graphs));
      }
    }
  }

  private static void checkProperties(Dataset dataset) throws BuildException {
    Set<String> seen = new HashSet<>();
    for (Property property : dataset.properties()) {
      String name = property.name();
      if (!seen.add(name)) {
        throw new BuildException(
            "two properties are called " + name + "\n  give each its own name");
      }
      if (name.contains(",")) {
        throw new BuildException(
            "the property "
                + name
                + " has a comma in its name, which --show reads as two names\n  give it a name without one");
      }
      if (dataset.relations().stream().anyMatch(relation -> relation.name().equals(name))) {
        throw new BuildException(
            "a graph and a property are both called " + name + "\n  give each its own name");
      }
      if (property.lastHolder() >= dataset.names().size()) {
        throw new IllegalArgumentException(
            "%s has a value for id %d, which is no vertex".formatted(name, property.lastHolder()));
      }
    }
  }

  private void writeGraphs(Dataset dataset, Consumer<String> progress) {
    root.number("vertices", numbering.size());
    root.number("listed", numbering.listedCount());
    for (Relation relation : dataset.relations()) {
      progress.accept("condensing " + relation.name());
      SectionWriter out = root.numbered("graphs", condensed.size());
      condensed.add(
          switch (relation) {
            case ArcList arcs -> writeGraph(out, arcs);
            case Ranking ranking -> writeRanking(out, ranking);
          });
    }
  }

  private CondensedGraph writeGraph(SectionWriter out, ArcList arcs) {
    Digraph graph = numbering.graph(arcs);
    BitSet members = numbering.members(arcs);
    Adjacency heads = graph.out();
    StoredGraph.writeGraph(out, arcs.name(), members.cardinality(), heads.starts(), heads.values());
    arcCounts.add(graph.arcCount());
    return new CondensedGraph(arcs.name(), false, Condensation.of(graph, members));
  }

  private CondensedGraph writeRanking(SectionWriter out, Ranking ranking) {
    int[] levels = numbering.levels(ranking);
    Condensation ties = Condensation.ofLevels(levels, ranking.scores().levels());
    StoredGraph.writeRanking(out, ranking.name(), ties.members().size(), levels, ranking.scores());
    arcCounts.add(0);
    return new CondensedGraph(ranking.name(), true, ties);
  }

  private void writePlans(IndexOptions options, Consumer<String> progress) throws BuildException {
    for (Direction direction : Direction.values()) {
      if (options.directions().contains(direction)) {
        Planner planner = new Planner(condensed, numbering.listedCount(), options, direction, root);
        outcomes.add(planner.write(numbering::name, progress));
      }
    }
  }

  private void writeProperties(Dataset dataset, Consumer<String> progress) {
    int number = 0;
    for (Property property : dataset.properties()) {
      progress.accept("writing " + property.name());
      Adjacency codes = numbering.codes(property);
      SectionWriter out = root.numbered("properties", number++);
      StoredProperty.write(out, property.name(), property.values(), codes.starts(), codes.values());
    }
  }

  private BuildSummary summary(Dataset dataset, String version, long bytes) {
    List<BuildSummary.Graph> graphs =
        IntStream.range(0, condensed.size()).mapToObj(this::summaryOfGraph).toList();
    int shared = (int) IntStream.range(0, numbering.size()).filter(this::isShared).count();
    List<String> notes = outcomes.stream().flatMap(o -> o.notes().stream()).distinct().toList();
    return new BuildSummary(
        version,
        bytes,
        numbering.size(),
        numbering.listedCount(),
        shared,
        graphs,
        dataset.propertySizes(),
        notes);
  }

  private BuildSummary.Graph summaryOfGraph(int graph) {
    CondensedGraph one = condensed.get(graph);
    return new BuildSummary.Graph(
        one.name(),
        one.ranking(),
        one.condensation().members().size(),
        arcCounts.get(graph),
        outcomes.stream().map(outcome -> outcome.methods().get(graph)).toList());
  }

  private boolean isShared(int vertex) {
    for (CondensedGraph one : condensed) {
      if (one.condensation().component(vertex) == Condensation.ABSENT) {
        return false;
      }
    }
    return true;
  }
}

package io.joinreach.indexer.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.core.file.PendingFile;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.indexer.graph.Condensation;
import io.joinreach.indexer.graph.Digraph;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Writes the join of an index's graphs as one graph on its listed vertices. The result depends on
 * the graphs alone, not on the methods that index them. Nothing is written before the whole graph
 * is known to be within the size limit.
 */
public final class Exporter {
  /** Below this, the size limit is applied only to the final graph. */
  private static final long SMALLEST_WORKING_SIZE = 1 << 20;

  // How long to look for a reduction that is smaller than the graph with Steiner vertices.
  private static final int REDUCTION_STEPS_PER_SIZE = 128;
  private static final long MAX_REDUCTION_STEPS = 1L << 29;

  private final Index index;
  private final ExportOptions options;
  private final Consumer<String> progress;
  private final Runnable checkIndex;

  /** {@code checkIndex} throws if what has been read of the index can no longer be trusted. */
  public Exporter(
      Index index, ExportOptions options, Consumer<String> progress, Runnable checkIndex) {
    this.checkIndex = checkIndex;
    this.index = index;
    this.options = options;
    this.progress = progress;
  }

  /** Replaces a file with the whole graph, or leaves it as it was. */
  public ExportSummary write(Path output) throws IOException {
    try (PendingFile file = PendingFile.beside(output)) {
      return export(graph -> {
        fill(file, output, out -> graph.write(options.format(), out));
        checkIndex.run();
        file.commit();
      });
    }
  }

  public ExportSummary write(Writer out) throws IOException {
    return export(graph -> graph.write(options.format(), out));
  }

  private ExportSummary export(Sink<NamedGraph> output) throws IOException {
    Path listPath = options.vertexList();
    try (PendingFile list = listPath == null ? null : PendingFile.beside(listPath)) {
      NamedGraph graph = build();
      progress.accept("writing the graph");
      checkIndex.run();
      if (list != null && listPath != null) {
        fill(list, listPath, graph::writeVertexList);
        checkIndex.run();
      }
      output.accept(graph);
      if (list != null) {
        list.commit();
      }
      return graph.summary();
    }
  }

  private NamedGraph build() throws IOException {
    int realCount = index.listedCount();
    if (realCount > options.maxSize()) {
      throw tooLarge(realCount, false);
    }
    progress.accept("reading the graphs");
    List<Condensation> graphs = condensed(index);
    Groups groups = new Groups(graphs, realCount);
    long outsideGroups = (long) realCount - groups.count() + groups.cycleArcs();
    long room = options.maxSize() - outsideGroups;
    try {
      JoinGraph join =
          options.steiner() ? smallest(graphs, groups, room) : reduced(graphs, groups, room);
      if (join.size() > room) {
        throw TooLarge.being(join.size());
      }
      return new NamedGraph(join, groups, index.names(), realCount);
    } catch (TooLarge e) {
      throw tooLarge(e.size() + outsideGroups, e.counted());
    }
  }

  /** The graph with Steiner vertices, unless its reduction is quickly found to be no larger. */
  private JoinGraph smallest(List<Condensation> graphs, Groups groups, long room) {
    JoinGraph join;
    try {
      join = Construction.join(graphs, groups, Math.max(room, SMALLEST_WORKING_SIZE), progress);
    } catch (Construction.NoCover e) {
      return ListedReduction.of(index, groups, room, progress);
    }
    try {
      long steps = Math.min(MAX_REDUCTION_STEPS, REDUCTION_STEPS_PER_SIZE * join.size());
      return TransitiveReduction.of(join, join.size(), steps, progress).build(join.size());
    } catch (TooLarge e) {
      return join;
    }
  }

  private JoinGraph reduced(List<Condensation> graphs, Groups groups, long room) {
    JoinGraph join;
    try {
      long workingSize = Math.max(room, ExportOptions.DEFAULT_MAX_SIZE);
      join = Construction.join(graphs, groups, workingSize, progress);
    } catch (Construction.NoCover | TooLarge e) {
      return ListedReduction.of(index, groups, room, progress);
    }
    return TransitiveReduction.of(join, JoinDraft.horizon(room), Long.MAX_VALUE, progress)
        .build(room);
  }

  /** An index's graphs. A vertex on no arc is taken to be absent, which joins the same way. */
  static List<Condensation> condensed(Index index) {
    return index.graphs().stream().map(graph -> condense(graph, index.vertexCount())).toList();
  }

  private static Condensation condense(StoredGraph graph, int n) {
    if (graph.isRanking()) {
      int[] levels = new int[n];
      Arrays.setAll(levels, graph::level);
      return Condensation.ofLevels(levels, graph.scores().levels());
    }
    StoredGraph.Arcs arcs = graph.arcs();
    int[] tails = new int[arcs.start(n)];
    int[] heads = new int[tails.length];
    BitSet onArcs = new BitSet(n);
    for (int vertex = 0; vertex < n; vertex++) {
      for (int arc = arcs.start(vertex); arc < arcs.end(vertex); arc++) {
        tails[arc] = vertex;
        heads[arc] = arcs.head(arc);
        onArcs.set(vertex);
        onArcs.set(heads[arc]);
      }
    }
    return Condensation.of(Digraph.of(n, tails, heads), onArcs);
  }

  /** {@code size} is the graph's if it was counted to the end, and otherwise at most that. */
  private IOException tooLarge(long size, boolean counted) {
    String estimate =
        size <= options.maxSize()
            ? ""
            : String.format(Locale.ROOT, ": it needs %s%,d", counted ? "" : "at least ", size);
    String otherWay = "try %s --no-steiner".formatted(options.steiner() ? "with" : "without");
    String remedy =
        Math.max(size, options.maxSize() + 1) > ExportOptions.LARGEST_MAX_SIZE
            ? "list fewer vertices with index --vertices"
            : "raise the limit with --max-size" + (counted ? " " + size : "");
    return new IOException(
        String.format(
            Locale.ROOT,
            "the join graph passes the limit of %,d vertices and arcs%s\n  %s, or %s",
            options.maxSize(),
            estimate,
            remedy,
            otherWay));
  }

  private static void fill(PendingFile file, Path shown, Sink<Writer> content) throws IOException {
    try {
      content.accept(new BufferedWriter(Channels.newWriter(file.channel(), UTF_8), 1 << 16));
    } catch (IOException e) {
      throw PendingFile.cannotWrite(shown, e);
    } catch (UncheckedIOException e) {
      throw PendingFile.cannotWrite(shown, Objects.requireNonNull(e.getCause()));
    }
  }

  private interface Sink<T> {
    void accept(T value) throws IOException;
  }
}

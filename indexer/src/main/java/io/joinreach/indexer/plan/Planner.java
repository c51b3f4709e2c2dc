package io.joinreach.indexer.plan;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.join.Counter;
import io.joinreach.core.join.Join;
import io.joinreach.core.join.KernelKind;
import io.joinreach.core.join.Part;
import io.joinreach.core.join.Plan;
import io.joinreach.core.kernel.CountingKernel;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.StoredAnswersWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Plans and writes one direction of an index: a cover for each graph, and then joins, counters and
 * short answers for as long as the budget lasts. Queries are exact without any of those, so a plan
 * never fails for size unless a method was forced.
 */
public final class Planner {
  /** What the user should know of a direction. */
  public record Outcome(List<Method> methods, Set<String> notes) {}

  /** Without a wish for speed, probes are stored only if a vertex has at most this many. */
  private static final int FEW_PROBES = 4;

  /** All that a ranking and a path or tree take, per vertex; less the flags of stored answers. */
  private static final int COMPACT_BYTES = 47;

  /** What stored answers may add to any other join, per vertex. */
  private static final int ANSWER_BYTES = 48;

  private final List<CondensedGraph> graphs;
  private final int vertexCount;
  private final int listedCount;
  private final IndexOptions options;
  private final Direction direction;
  private final SectionWriter out;
  private final Budget budget;
  private final List<Layout> layouts = new ArrayList<>();
  private final List<StoredCover> covers = new ArrayList<>();
  private final KernelWriter kernels;
  private final Set<String> kernelLabels = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** Prepares to write beneath {@code root}. Only ids below {@code listedCount} are results. */
  public Planner(
      List<CondensedGraph> graphs,
      int listedCount,
      IndexOptions options,
      Direction direction,
      SectionWriter root) {
    this.graphs = graphs;
    this.vertexCount = graphs.getFirst().condensation().vertexCount();
    this.listedCount = listedCount;
    this.options = options;
    this.direction = direction;
    out = root.child(direction.label());
    budget = Budget.of(options, graphs);
    kernels = new KernelWriter(layouts, listedCount);
  }

  public Outcome write(IntFunction<String> names, Consumer<String> progress) throws BuildException {
    BitSet alone = new BitSet(vertexCount);
    for (CondensedGraph graph : graphs) {
      progress.accept(direction.label() + ": covering " + graph.name());
      MethodChoice choice = new MethodChoice(graph, direction, budget, names);
      Layout layout = choice.choose(options.methods().get(graph.name()));
      writeCover(layout);
      layout.markAlone(alone);
    }

    if (remainingBytes() < 0) {
      notes.add("the smallest covers of these graphs exceed the size budget");
    }

    progress.accept(direction.label() + ": building kernels");
    KernelChoice choice = new KernelChoice(layouts);
    List<WrittenJoin> joins = new ArrayList<>();
    for (List<Part> parts : choice.joins()) {
      if (fits(parts)) {
        joins.add(writeJoin(Plan.joinSection(out, joins.size()), parts));
      }
    }
    writeCounters(choice.counted());

    if (joins.isEmpty()) {
      kernelLabels.add("walk");
    }
    if (StoredAnswersWriter.write(out, vertexCount, listedCount, alone, answerAllowance())) {
      kernelLabels.add("stored answers");
    }
    Description.writeSide(
        out, List.copyOf(kernelLabels), Bounds.time(layouts, joins), Bounds.space(layouts, joins));
    return new Outcome(layouts.stream().map(Layout::method).toList(), notes);
  }

  private void writeCover(Layout layout) {
    SectionWriter section = Plan.coverSection(out, layouts.size());
    StoredCover.write(section, layout);
    Description.writeCover(section, layout.graphClass(), layout.method().label());
    layouts.add(layout);
    covers.add(new StoredCover(section.reader()));
    layout.cover().notes().forEach(note -> notes.add(layout.graph().name() + ": " + note));
  }

  private boolean fits(List<Part> parts) {
    double bytes = parts.stream().mapToDouble(kernels::estimateBytes).sum();
    if (bytes > (double) remainingBytes()) {
      notes.add(names(parts) + ": their kernel would exceed the size budget, so it is left out");
      return false;
    }
    return true;
  }

  private WrittenJoin writeJoin(SectionWriter section, List<Part> parts) {
    Join.write(section, parts, kernels::write);
    parts.forEach(part -> kernelLabels.add(part.kind().label()));
    boolean storesProbes = shouldStoreProbes(parts);
    if (storesProbes) {
      Join.storeProbes(section, covers, vertexCount);
      kernelLabels.add("stored probes");
    }
    return new WrittenJoin(parts, storesProbes);
  }

  private boolean shouldStoreProbes(List<Part> parts) {
    boolean searchesForStart =
        parts.stream()
            .anyMatch(p -> p.kind() == KernelKind.HIVE || p.kind() == KernelKind.CARTESIAN_FOREST);
    boolean mayPay =
        switch (options.favor()) {
          case AUTO -> searchesForStart && !hasHeavyPaths(parts.getFirst());
          case SPEED -> true;
          case SPACE -> false;
        };
    if (!mayPay || hasLinks()) {
      return false;
    }
    long probes = probeCount(parts.getFirst());
    boolean wanted =
        options.favor() == Favor.SPEED
            ? searchesForStart || probes > vertexCount
            : probes <= (long) FEW_PROBES * vertexCount;
    if (wanted
        && probes > Math.min(Integer.MAX_VALUE, remainingBytes() / Join.STORED_PROBE_BYTES)) {
      notes.add(names(parts) + ": lists of their probes might exceed the size budget");
      return false;
    }
    return wanted;
  }

  private boolean hasHeavyPaths(Part part) {
    return layouts.get(part.x()).method() == Method.HEAVY_PATH
        || layouts.get(part.y()).method() == Method.HEAVY_PATH;
  }

  /** How many probes all vertices send to the join that this part belongs to. Takes O(n) time. */
  private long probeCount(Part part) {
    int[] xKeys = layouts.get(part.x()).keyCounts();
    int[] yKeys = layouts.get(part.y()).keyCounts();
    long count = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      count += (long) xKeys[vertex] * yKeys[vertex];
    }
    return count;
  }

  private void writeCounters(List<KernelChoice.Pair> pairs) {
    int number = 0;
    for (KernelChoice.Pair pair : pairs) {
      if (CountingKernel.estimateBytes(listedCount) <= remainingBytes()) {
        SectionWriter section = Plan.counterSection(out, number++);
        Counter.write(section, pair.a(), pair.b(), kernels.points(pair.a(), pair.b()));
        kernelLabels.add("counting");
      }
    }
  }

  private long answerAllowance() {
    if (!options.storesAnswers() || options.favor() == Favor.SPACE || hasLinks()) {
      return 0;
    }
    boolean compact =
        layouts.size() == 2
            && layouts.stream().anyMatch(Layout::isTotalOrder)
            && layouts.stream().allMatch(KernelChoice::isForest)
            && options.favor() == Favor.AUTO;
    long usual =
        compact
            ? (long) COMPACT_BYTES * vertexCount - out.reader().byteSize()
            : (long) ANSWER_BYTES * vertexCount;
    return Math.min(usual, remainingBytes());
  }

  private boolean hasLinks() {
    return layouts.stream().anyMatch(Layout::hasLinks);
  }

  private long remainingBytes() {
    return budget.directionBytes() - out.reader().byteSize();
  }

  private String names(List<Part> parts) {
    Part part = parts.getFirst();
    List<String> names =
        IntStream.of(part.x(), part.y(), part.z())
            .filter(graph -> graph != StoredCover.NONE)
            .sorted()
            .mapToObj(graph -> graphs.get(graph).name())
            .toList();
    return String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.getLast();
  }
}

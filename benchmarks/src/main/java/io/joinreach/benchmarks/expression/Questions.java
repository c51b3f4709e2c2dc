package io.joinreach.benchmarks.expression;

import io.joinreach.benchmarks.workload.GraphSide;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A fixed list of questions of one form, on heavy targets.
 *
 * @param targets by question, distinct and in no order
 * @param passes for each vertex, 1 if it passes the filter and 0 if not
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Questions(Form form, GraphSide graph, int[][] targets, byte[] passes) {
  private static final String PROPERTY = "quarter";
  private static final int VALUES = 4;

  /** Where a search visits more vertices than this for a question, there are fewer questions. */
  private static final double VISITS_PER_QUESTION = 20_000;

  private static final int LEAST_QUESTIONS = 16;

  /**
   * Adds the property that {@link Form#FILTER} tests: one of four values, by a hash of the name.
   */
  public static Dataset withProperty(Dataset dataset) {
    Property.Builder property = Property.builder(PROPERTY);
    for (int vertex = 0; vertex < dataset.names().size(); vertex++) {
      property.add(vertex, Integer.toString(valueOf(dataset, vertex)));
    }
    return new Dataset(dataset.names(), dataset.relations(), null, List.of(property.build()));
  }

  /** Draws at most {@code count} questions. The graph is the dataset's, in the form's direction. */
  public static Questions draw(Form form, Dataset dataset, GraphSide graph, int count) {
    int[] heavy = Workload.heaviest(graph, Math.max(Workload.HEAVY_VERTICES, 2 * form.targets()));
    int[] sizes = graph.closureSizes();
    Random random = new Random(form.label().hashCode());
    List<int[]> drawn = new ArrayList<>();
    double visitsLeft = count * VISITS_PER_QUESTION;
    while (drawn.size() < count && (visitsLeft > 0 || drawn.size() < LEAST_QUESTIONS)) {
      IntStream places = random.ints(0, heavy.length).distinct();
      int[] targets =
          places.limit(Math.min(form.targets(), heavy.length)).map(i -> heavy[i]).toArray();
      drawn.add(targets);
      visitsLeft -=
          Math.min(Arrays.stream(targets).mapToLong(v -> sizes[v]).sum(), 2L * sizes.length);
    }
    byte[] passes = new byte[graph.vertexCount()];
    for (int vertex = 0; form == Form.FILTER && vertex < passes.length; vertex++) {
      passes[vertex] = (byte) (valueOf(dataset, vertex) == 0 ? 1 : 0);
    }
    return new Questions(form, graph, drawn.toArray(int[][]::new), passes);
  }

  public int size() {
    return targets.length;
  }

  private static int valueOf(Dataset dataset, int vertex) {
    return new SplittableRandom(dataset.names().name(vertex).hashCode()).nextInt(VALUES);
  }
}

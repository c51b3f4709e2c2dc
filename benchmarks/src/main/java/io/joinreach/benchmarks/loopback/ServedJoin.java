package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.contender.Answers;
import io.joinreach.benchmarks.contender.IndexContender;
import io.joinreach.benchmarks.harness.Programs;
import io.joinreach.benchmarks.harness.Settings;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.benchmarks.workload.Renumbering;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.benchmarks.workload.Workload.Targets;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A graph and a ranking, indexed by the real command, with predecessor queries to put to them. */
public final class ServedJoin {
  private static final Direction DIRECTION = Direction.PREDECESSORS;
  private static final String BUILD_HEAP = "1g";

  /** Receives the answer about one vertex, in the first {@code size} places of an array. */
  public interface AnswerSink {
    void accept(int vertex, int[] answer, int size) throws IOException;
  }

  private final JoinFiles join;
  private final Settings settings;
  private final Path index;
  private final Names names;
  private final List<Side> sides;
  private final int[] answerSizes;

  public ServedJoin(String name, Settings settings) throws IOException, InterruptedException {
    this.settings = settings;
    join = settings.join(name);
    index = settings.scratch().resolve("served.jri");
    build(join, index);
    Dataset dataset;
    try (Index opened = Index.open(index)) {
      dataset = Renumbering.of(join.read(), opened);
    }
    names = dataset.names();
    sides = Side.of(dataset, DIRECTION);
    answerSizes = new int[names.size()];
    forEachAnswer((vertex, _, size) -> answerSizes[vertex] = size);
  }

  public JoinFiles join() {
    return join;
  }

  public Path index() {
    return index;
  }

  public String name(int vertex) {
    return names.name(vertex);
  }

  /** Runs {@code joinreach index} in a heap of 1 GiB, and returns the nanoseconds that it took. */
  public long build(JoinFiles inputs, Path output) throws IOException, InterruptedException {
    return Programs.run(Programs.joinreach(settings, BUILD_HEAP, inputs.indexCommand(output)))
        .nanos();
  }

  /** Lists the predecessors of every vertex, from the index. */
  public void forEachAnswer(AnswerSink sink) throws IOException {
    int[] every = IntStream.range(0, names.size()).toArray();
    int[] answer = new int[every.length + 1];
    try (Index opened = Index.open(index)) {
      var contender =
          new IndexContender(opened, Workload.of(DIRECTION, Targets.UNIFORM, sides, every));
      for (int vertex : every) {
        sink.accept(vertex, answer, contender.answer(vertex, answer));
      }
    }
  }

  public long totalAnswerSize() {
    return IntStream.of(answerSizes).asLongStream().sum();
  }

  public Workload draw(Targets kind) {
    return Workload.draw(DIRECTION, kind, sides, settings.effort().queries());
  }

  /** Draws targets uniformly from those that have from {@code least} to {@code most} results. */
  Answers withAnswersOf(int least, int most) {
    List<Integer> fitting =
        new ArrayList<>(
            IntStream.range(0, names.size())
                .filter(vertex -> answerSizes[vertex] >= least && answerSizes[vertex] <= most)
                .boxed()
                .toList());
    Collections.shuffle(fitting, new Random(1));
    int[] targets = fitting.stream().limit(settings.effort().queries()).mapToInt(v -> v).toArray();
    return new Answers(Workload.of(DIRECTION, Targets.UNIFORM, sides, targets));
  }

  /** Returns the answer to {@link #largestRequest}. */
  Answers largestAnswer() {
    int[] target = {Workload.heaviest(sides.getFirst())[0]};
    return new Answers(Workload.of(DIRECTION, Targets.HEAVY, sides.subList(0, 1), target));
  }

  /** Asks for the predecessors of the heaviest vertex in the graph, whatever their scores. */
  ListPredecessorsRequest largestRequest(Answers largest) {
    var request = Client.predecessorsOf(targets(largest.workload()).getFirst()).toBuilder();
    request
        .getQueryBuilder()
        .putTargets(join.inputs().getLast().name(), Target.newBuilder().setAny(true).build());
    return request.build();
  }

  /** Returns the name of each query's target. */
  public List<String> targets(Workload workload) {
    return IntStream.range(0, workload.size())
        .mapToObj(query -> name(workload.target(query, 0)))
        .toList();
  }

  /** Checks a contender that answers with names. */
  public void check(String contender, Answers answers, IntFunction<List<String>> answerOf) {
    answers.check(
        contender,
        (query, out) -> {
          List<String> answer = answerOf.apply(query);
          for (int i = 0; i < answer.size(); i++) {
            out[i] = names.find(answer.get(i));
          }
          return answer.size();
        });
  }
}

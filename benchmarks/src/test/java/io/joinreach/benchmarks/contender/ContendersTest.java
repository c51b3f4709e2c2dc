package io.joinreach.benchmarks.contender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.benchmarks.workload.Generator;
import io.joinreach.benchmarks.workload.JoinFiles;
import io.joinreach.benchmarks.workload.Side;
import io.joinreach.benchmarks.workload.Workload;
import io.joinreach.benchmarks.workload.Workload.Targets;
import io.joinreach.core.query.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContendersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Direction.class)
  void peersAgreeOnCyclesTiesAndMissingVertices(Direction direction) throws IOException {
    Generator files = new Generator(folder);
    JoinFiles.Input cyclic =
        files.graph(
            "cyclic",
            arcs ->
                IntStream.range(0, 900)
                    .forEach(
                        i -> arcs.add(Generator.scatter(i, 1, 700), Generator.scatter(i, 2, 700))));
    JoinFiles.Input tree = files.tree("tree", 600);
    JoinFiles.Input tied = files.ranking("tied", 500, vertex -> Generator.scatter(vertex, 3, 20));
    JoinFiles.Input partial = files.ranking("partial", 400, vertex -> -vertex);
    for (var inputs :
        List.of(List.of(cyclic, tree, tied), List.of(tree, cyclic), List.of(tied, partial))) {
      List<Side> sides = Side.of(new JoinFiles("join", inputs).read(), direction);
      for (Targets kind : Targets.values()) {
        Workload workload = Workload.draw(direction, kind, sides, 100);
        Answers answers = new Answers(workload);
        answers.check("Roaring", new RoaringClosures(workload));
        answers.check("copy", new FinishedAnswers(workload));
        if (JGraphTSearch.applies(workload)) {
          answers.check("JGraphT", new JGraphTSearch(workload));
        }
      }
      for (Side side : sides) {
        int[] every = IntStream.range(0, side.vertexCount()).toArray();
        Answers alone = new Answers(Workload.of(direction, Targets.UNIFORM, List.of(side), every));
        assertThat(side.closureSizes()).isEqualTo(IntStream.of(every).map(alone::size).toArray());
      }
    }
  }

  @Test
  void catchesAMissingAWrongAndARepeatedResult() throws IOException {
    JoinFiles join = GeneratedJoin.RANKINGS.write(new Generator(folder), 200);
    List<Side> sides = Side.of(join.read(), Direction.PREDECESSORS);
    Workload workload = Workload.draw(Direction.PREDECESSORS, Targets.HEAVY, sides, 10);
    Contender right = new FinishedAnswers(workload);
    Contender missing = (query, out) -> right.answer(query, out) - 1;
    Contender wrong =
        (query, out) -> {
          int size = right.answer(query, out);
          out[0] ^= query == workload.size() - 1 ? 1 : 0;
          return size;
        };
    Contender repeating =
        (query, out) -> {
          int size = right.answer(query, out);
          out[0] = out[size - 1];
          return size;
        };
    for (Contender faulty : List.of(missing, wrong, repeating)) {
      assertThatIllegalStateException()
          .isThrownBy(() -> new Answers(workload).check("faulty", faulty))
          .withMessageStartingWith("faulty disagrees with the search");
    }
  }
}

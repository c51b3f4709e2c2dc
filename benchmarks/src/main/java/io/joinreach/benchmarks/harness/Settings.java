package io.joinreach.benchmarks.harness;

import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.benchmarks.workload.Generator;
import io.joinreach.benchmarks.workload.JoinFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a job runs with.
 *
 * @param data the folder of real joins, or null to generate joins
 * @param scratch an empty folder, which is deleted after the job
 * @param launcher the {@code joinreach} command
 */
public record Settings(Effort effort, @Nullable Path data, Path scratch, Path launcher) {
  /** The real joins that are also measured through a server: the deepest and the largest. */
  private static final List<String> SERVED = List.of("git-time", "ncbi-age");

  /** Returns the names of the data folder's joins, or else of the generated ones. */
  public List<String> joins() throws IOException {
    return data == null
        ? Arrays.stream(GeneratedJoin.values()).map(GeneratedJoin::label).toList()
        : JoinFiles.listedIn(data).stream().map(JoinFiles::name).toList();
  }

  /** Returns the names of the joins to serve. Each is a graph and a ranking. */
  public List<String> servedJoins() throws IOException {
    List<String> real = joins().stream().filter(SERVED::contains).toList();
    return real.isEmpty() ? List.of(GeneratedJoin.TAXONOMY.label()) : real;
  }

  /** Finds a join in the data folder, or else generates it. */
  public JoinFiles join(String name) throws IOException {
    for (JoinFiles join : data == null ? List.<JoinFiles>of() : JoinFiles.listedIn(data)) {
      if (join.name().equals(name)) {
        return join;
      }
    }
    GeneratedJoin join = GeneratedJoin.labelled(name);
    int size = join == GeneratedJoin.TAXONOMY ? effort.largeVertices() : effort.vertices();
    return join.write(generator(), size);
  }

  public Generator generator() {
    return new Generator(scratch);
  }
}

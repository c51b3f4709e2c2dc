package io.joinreach.benchmarks.loopback;

import io.joinreach.benchmarks.workload.GeneratedJoin;
import io.joinreach.benchmarks.workload.Generator;
import io.joinreach.core.query.Index;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small generated taxonomy as an index file, with answers that are found without the index. */
record TenantIndex(Generator generator, int size, Path file, String version) {
  static TenantIndex build(Generator generator, int size, Path file) throws IOException {
    var dataset = GeneratedJoin.TAXONOMY.write(generator, size).read();
    Indexer.build(dataset, IndexOptions.DEFAULTS, file, _ -> {});
    try (Index index = Index.open(file)) {
      return new TenantIndex(generator, size, file, index.version());
    }
  }

  Set<String> predecessors(int target) {
    int bound = GeneratedJoin.taxonomyScore(target, size);
    return IntStream.range(0, size)
        .filter(vertex -> isUnder(vertex, target))
        .filter(vertex -> GeneratedJoin.taxonomyScore(vertex, size) <= bound)
        .mapToObj(generator::name)
        .collect(Collectors.toSet());
  }

  private static boolean isUnder(int vertex, int ancestor) {
    int at = vertex;
    while (at > ancestor) {
      at = Generator.parent(at);
    }
    return at == ancestor;
  }
}

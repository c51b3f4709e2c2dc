package io.joinreach.server;

import static io.joinreach.server.Client.names;
import static io.joinreach.server.Client.predecessorsOf;
import static io.joinreach.server.Client.query;
import static io.joinreach.server.Client.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.stub.BlockingClientCall;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Swaps of every kind under concurrent streams. Linux only, for the counts in /proc. */
@EnabledOnOs(OS.LINUX)
class SoakTest {
  private static final int VERTICES = 3000;
  private static final int NAME_BYTES = 100;
  private static final List<Swap> KINDS = List.of(Swap.values());
  private static final int READERS = 3;
  private static final int SWAPS_BEFORE_BASELINE = 7;
  private static final long HEAP_TOLERANCE = 8 << 20;

  private final List<Sample> samples =
      IntStream.range(0, 4).mapToObj(seed -> Sample.random(seed, VERTICES, NAME_BYTES)).toList();
  private final Map<String, Sample> byVersion =
      samples.stream().collect(Collectors.toMap(Sample::version, sample -> sample));
  private final Random random = new Random(0);
  private int current;

  @TempDir Path folder;
  @TempDir Path scratch;

  private record Footprint(long mappings, long descriptors, long heapBytes) {}

  @Test
  void aFewDozenSwapsFailNoCallAndLeakNothing() throws Exception {
    soak(28);
  }

  @Test
  @Tag("external")
  void aThousandSwapsFailNoCallAndLeakNothing() throws Exception {
    soak(1000);
  }

  private void soak(int swaps) throws Exception {
    try (Served served =
        new Served(
            Swap.layOut(folder, samples.getFirst()),
            options -> options.scratchDirectory(scratch))) {
      swapUnderLoad(served, SWAPS_BEFORE_BASELINE);
      Footprint before = footprint(served);
      long answers = swapUnderLoad(served, swaps);
      Footprint after = footprint(served);

      System.out.printf("%d swaps, %d answers checked, %s -> %s%n", swaps, answers, before, after);
      assertThat(served.metric("swaps_total{index=\"a\"}"))
          .isEqualTo(SWAPS_BEFORE_BASELINE + swaps);
      assertThat(after.mappings).isPositive().isEqualTo(before.mappings);
      assertThat(after.descriptors).isPositive().isEqualTo(before.descriptors);
      assertThat(after.heapBytes).isLessThan(before.heapBytes + HEAP_TOLERANCE);
      assertThat(scratch).isEmptyDirectory();
    }
  }

  private long swapUnderLoad(Served served, int swaps) throws Exception {
    AtomicBoolean stop = new AtomicBoolean();
    List<Future<Integer>> readers = new ArrayList<>();
    try (ExecutorService threads = Executors.newFixedThreadPool(READERS)) {
      try {
        for (int i = 0; i < READERS; i++) {
          Random own = new Random(random.nextLong());
          readers.add(threads.submit(() -> read(served.server.port(), own, stop)));
        }
        for (int i = 0; i < swaps && readers.stream().noneMatch(Future::isDone); i++) {
          current = (current + 1 + random.nextInt(samples.size() - 1)) % samples.size();
          KINDS.get(i % KINDS.size()).apply(folder, samples.get(current));
          served.awaitVersion(samples.get(current));
        }
      } finally {
        stop.set(true);
      }
    }
    long answers = 0;
    for (Future<Integer> reader : readers) {
      answers += reader.get();
    }
    return answers;
  }

  /** Reads slowly enough that most large answers span a swap. */
  private int read(int port, Random random, AtomicBoolean stop) throws Exception {
    int answers = 0;
    try (Client client = new Client(port)) {
      BlockingClientCall<LookupRequest, LookupResponse> lookup =
          JoinReachServiceGrpc.newBlockingV2Stub(client.channel).lookup();
      do {
        int v = random.nextInt(VERTICES);
        String name = samples.getFirst().name(v);
        BlockingClientCall<?, ListPredecessorsResponse> stream = client.open(predecessorsOf(name));
        List<ListPredecessorsResponse> batches = new ArrayList<>(List.of(stream.read()));

        LookupRequest.Builder request = LookupRequest.newBuilder();
        request.addQueriesBuilder().getCountBuilder().setQuery(query(name));
        lookup.write(request.build());
        LookupResponse counted = lookup.read();
        assertThat(counted.getResults(0).getCount())
            .isEqualTo(byVersion.get(counted.getVersion()).predecessors(v).size());

        Thread.sleep(random.nextInt(40));
        batches.addAll(readAll(stream));
        String version = batches.getFirst().getVersion();
        List<String> expected = byVersion.get(version).predecessors(v);
        assertThat(batches).allMatch(batch -> batch.getVersion().equals(version));
        assertThat(names(batches).size()).isEqualTo(expected.size());
        assertThat(new HashSet<>(names(batches)).equals(new HashSet<>(expected))).isTrue();
        answers += 2;
      } while (!stop.get());
    }
    return answers;
  }

  private Footprint footprint(Served served) throws Exception {
    served.awaitMetric("mapped_versions", 1);
    served.awaitMetric("open_connections", 1);
    served.awaitMetric("open_streams", 0);
    served.awaitMetric("stream_memory_bytes", 0);
    // Counted before the collection, so that nothing a cleaner would close goes unseen.
    long mappings =
        Files.readAllLines(Path.of("/proc/self/maps")).stream().filter(this::isOurs).count();
    long descriptors;
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      descriptors = open.map(SoakTest::targetOf).filter(this::isOurs).count();
    }
    ManagementFactory.getMemoryMXBean().gc();
    return new Footprint(
        mappings, descriptors, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
  }

  private boolean isOurs(String text) {
    return text.contains(scratch.toString()) || text.contains(folder + "/");
  }

  private static String targetOf(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException _) {
      return "closed meanwhile";
    }
  }
}

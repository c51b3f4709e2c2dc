package io.joinreach.server;

import static io.joinreach.server.Client.predecessorsOf;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.ListIndexesRequest;
import io.joinreach.v1.ListIndexesResponse;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Many small indexes: what each costs, and how they are listed. */
class TenantsTest {
  private static final Sample OLD = Sample.random(1, 200);
  private static final Sample NEW = Sample.random(2, 200);

  @TempDir Path folder;
  @TempDir Path scratch;

  private static String tenant(int number) {
    return "tenant-%04d".formatted(number);
  }

  private Served serve(int tenants) throws IOException {
    for (int number = 0; number < tenants; number++) {
      OLD.writeTo(folder.resolve(tenant(number) + ".jri"));
    }
    return new Served(folder, options -> options.scratchDirectory(scratch).pollFiles(0));
  }

  private static void assertAllAnswer(Served served, int tenants, Sample sample) throws Exception {
    for (int number = 0; number < tenants; number++) {
      int vertex = number % sample.size();
      assertThat(served.client.list(predecessorsOf(sample.name(vertex)).setIndex(tenant(number))))
          .containsExactlyInAnyOrderElementsOf(sample.predecessors(vertex));
    }
  }

  private long mappings() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.contains(scratch.toString()))
        .count();
  }

  private static long descriptors() throws IOException {
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      return open.count();
    }
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSmallIndexTakesOneMappingAndNoDescriptor() throws Exception {
    int tenants = 300;
    try (Served served = serve(1)) {
      assertAllAnswer(served, 1, OLD);
      long descriptors = descriptors();
      long heap = liveHeap();
      for (int number = 1; number < tenants; number++) {
        Path hidden = OLD.writeTo(folder.resolve(".new"));
        Files.move(hidden, folder.resolve(tenant(number) + ".jri"), ATOMIC_MOVE);
      }
      Served.await("all to load", () -> served.client.indexes().size() == tenants);
      assertAllAnswer(served, tenants, OLD);

      assertThat(descriptors()).isLessThan(descriptors + 10);
      assertThat(mappings()).isEqualTo(tenants);
      assertThat((liveHeap() - heap) / tenants).isLessThan(100 << 10);
    }
    assertThat(mappings()).isZero();
  }

  /** Java keeps 512 events for a folder, and then says only that there were more. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aBurstOfChangesPastTheQueueOfEventsIsNotLost() throws Exception {
    int tenants = 600;
    for (int number = 0; number < tenants; number++) {
      OLD.writeTo(folder.resolve(tenant(number) + ".jri"));
    }
    try (Served served =
        new Served(folder, options -> options.pollFiles(0).pollInterval(Duration.ofMillis(400)))) {
      for (int number = 0; number < tenants; number++) {
        NEW.writeTo(folder.resolve(tenant(number) + ".jri"));
      }
      Served.await(
          "all to swap",
          () ->
              served.client.indexes().stream().allMatch(i -> i.getVersion().equals(NEW.version())));
      assertAllAnswer(served, 20, NEW);
    }
  }

  @Test
  void indexesAreListedInPagesOrFromOneName() throws Exception {
    try (Served served = serve(7)) {
      List<List<String>> pages = new ArrayList<>();
      ListIndexesRequest.Builder request = ListIndexesRequest.newBuilder().setLimit(3);
      do {
        ListIndexesResponse page = served.client.stub().listIndexes(request.build());
        pages.add(page.getIndexesList().stream().map(IndexInfo::getName).toList());
        request.setStart(page.getNextStart());
      } while (!request.getStart().isEmpty());
      assertThat(pages).map(List::size).containsExactly(3, 3, 1);
      assertThat(pages.stream().flatMap(List::stream))
          .containsExactlyElementsOf(IntStream.range(0, 7).mapToObj(TenantsTest::tenant).toList());

      ListIndexesResponse last =
          served.client.stub().listIndexes(request.setStart(tenant(6)).setLimit(1).build());
      assertThat(last.getIndexesList()).containsExactly(served.client.indexes().getLast());
      assertThat(last.getNextStart()).isEmpty();
    }
  }
}

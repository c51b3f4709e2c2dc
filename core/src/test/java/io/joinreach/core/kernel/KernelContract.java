package io.joinreach.core.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.sun.management.ThreadMXBean;
import io.joinreach.core.file.IndexFile;
import io.joinreach.core.file.IndexFileWriter;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.kernel.Scene.Layout;
import io.joinreach.core.kernel.Scene.Problem;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@link Kernel} and {@link Search} promise. The test of every kernel extends this. */
abstract class KernelContract {
  private static final int GUARD = -7;
  private static final int GUARD_WIDTH = 17;

  @TempDir Path directory;
  private IndexFileWriter file;
  private int written;

  abstract Problem problem();

  abstract void write(SectionWriter out, Scene scene);

  abstract Kernel open(SectionReader in);

  /** The kernel's stated time, with its constants, for k matches among 2^logN items. */
  abstract long maxSteps(int logN, long k);

  /** The kernel's stated space, with its constants, for 2^logN items in a slot each. */
  abstract long maxBytes(int logN);

  /** What the kernel reports for each item. */
  int[] reported(Items items) {
    return items.vertex();
  }

  boolean usesVectors() {
    return false;
  }

  @BeforeEach
  void createFile() throws IOException {
    file = IndexFileWriter.create(directory.resolve("kernels.jri"), IndexFile.FORMAT);
  }

  @AfterEach
  void discardFile() throws IOException {
    file.close();
  }

  @Test
  void agreesWithBruteForceFromEmptyToThousandsOfItems() {
    for (int size : new int[] {0, 1, 2, 33, 64, 65, 257, 1024, 5000}) {
      scenes(size).forEach(scene -> assertExact(scene, 30));
    }
  }

  @Test
  void agreesWithBruteForceOnManyLevels() {
    assertExact(scene(70_000, Forest.CATERPILLAR, Layout.SHUFFLED), 40);
    assertExact(scene(70_000, Forest.DEEP, Layout.TIED), 40);
  }

  private void assertExact(Scene scene, int probes) {
    Kernel kernel = build(scene);
    Search search = kernel.newSearch();
    for (int i = 0; i < probes; i++) {
      Probe probe =
          i % 2 == 0 || scene.items.vertex().length == 0 ? scene.anyProbe() : scene.hardProbe();
      int[] found = list(search, probe, 1024);
      assertArrayEquals(expected(scene, probe), sorted(found), () -> scene.describe(probe));
      probe.entry = kernel.locate(probe);
      probe.entryEnd = kernel.locateEnd(probe);
      assertArrayEquals(found, list(search, probe, 1024), () -> scene.describe(probe));
    }
  }

  @Test
  void orderDependsOnNeitherTheBufferNorAnAbandonedSearch() {
    for (Scene scene : variedScenes(3000)) {
      Kernel kernel = build(scene);
      Search search = kernel.newSearch();
      for (int limit : new int[] {1, 1, 2, 3, 7, 16, 33, 100}) {
        search.start(scene.hardProbe());
        int[] unused = new int[1];
        search.fill(unused, 0, 1);
        Probe probe = scene.anyProbe();
        int[] whole = list(kernel.newSearch(), probe, 4096);
        assertArrayEquals(whole, list(search, probe, limit), () -> scene.describe(probe));
      }
    }
  }

  @Test
  void resumesFromEveryPositionWithoutRepeatingTheWork() {
    int logN = 13;
    for (Scene scene : variedScenes(1 << logN)) {
      Kernel kernel = build(scene);
      Search search = kernel.newSearch();
      for (int limit : new int[] {1, 1, 1, 5, 5, 70, 70, 70}) {
        Probe probe = scene.anyProbe();
        int[] whole = list(kernel.newSearch(), probe, 4096);
        IntStream.Builder resumed = IntStream.builder();
        int[] buffer = new int[limit];
        search.start(probe);
        while (!search.done()) {
          long position = search.position();
          long before = search.steps();
          search.start(probe);
          search.seek(position);
          assertTrue(search.steps() - before <= 2 * maxSteps(logN, 1), () -> scene.describe(probe));
          Arrays.stream(buffer, 0, search.fill(buffer, 0, limit)).forEach(resumed);
        }
        assertArrayEquals(whole, resumed.build().toArray(), () -> scene.describe(probe));
      }
    }
  }

  @Test
  void foreignPositionIsRefusedOrGivesOnlyMatches() {
    Random random = new Random(5);
    for (Scene scene : variedScenes(2000)) {
      Search search = build(scene).newSearch();
      for (int i = 0; i < 40; i++) {
        search.start(scene.anyProbe());
        int[] skipped = new int[1 + random.nextInt(200)];
        search.fill(skipped, 0, skipped.length);
        long other = search.done() ? 0 : search.position();
        Probe probe = scene.anyProbe();
        int[] matches = expected(scene, probe);
        long flipped = other ^ (1L << random.nextInt(Long.SIZE));
        for (long position :
            new long[] {other, flipped, random.nextLong(), -1, 0, Long.MIN_VALUE, Long.MAX_VALUE}) {
          for (int found : listFromForeign(search, probe, position)) {
            assertTrue(Arrays.binarySearch(matches, found) >= 0, () -> scene.describe(probe));
          }
        }
      }
    }
  }

  private static int[] listFromForeign(Search search, Probe probe, long position) {
    search.start(probe);
    try {
      search.seek(position);
      return drain(search, 256);
    } catch (IllegalArgumentException | IndexOutOfBoundsException refused) {
      return new int[0];
    }
  }

  @Test
  void stepsAndBytesStayWithinTheStatedBounds() {
    for (int logN = 10; logN <= 18; logN += 4) {
      for (Scene scene : hardScenes(1 << logN)) {
        SectionReader stored = store(scene);
        assertThat(stored.byteSize()).as("bytes of %s", scene).isLessThanOrEqualTo(maxBytes(logN));
        Search search = open(stored).newSearch();
        for (int i = 0; i < 16; i++) {
          assertStepsBounded(scene, search, scene.hardProbe(), logN);
        }
      }
    }
  }

  private void assertStepsBounded(Scene scene, Search search, Probe probe, int logN) {
    int[] buffer = new int[512];
    long atStart = search.steps();
    int matches = 0;
    search.start(probe);
    while (!search.done()) {
      long atFill = search.steps();
      matches += search.fill(buffer, 0, buffer.length);
      assertTrue(
          search.steps() - atFill <= maxSteps(logN, buffer.length), () -> scene.describe(probe));
    }
    assertThat(search.steps() - atStart)
        .as(() -> "steps for " + scene.describe(probe))
        .isBetween(1L, maxSteps(logN, matches));
  }

  @Test
  void allocatesNothingPerQuery() {
    assumeFalse(usesVectors(), "a vector is an object until its loop is compiled");
    Scene scene = scene(5000, Forest.DEEP, Layout.SHUFFLED);
    Search search = build(scene).newSearch();
    Probe[] probes = Stream.generate(scene::hardProbe).limit(500).toArray(Probe[]::new);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int[] buffer = new int[256];
    long least = Long.MAX_VALUE;
    // Early rounds link method handles, and may grow a stack.
    for (int round = 0; round < 20 && least > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (Probe probe : probes) {
        search.start(probe);
        while (!search.done()) {
          search.fill(buffer, 0, buffer.length);
        }
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @Test
  void buildingLeavesTheItemsAloneAndGivesTheSameBytes() throws IOException {
    Scene scene = scene(3000, Forest.DEEP, Layout.DIAGONAL);
    assertThat(versionOf(scene)).isEqualTo(versionOf(scene));
    assertThat(scene.items)
        .usingRecursiveComparison()
        .isEqualTo(scene(3000, Forest.DEEP, Layout.DIAGONAL).items);
  }

  private String versionOf(Scene scene) throws IOException {
    try (IndexFileWriter alone =
        IndexFileWriter.create(directory.resolve("alone.jri"), IndexFile.FORMAT)) {
      write(alone.root(), scene);
      return alone.commit();
    }
  }

  final Scene scene(int size, Forest forest, Layout layout) {
    return new Scene(problem(), size, forest, layout, 31L * size + forest.name().hashCode());
  }

  /** Every layout, with every shape of forest unless the kernel never sees one. */
  private Stream<Scene> scenes(int size) {
    boolean seesForest = problem().x().followsForest() || problem().y().followsForest();
    return (seesForest ? Stream.of(Forest.values()) : Stream.of(Forest.PATH))
        .flatMap(forest -> Stream.of(Layout.values()).map(layout -> scene(size, forest, layout)));
  }

  final List<Scene> variedScenes(int size) {
    return List.of(
        scene(size, Forest.CATERPILLAR, Layout.SHUFFLED),
        scene(size, Forest.DEEP, Layout.TIED),
        scene(size, Forest.SHALLOW, Layout.SPARSE),
        scene(size, Forest.BROOM, Layout.CROSS));
  }

  final List<Scene> hardScenes(int size) {
    return List.of(
        scene(size, Forest.PATH, Layout.ANTIDIAGONAL),
        scene(size, Forest.PATH, Layout.DIAGONAL),
        scene(size, Forest.CATERPILLAR, Layout.SHUFFLED),
        scene(size, Forest.BROOM, Layout.CROSS),
        scene(size, Forest.BINARY, Layout.SHUFFLED),
        scene(size, Forest.DEEP, Layout.SHUFFLED));
  }

  final SectionReader store(Scene scene) {
    SectionWriter out = file.root().child("kernel" + written++);
    write(out, scene);
    return out.reader();
  }

  final Kernel build(Scene scene) {
    return open(store(scene));
  }

  /** What the kernel must report, in ascending order. */
  final int[] expected(Scene scene, Probe probe) {
    return sorted(Sorting.arrange(reported(scene.items), scene.matches(probe)));
  }

  /** Runs a whole search, and spoils the probe that it was given once it has started. */
  static int[] list(Search search, Probe probe, int limit) {
    Probe lent = new Probe();
    lent.xFrom = probe.xFrom;
    lent.xTo = probe.xTo;
    lent.yFrom = probe.yFrom;
    lent.yTo = probe.yTo;
    lent.cap = probe.cap;
    lent.entry = probe.entry;
    lent.entryEnd = probe.entryEnd;
    search.start(lent);
    lent.xFrom = lent.xTo = lent.yFrom = lent.yTo = lent.cap = lent.entry = lent.entryEnd = GUARD;
    return drain(search, limit);
  }

  /** Lists the rest of a search, and checks that it stays inside its part of the buffer. */
  private static int[] drain(Search search, int limit) {
    int[] buffer = new int[limit + 2 * GUARD_WIDTH];
    Arrays.fill(buffer, GUARD);
    IntStream.Builder found = IntStream.builder();
    while (!search.done()) {
      int count = search.fill(buffer, GUARD_WIDTH, limit);
      assertTrue(count <= limit, "reported more than the limit");
      Arrays.stream(buffer, GUARD_WIDTH, GUARD_WIDTH + count).forEach(found);
    }
    for (int i = 0; i < GUARD_WIDTH; i++) {
      assertTrue(buffer[i] == GUARD && buffer[buffer.length - 1 - i] == GUARD, "wrote outside");
    }
    return found.build().toArray();
  }

  private static int[] sorted(int[] values) {
    int[] copy = values.clone();
    Arrays.sort(copy);
    return copy;
  }
}

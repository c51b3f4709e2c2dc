package io.joinreach.core.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.joinreach.core.file.Ints;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VectorScanTest {
  private static final int CALLS = 20_000;

  /** Runs every loop until it is compiled, and prints the fewest bytes that a round allocated. */
  static final class Rounds {
    private static final BlockScan SCAN = new VectorScan();
    private static final Ints KEYS = new Ints(Arena.global().allocate(1024));
    private static final int[] BOUNDS = {0, 3, 10, 30, 40, 41};
    private static final int[] SLOTS = IntStream.range(0, 64).toArray();
    private static final int[] OUT = new int[256];
    private static final Ranges RANGES = new Ranges();

    private Rounds() {}

    public static void main(String[] arguments) {
      ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 4; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS; call++) {
          scanOnce();
        }
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      System.out.print(least);
    }

    private static void scanOnce() {
      SCAN.keepBelow(KEYS, KEYS, 0, 70, 1, OUT, 0, OUT.length);
      SCAN.firstBelow(KEYS, 0, 40, 0);
      SCAN.keepBelowInShort(KEYS, KEYS, ranges(), 1, OUT, 0, OUT.length);
      SCAN.copyShort(KEYS, ranges(), OUT, 0, OUT.length);
      SCAN.keepInside(BOUNDS, BOUNDS.length / 2, SLOTS, 42, OUT, 0, 0);
    }

    private static Ranges ranges() {
      System.arraycopy(BOUNDS, 0, RANGES.buffer(), 0, BOUNDS.length);
      RANGES.reset(BOUNDS.length / 2);
      return RANGES;
    }
  }

  @Test
  void allocatesNoVectorsEvenIfCompiledWithoutTypeProfiles() throws Exception {
    assumeTrue(System.getProperty("os.arch").equals("amd64") && VectorScan.isFast());
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:TypeProfileWidth=0",
                "-XX:-UseTypeSpeculation",
                "-cp",
                System.getProperty("java.class.path"),
                Rounds.class.getName())
            .start();
    String bytes = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertThat(jvm.waitFor()).isZero();
    assertThat(Long.parseLong(bytes)).as("bytes for %d calls", CALLS).isLessThan(CALLS);
  }
}

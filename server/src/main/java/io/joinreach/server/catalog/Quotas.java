package io.joinreach.server.catalog;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * How much of what the system allows a process may go to indexes. The rest is for the JVM, which
 * dies if it cannot map memory, and for connections.
 *
 * @param versions how many may be mapped at once, at one mapping each
 * @param nameMaps how many Chronicle Maps may be open at once, at two descriptors each
 */
record Quotas(long versions, long nameMaps) {
  private static final Path MAX_MAP_COUNT = Path.of("/proc/sys/vm/max_map_count");

  /** Three quarters of the mappings and an eighth more for name maps; half of the descriptors. */
  static Quotas ofThisProcess() {
    long mappings = maxMappings();
    long descriptors =
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getMaxFileDescriptorCount()
            : -1;
    long forMaps = descriptors < 0 ? Long.MAX_VALUE : descriptors / 4;
    return new Quotas(mappings / 4 * 3, Math.min(forMaps, mappings / 8));
  }

  private static long maxMappings() {
    try {
      return Long.parseLong(Files.readAllLines(MAX_MAP_COUNT).getFirst());
    } catch (IOException | RuntimeException _) {
      return Long.MAX_VALUE;
    }
  }
}

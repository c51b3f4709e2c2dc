package io.joinreach.server.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/**
 * Bounds the heap that the idle {@link Lease}s of all versions take together. A version claims room
 * only when it needs more than it had, so steady calls never come here. When the room runs out,
 * those that claimed longest ago lose their spares. Safe to share between threads.
 */
final class SpareLeases {
  /** The most that one version may claim. */
  static final long MAX_CLAIM_BYTES = Runtime.getRuntime().maxMemory() / 16;

  private static final long MAX_BYTES = 2 * MAX_CLAIM_BYTES;

  private final SequencedMap<Version, Long> claims = new LinkedHashMap<>();
  private long bytes;

  /** Sets a version's claim, and returns those that must now {@link Version#dropSpares}. */
  synchronized List<Version> claim(Version version, long claimed) {
    giveUp(version);
    claims.put(version, claimed);
    bytes += claimed;
    List<Version> displaced = new ArrayList<>();
    while (bytes > MAX_BYTES) {
      Map.Entry<Version, Long> oldest = claims.pollFirstEntry();
      bytes -= oldest.getValue();
      displaced.add(oldest.getKey());
    }
    return displaced;
  }

  synchronized void giveUp(Version version) {
    Long claimed = claims.remove(version);
    bytes -= claimed == null ? 0 : claimed;
  }
}

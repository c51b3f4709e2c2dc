package io.joinreach.core.kernel;

/** A search structure over {@link Items} in mapped memory. Safe to share between threads. */
public interface Kernel {
  Search newSearch();

  /** The entry point that saves this probe's search for its start, where the kernel has such. */
  default int locate(Probe probe) {
    return Probe.NO_ENTRY;
  }

  /** Where the search from that entry stops, for a kernel that would have to look for that too. */
  default int locateEnd(Probe probe) {
    return 0;
  }
}

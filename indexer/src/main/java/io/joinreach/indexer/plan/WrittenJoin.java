package io.joinreach.indexer.plan;

import io.joinreach.core.join.Part;
import java.util.List;

/** A join that is in the file, and whether each vertex's probes are stored with it. */
record WrittenJoin(List<Part> parts, boolean hasStoredProbes) {}

package io.joinreach.indexer.export;

/**
 * What was written.
 *
 * @param steinerPrefix what the name of every Steiner vertex, and of no other, starts with
 */
public record ExportSummary(
    int realVertices, int steinerVertices, long arcs, String steinerPrefix) {}

package io.joinreach.indexer.dataset;

import java.util.BitSet;

/**
 * A graph as it was read: arc i runs from {@code from[i]} to {@code to[i]}. Arcs may repeat and may
 * be loops.
 *
 * @param members the vertices that the graph has, those without arcs included
 */
@SuppressWarnings("ArrayRecordComponent") // Too large to copy, and never compared.
public record ArcList(String name, int[] from, int[] to, BitSet members) implements Relation {}

package io.joinreach.core.cover;

/**
 * A cover as the indexer hands it over for {@link StoredCover#write}.
 *
 * <p>Vertices that reach each other form a <em>component</em>, and share their target keys.
 */
public interface CoverContent {
  int vertexCount();

  /** The vertex in each slot. */
  int[] line();

  /** The component of a vertex, or {@link StoredCover#NONE} if the graph lacks it. */
  int component(int vertex);

  int componentCount();

  int intervalCount(int component);

  int from(int component, int interval);

  int to(int component, int interval);

  boolean isOverlapping();

  /** Whether slots have heights and intervals have caps. */
  boolean hasHeights();

  int[] heights();

  int cap(int component, int interval);

  /** How many slots at the start of the line form a forest in heavy-first preorder. */
  int nestedCount();

  /** The parent of each nested slot, or {@link StoredCover#NONE}. */
  int[] parents();

  /** The nested slot that a component stabs, or {@link StoredCover#NONE}. */
  int stab(int component);

  /** Whether some component has no intervals, because its predecessors are left to links. */
  boolean hasLinks();

  /** Asked only where there are links, and so each component has one run of slots. */
  int lastSlot(int component);

  /** The components with an arc to this one. Asked only where there are links. */
  int[] inNeighbours(int component);
}

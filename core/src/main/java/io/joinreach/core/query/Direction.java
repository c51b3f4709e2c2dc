package io.joinreach.core.query;

/** Which way a query looks from its target. */
public enum Direction {
  /** The vertices that reach the target. */
  PREDECESSORS("predecessors"),
  /** The vertices that the target reaches. */
  SUCCESSORS("successors");

  private final String label;

  Direction(String label) {
    this.label = label;
  }

  /** The name that users see, which is also that of the direction's section in the file. */
  public String label() {
    return label;
  }
}

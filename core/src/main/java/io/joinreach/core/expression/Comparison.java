package io.joinreach.core.expression;

/** How a test compares a vertex's value with the one that is given. */
public enum Comparison {
  LESS,
  AT_MOST,
  EQUAL,
  AT_LEAST,
  GREATER;

  /** What says the same of the opposite order. */
  public Comparison mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case EQUAL -> EQUAL;
      case AT_LEAST -> AT_MOST;
      case GREATER -> LESS;
    };
  }

  /** Whether what passes is the start of the order. */
  public boolean isUpperBound() {
    return this == LESS || this == AT_MOST;
  }
}

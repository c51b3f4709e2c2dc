package io.joinreach.benchmarks.expression;

import io.joinreach.core.query.Direction;

/** The expressions that are measured. In each, {@code %1$s} is the join's first graph. */
public enum Form {
  UNION_OF_TEN("union of 10", "pred(%1$s, $a)", 10),
  UNION_OF_THOUSAND("union of 1,000", "pred(%1$s, $a)", 1000),
  DIFFERENCE("difference", "pred(%1$s, $a) and not pred(%1$s, $b)", 2),
  FILTER("property filter", "pred(%1$s, $a) and quarter = 0", 1),
  LOWEST_COMMON("lowest common ancestors", "first(%1$s, succ(%1$s, $a) and succ(%1$s, $b))", 2);

  private final String label;
  private final String template;
  private final int targets;

  Form(String label, String template, int targets) {
    this.label = label;
    this.template = template;
    this.targets = targets;
  }

  public String label() {
    return label;
  }

  public Direction direction() {
    return this == LOWEST_COMMON ? Direction.SUCCESSORS : Direction.PREDECESSORS;
  }

  public String expression(String graph) {
    return template.formatted(graph);
  }

  /** How many vertices one question names. */
  int targets() {
    return targets;
  }
}

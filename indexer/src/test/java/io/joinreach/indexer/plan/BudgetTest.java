package io.joinreach.indexer.plan;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BudgetTest {
  private final Budget budget = new Budget(1L << 30, 2, 1);

  @Test
  void aCoverWithinItsMethodsLimitIsOfferedALargerBudget() {
    assertThat(budget.shortfall(Method.PLANAR, 1 << 28))
        .contains("(2.0 GiB) would need a --size-budget of 8.0 GiB, not 1.0 GiB");
    assertThat(budget.shortfall(Method.LATTICE, 300_000_000)).contains("--size-budget");
  }

  @Test
  void aCoverPastItsMethodsLimitIsOfferedNoBudget() {
    assertThat(budget.shortfall(Method.PLANAR, 300_000_000))
        .endsWith("exceed this method's limit of 268,435,456");
    assertThat(budget.shortfall(Method.LATTICE, 600_000_000))
        .endsWith("exceed this method's limit of 536,870,911");
  }
}

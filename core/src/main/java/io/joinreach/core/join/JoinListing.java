package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.kernel.CartesianKernel;

/** Lists what two or three selections have in common, through a join's kernels. */
public sealed interface JoinListing extends Listing permits CartesianListing, ProbeListing {
  /** A call tries this many probes beyond its limit, so that tiny limits still move quickly. */
  int SPARE_PROBES = 64;

  /** A listing that reads {@code selections}, by graph, whenever it starts. */
  static JoinListing of(Join join, Selection[] selections) {
    Selection x = selections[join.x()];
    if (join.kernels[0] instanceof CartesianKernel kernel
        && join.parts[0].xKeys() == Keys.ALL
        && !join.hasStoredProbes()
        && !x.needsSifting()) {
      return new CartesianListing(kernel, x, selections[join.y()]);
    }
    return new ProbeListing(join, selections);
  }

  /** The cost of a start without stored probes, in the unit of {@link KernelKind#probeCost}. */
  long cost();

  /** Starts. The target is {@code NONE} unless all graphs have the same one. */
  void start(int commonTarget);
}

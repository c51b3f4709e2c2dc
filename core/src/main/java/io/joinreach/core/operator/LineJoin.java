package io.joinreach.core.operator;

import static io.joinreach.core.cover.StoredCover.NONE;

import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Meet;
import io.joinreach.core.query.VertexSet;
import io.joinreach.core.set.FilteredLine;
import io.joinreach.core.set.HolderLine;
import io.joinreach.core.set.HolderSet;
import io.joinreach.core.set.LineSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds, among the sets that an {@code and} requires, some whose common members can be listed
 * without looking at the others, and puts one set in their place. That is so for sets on the lines
 * of one direction, through the kernels, and for a set on a line and a common value of a property.
 */
final class LineJoin {
  private final Workbench bench;
  private final boolean mayUseKernels;
  private @Nullable Meet meet;
  private @Nullable Direction meetDirection;
  private @Nullable FilteredLine filtered;

  LineJoin(Workbench bench, boolean mayUseKernels) {
    this.bench = bench;
    this.mayUseKernels = mayUseKernels;
  }

  /** Joins some of the first {@code count} sets. Those that are spent become null. */
  void join(@Nullable VertexSet[] sets, int count) {
    int leader = NONE;
    for (int i = 0; i < count; i++) {
      if (sets[i] instanceof LineSet set
          && !set.isSearched()
          && (leader == NONE
              || set.sizeBound() < Objects.requireNonNull(sets[leader]).sizeBound())) {
        leader = i;
      }
    }
    if (leader != NONE && sets[leader] instanceof LineSet smallest) {
      VertexSet joined = mayUseKernels ? meetOf(smallest, sets, count) : smallest;
      sets[leader] = joined != smallest ? joined : filterOf(smallest, sets, count);
    }
  }

  long heapBytes() {
    return (meet == null ? 0 : meet.heapBytes()) + (filtered == null ? 0 : filtered.heapBytes());
  }

  private VertexSet meetOf(LineSet leader, @Nullable VertexSet[] sets, int count) {
    Meet lines = null;
    for (int i = 0; i < count; i++) {
      if (sets[i] instanceof LineSet set
          && !set.isSearched()
          && set.line().direction() == leader.line().direction()
          && set.line().graph() != leader.line().graph()) {
        lines = lines != null ? lines : startMeet(leader);
        if (lines.within(set.line().cover()) == null) {
          lines.include(set.line().graph(), set.selection());
          sets[i] = null;
        }
      }
    }
    return lines != null ? lines : leader;
  }

  private Meet startMeet(LineSet leader) {
    Direction direction = leader.line().direction();
    if (meet == null || meetDirection != direction) {
      meet = new Meet(bench.index, direction);
      meetDirection = direction;
    }
    meet.clear();
    meet.include(leader.line().graph(), leader.selection());
    return meet;
  }

  private VertexSet filterOf(LineSet leader, @Nullable VertexSet[] sets, int count) {
    for (int i = 0; i < count && leader.isMergeable(); i++) {
      if (sets[i] instanceof HolderSet holders
          && holders.onlyCode() != NONE
          && HolderLine.isCommon(holders.sizeBound(), bench.index.vertexCount())) {
        if (filtered == null || !filtered.serves(leader, holders)) {
          filtered = new FilteredLine(holderLine(leader, holders), holders, leader);
        }
        sets[i] = null;
        bench.charge(leader.selection().intervalCount());
        return filtered.filter(leader);
      }
    }
    return leader;
  }

  private HolderLine holderLine(LineSet leader, HolderSet holders) {
    HolderLine.Key key =
        new HolderLine.Key(leader.line().cover(), holders.property(), holders.onlyCode());
    if (!bench.index.derived().has(key)) {
      bench.searchWholeGraph();
    }
    return bench.index.derived().get(key, HolderLine.class, key::make);
  }
}

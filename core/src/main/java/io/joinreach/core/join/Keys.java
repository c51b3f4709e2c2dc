package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.cover.StoredCover;

/** Which of a target's keys one axis of a kernel is probed with. Files store these names. */
public enum Keys {
  /** The stabbed slot. The kernel holds the nested piece's slots, as intervals. */
  STAB,
  /** The intervals outside the nested piece. The kernel holds the slots there, as points. */
  FLAT,
  /** Every interval, the heavy paths above the stabbed slot too. The kernel holds every slot. */
  ALL;

  int first(Selection selection) {
    return this == ALL ? selection.first() : 0;
  }

  int end(Selection selection) {
    if (this == STAB) {
      return selection.stab() == StoredCover.NONE ? 0 : 1;
    }
    return selection.end();
  }

  /** A key in the form of {@link Selection#interval}. A stab has only its start. */
  long key(Selection selection, int number) {
    return this == STAB ? selection.stab() : selection.interval(number);
  }
}

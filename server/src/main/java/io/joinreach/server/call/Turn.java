package io.joinreach.server.call;

import io.joinreach.core.query.Pace;
import io.joinreach.server.catalog.Lease;

/** What a {@link Responder} may ask of the call that runs it. */
public interface Turn extends Pace {
  /** Whether this slice has had its time. */
  @Override
  boolean isSpent();

  /**
   * Announces a step that cannot be sliced. On a worker this returns. On an event loop it throws,
   * and the slice is run again on a worker, so call it before changing any state.
   */
  @Override
  void mayTakeLong();

  /** Whether nobody waits for the answer any more. For a long step to poll. */
  boolean isAbandoned();

  /** Hands over a lease, which is closed when the request's answer ends, however that is. */
  void keep(Lease lease);

  /** Closes a kept lease before the answer ends. */
  void drop(Lease lease);

  /** Counts a refusal that does not end the call. */
  void note(Refusal refusal);
}

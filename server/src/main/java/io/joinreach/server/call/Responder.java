package io.joinreach.server.call;

import io.joinreach.core.query.InvalidQueryException;

/** The work of answering one request message, done a slice at a time. */
public interface Responder {
  /** How a slice ended. */
  enum Step {
    /** Its time ran out. The wire keeps what was written. */
    PAUSE,
    /** The wire holds a response, and more will follow. */
    SEND,
    /** The wire holds the last response to this request. */
    FINISH
  }

  /** Makes the responder to a request. It may be called again if it {@link Turn#mayTakeLong}. */
  interface Factory {
    Responder begin(byte[] request, Turn turn);
  }

  /**
   * Makes some progress, and returns soon after {@link Turn#isSpent}.
   *
   * @throws Refusal to end the call
   * @throws InvalidQueryException likewise
   */
  Step advance(Wire out);

  /** What it holds between slices beside its request, its lease and the wire. */
  default long heldBytes() {
    return 0;
  }
}

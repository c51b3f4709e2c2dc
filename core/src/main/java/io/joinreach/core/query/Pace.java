package io.joinreach.core.query;

/** How whoever runs a long piece of work wants it cut up. */
public interface Pace {
  /** For a thread that has nothing else to do. */
  Pace UNHURRIED =
      new Pace() {
        @Override
        public boolean isSpent() {
          return false;
        }

        @Override
        public void mayTakeLong() {}
      };

  /** For a thread that wants to look up from the work often, and has no other to hand it to. */
  Pace HALTING =
      new Pace() {
        @Override
        public boolean isSpent() {
          return true;
        }

        @Override
        public void mayTakeLong() {}
      };

  /** Whether the work should pause now. */
  boolean isSpent();

  /**
   * Announces a step that cannot be cut up. This may throw, to have the work taken up again on
   * another thread, so call it where nothing is half done.
   */
  void mayTakeLong();
}

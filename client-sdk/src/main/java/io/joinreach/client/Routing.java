package io.joinreach.client;

import org.jspecify.annotations.Nullable;

/**
 * Where one try of a call goes.
 *
 * @param replica null for whichever serves and has its turn
 * @param repeat how often this address has been asked already, in the hope of another server behind
 *     it
 */
record Routing(@Nullable Replica replica, int repeat) {
  static final Routing ANY = new Routing(null, 0);
}

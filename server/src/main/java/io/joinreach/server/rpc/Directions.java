package io.joinreach.server.rpc;

import io.joinreach.core.query.Direction;
import io.joinreach.server.call.Refusal;

/** Translates between the API's directions and the index's. */
final class Directions {
  private Directions() {}

  static Direction of(io.joinreach.v1.Direction direction) {
    return switch (direction) {
      case DIRECTION_UNSPECIFIED, DIRECTION_PREDECESSORS -> Direction.PREDECESSORS;
      case DIRECTION_SUCCESSORS -> Direction.SUCCESSORS;
      case UNRECOGNIZED -> throw Refusal.invalid("the direction is none that this server knows");
    };
  }

  static io.joinreach.v1.Direction toApi(Direction direction) {
    return switch (direction) {
      case PREDECESSORS -> io.joinreach.v1.Direction.DIRECTION_PREDECESSORS;
      case SUCCESSORS -> io.joinreach.v1.Direction.DIRECTION_SUCCESSORS;
    };
  }
}

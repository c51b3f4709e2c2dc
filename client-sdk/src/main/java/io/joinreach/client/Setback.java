package io.joinreach.client;

import io.joinreach.v1.Reason;

/**
 * The kinds of failure, by what another replica might make of the same call. They are in the order
 * of how far a server got with it, so a later one tells the caller more.
 */
enum Setback {
  /** No server's word arrived. */
  NO_ANSWER,
  /** The server is starting or draining. */
  NOT_SERVING,
  /** The server is of a release that lacks the call. */
  NO_METHOD,
  NO_INDEX,
  /** The server has the index's file, and has not loaded it. */
  NOT_LOADED,
  NO_VERSION,
  /** Another version, or a later release, may find sense in the question. */
  INVALID,
  /** This version lacks a vertex, graph or property, or has a label twice. */
  NO_NAME,
  /** Any replica would say the same, or it would be wrong to burden another. */
  FINAL;

  /** A {@code pinned} call is answered from the same content wherever it goes. */
  static Setback of(JoinReachException failure, boolean pinned) {
    Setback noName = pinned ? FINAL : NO_NAME;
    return switch (failure.code()) {
      case UNAVAILABLE -> {
        if (failure.reason() != Reason.REASON_NOT_SERVING) {
          yield NO_ANSWER;
        }
        yield failure.subject().isEmpty() ? NOT_SERVING : NOT_LOADED;
      }
      case UNIMPLEMENTED -> NO_METHOD;
      case NOT_FOUND -> failure.reason() == Reason.REASON_UNKNOWN_INDEX ? NO_INDEX : noName;
      case FAILED_PRECONDITION -> NO_VERSION;
      case INVALID_ARGUMENT ->
          switch (failure.reason()) {
            case REASON_UNKNOWN_GRAPH, REASON_UNKNOWN_PROPERTY, REASON_AMBIGUOUS_VERTEX -> noName;
            case REASON_UNKNOWN_PARAMETER, REASON_INVALID_PAGE_TOKEN -> FINAL;
            default -> INVALID;
          };
      default -> FINAL;
    };
  }

  /** Whether the server said no, and not just nothing or "not now". */
  boolean isRefusal() {
    return this != NO_ANSWER && this != NOT_SERVING && this != NOT_LOADED;
  }

  /** Whether the server lacks the file that the call is about. */
  boolean isLag() {
    return this == NO_INDEX || this == NO_VERSION;
  }
}

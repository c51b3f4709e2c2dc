package io.joinreach.indexer.input;

/** One named input of a join, over the vertex ids of a {@link Dataset}. */
public sealed interface Relation permits ArcList, Ranking {
  String name();
}

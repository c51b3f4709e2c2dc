package io.joinreach.indexer.dataset;

/** One named input of a join, over the vertex ids of a {@link Dataset}. */
public sealed interface Relation permits ArcList, Ranking {
  String name();
}

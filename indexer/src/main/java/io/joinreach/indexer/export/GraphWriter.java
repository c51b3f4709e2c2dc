package io.joinreach.indexer.export;

import java.io.IOException;

/** Streams a graph in one format: every vertex, then every arc, then {@link #finish}. */
interface GraphWriter {
  /** Announces a real vertex, and whether it is on no arc. */
  void vertex(String name, boolean lone) throws IOException;

  void steinerVertex(String name) throws IOException;

  void arc(String from, String to) throws IOException;

  /** Ends the document and flushes it. */
  void finish() throws IOException;
}

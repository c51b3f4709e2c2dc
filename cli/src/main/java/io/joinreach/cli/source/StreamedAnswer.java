package io.joinreach.cli.source;

import java.io.IOException;

/** The answer to a question. It is streamed, so it may be larger than memory. */
public interface StreamedAnswer {
  /**
   * Hands over the count, or each name in turn. Call this once.
   *
   * @throws QuestionException if this question has no answer, although others may
   */
  void writeTo(Sink sink) throws IOException;

  /** Takes an answer. */
  interface Sink {
    void name(String name) throws IOException;

    void count(long count) throws IOException;
  }
}

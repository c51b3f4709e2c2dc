package io.joinreach.cli.source;

import java.io.IOException;
import java.util.List;

/** The answer to a question. It is streamed, so it may be larger than memory. */
public interface StreamedAnswer {
  /**
   * Hands over the count, or each result in turn. Call this once.
   *
   * @throws QuestionException if this question has no answer, although others may
   */
  void writeTo(Sink sink) throws IOException;

  /** Takes an answer. */
  interface Sink {
    /** Takes a result, with its values in each column that is shown. */
    void result(String name, List<List<String>> cells) throws IOException;

    void count(long count) throws IOException;
  }
}

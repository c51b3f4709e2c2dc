package io.joinreach.cli.source;

import io.joinreach.core.explain.Explanation;
import java.io.IOException;
import java.util.List;

/**
 * An index to ask, for one thread. A file and a server of that file give the same answers, in the
 * same order, and refuse the same questions in the same words. Every failure's message is ready for
 * the user.
 */
public interface Source extends AutoCloseable {
  Answer ask(Question question) throws IOException;

  /** Starts on many questions at once. Take their answers in order. */
  List<Answer> askAll(List<Question> questions) throws IOException;

  boolean check(String from, String to) throws IOException;

  Explanation explain(String from, String to) throws IOException;

  @Override
  void close() throws IOException;
}

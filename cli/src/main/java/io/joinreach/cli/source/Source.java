package io.joinreach.cli.source;

import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.query.Description;
import io.joinreach.core.question.Question;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * An index to ask, for one thread. A file and a server of that file give the same answers, in the
 * same order, and refuse the same questions in the same words. Every failure's message is ready for
 * the user.
 */
public interface Source extends AutoCloseable {
  /** Warns if a server has refused a newer file for this index. */
  Description describe(Consumer<String> warnings) throws IOException;

  /** In the order in which they were given to {@code index}. */
  List<String> graphNames() throws IOException;

  StreamedAnswer ask(AnswerRequest request);

  /** Starts on many questions at once. Take their answers in order. */
  List<StreamedAnswer> askAll(List<AnswerRequest> requests);

  boolean check(String from, String to) throws IOException;

  Explanation explain(String from, String to) throws IOException;

  Membership explain(Question question, String vertex) throws IOException;

  @Override
  void close() throws IOException;
}

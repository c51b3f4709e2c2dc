package io.joinreach.cli.source;

import io.joinreach.core.explain.Explainer;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.file.OverwriteGuard;
import io.joinreach.core.name.NameTable;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.question.Asker;
import io.joinreach.core.question.Question;
import io.joinreach.core.question.ShownColumn;
import io.joinreach.core.question.Tally;
import io.joinreach.core.vocabulary.Vocabulary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** An index file. Names are found in its sorted table, which unlike its hash map opens at once. */
public final class FileSource implements Source {
  private final OverwriteGuard guard;
  private final Index index;
  private final Asker asker;

  public FileSource(Path file, OverwriteGuard guard) throws IOException {
    this.guard = guard;
    index = Index.open(file);
    asker = new Asker(new Vocabulary(index));
  }

  @Override
  public Description describe(Consumer<String> warnings) {
    return index.describe();
  }

  @Override
  public List<String> graphNames() {
    return index.graphs().stream().map(StoredGraph::name).toList();
  }

  @Override
  public StreamedAnswer ask(AnswerRequest request) {
    return sink -> {
      try {
        if (request.count()) {
          sink.count(count(request.question()));
        } else {
          list(request, sink);
        }
      } catch (InvalidQueryException e) {
        throw new QuestionException(e.getMessage());
      }
    };
  }

  @Override
  public List<StreamedAnswer> askAll(List<AnswerRequest> requests) {
    // These may come long after the last, and reading an overwritten file may crash or never end.
    guard.check();
    return requests.stream().map(this::ask).toList();
  }

  @Override
  public boolean check(String from, String to) throws QuestionException {
    return asker.cursor().check(vertex(from), vertex(to));
  }

  @Override
  public Explanation explain(String from, String to) throws QuestionException {
    return Explainer.explain(index, vertex(from), vertex(to), Integer.MAX_VALUE, () -> false);
  }

  @Override
  public Membership explain(Question.Where where, String vertex) throws QuestionException {
    try {
      return asker.explain(
          Question.of(where), new Question.ByName(vertex), Integer.MAX_VALUE, () -> false);
    } catch (InvalidQueryException e) {
      throw new QuestionException(e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    index.close();
  }

  private long count(Question question) {
    Tally tally = new Tally(asker, question, Pace.UNHURRIED);
    tally.advance(Pace.UNHURRIED);
    return tally.count();
  }

  private void list(AnswerRequest request, StreamedAnswer.Sink sink) throws IOException {
    asker.start(request.question(), Pace.UNHURRIED);
    List<ShownColumn> columns = ShownColumn.of(asker.vocabulary(), request.show());
    asker.evaluate(Pace.UNHURRIED);
    Cursor cursor = asker.cursor();
    NameTable names = index.names();
    int[] ids = asker.chunk();
    int wanted = request.limit();
    while (wanted > 0 && !cursor.done()) {
      int found = cursor.fill(ids, 0, Math.min(wanted, ids.length));
      for (int i = 0; i < found; i++) {
        sink.result(names.name(ids[i]), cells(columns, ids[i]));
      }
      wanted -= found;
    }
  }

  private static List<List<String>> cells(List<ShownColumn> columns, int vertex) {
    return columns.isEmpty()
        ? List.of()
        : columns.stream().map(column -> column.values().apply(vertex)).toList();
  }

  private int vertex(String name) throws QuestionException {
    try {
      return asker.vocabulary().vertex(name, Pace.UNHURRIED);
    } catch (InvalidQueryException e) {
      throw new QuestionException(e.getMessage());
    }
  }
}

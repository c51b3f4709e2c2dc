package io.joinreach.cli.source;

import io.joinreach.core.explain.Explainer;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.name.NameTable;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Description;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.Query;
import io.joinreach.core.query.StoredGraph;
import io.joinreach.core.query.UnknownNameException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** An index file. Names are found in its sorted table, which unlike its hash map opens at once. */
public final class FileSource implements Source {
  private static final int IDS_AT_ONCE = 4096;

  private final Index index;
  private final Query query;
  private final Cursor cursor;
  private final int[] ids = new int[IDS_AT_ONCE];

  public FileSource(Path file) throws IOException {
    index = Index.open(file);
    query = index.newQuery();
    cursor = index.newCursor();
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
  public StreamedAnswer ask(Question question) {
    return sink -> {
      start(question);
      if (question.count()) {
        sink.count(cursor.count());
      } else {
        list(question.limit(), sink);
      }
    };
  }

  @Override
  public List<StreamedAnswer> askAll(List<Question> questions) {
    return questions.stream().map(this::ask).toList();
  }

  @Override
  public boolean check(String from, String to) throws QuestionException {
    return cursor.check(vertex(from), vertex(to));
  }

  @Override
  public Explanation explain(String from, String to) throws QuestionException {
    return Explainer.explain(index, vertex(from), vertex(to), Integer.MAX_VALUE, () -> false);
  }

  @Override
  public void close() throws IOException {
    index.close();
  }

  private void start(Question question) throws QuestionException {
    try {
      query.reset(question.successors() ? Direction.SUCCESSORS : Direction.PREDECESSORS);
      if (question.vertex() != null) {
        query.vertex(vertex(question.vertex()));
      }
      for (Map.Entry<String, Question.Target> target : question.targets().entrySet()) {
        int graph = graph(target.getKey());
        switch (target.getValue()) {
          case Question.Vertex own -> query.target(graph, vertex(own.name()));
          case Question.Bound bound -> query.bound(graph, bound.score());
          case Question.Any _ -> query.any(graph);
        }
      }
      if (question.excludeSelf()) {
        query.excludeSelf();
      }
      if (question.orderBy() != null) {
        query.orderBy(graph(question.orderBy()), question.descending());
      }
      cursor.start(query);
    } catch (InvalidQueryException e) {
      throw new QuestionException(e.getMessage());
    }
  }

  private void list(int limit, StreamedAnswer.Sink sink) throws IOException {
    NameTable names = index.names();
    int wanted = limit;
    while (wanted > 0 && !cursor.done()) {
      int found = cursor.fill(ids, 0, Math.min(wanted, ids.length));
      for (int i = 0; i < found; i++) {
        sink.name(names.name(ids[i]));
      }
      wanted -= found;
    }
  }

  private int vertex(String name) throws QuestionException {
    int id = index.names().find(name);
    if (id < 0) {
      throw new QuestionException(UnknownNameException.vertex(index.names(), name).getMessage());
    }
    return id;
  }

  private int graph(String name) throws QuestionException {
    int number = index.graphNumber(name);
    if (number < 0) {
      throw new QuestionException(UnknownNameException.graph(index, name).getMessage());
    }
    return number;
  }
}

package io.joinreach.cli.source;

import static io.joinreach.cli.source.ServerCalls.call;

import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Page;
import io.joinreach.client.Query;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.ResultStream;
import io.joinreach.client.SelectedRow;
import io.joinreach.client.Versioned;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.explain.Membership;
import io.joinreach.core.query.Description;
import io.joinreach.core.question.Question;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** An index on a server, asked through the SDK. */
public final class ServerSource implements Source {
  private final JoinReachClient client;
  private final String name;
  private final RemoteIndex index;

  /** Takes over the client. The name may be empty if the server has one index. */
  public ServerSource(JoinReachClient client, String name) {
    this.client = client;
    this.name = name;
    index = client.index(name);
  }

  @Override
  public Description describe(Consumer<String> warnings) throws IOException {
    IndexInfo info = info();
    if (!info.getLastLoadError().isEmpty()) {
      warnings.accept("the server refused a newer file: " + info.getLastLoadError());
    }
    return Messages.description(info);
  }

  @Override
  public List<String> graphNames() throws IOException {
    return info().getGraphsList().stream().map(GraphInfo::getName).toList();
  }

  @Override
  public StreamedAnswer ask(AnswerRequest request) {
    if (request.count()) {
      return count(request);
    }
    return request.show().isEmpty() ? sink -> stream(request, sink) : select(request);
  }

  /** The SDK sends questions that are asked together in one Lookup message. */
  @Override
  public List<StreamedAnswer> askAll(List<AnswerRequest> requests) {
    return requests.stream().map(this::askInCompany).toList();
  }

  @Override
  public boolean check(String from, String to) throws IOException {
    return call(() -> index.check(from, to)).value();
  }

  @Override
  public Explanation explain(String from, String to) throws IOException {
    return Messages.explanation(call(() -> index.explain(from, to)));
  }

  @Override
  public Membership explain(Question.Where where, String vertex) throws IOException {
    return Messages.membership(
        call(where, () -> index.explainMembership(Queries.of(where), vertex)).value());
  }

  @Override
  public void close() {
    client.close();
  }

  private IndexInfo info() throws IOException {
    return call(() -> client.describe(name));
  }

  /** Its time may run out while it waits behind a slow question, and then it gets a turn alone. */
  private StreamedAnswer askInCompany(AnswerRequest request) {
    StreamedAnswer answer =
        request.count() || !request.show().isEmpty() ? ask(request) : page(request);
    return sink -> {
      try {
        answer.writeTo(sink);
      } catch (QuestionException e) {
        if (!(e.getCause() instanceof JoinReachException.DeadlineExceeded)) {
          throw e;
        }
        ask(request).writeTo(sink);
      }
    };
  }

  private StreamedAnswer count(AnswerRequest request) {
    CompletableFuture<Versioned<Long>> count = index.async().count(Queries.of(request));
    return sink -> sink.count(call(request.subject(), count::join).value());
  }

  /**
   * An answer that overflows its page is asked afresh, since a swap would void the page's token.
   */
  private StreamedAnswer page(AnswerRequest request) {
    CompletableFuture<Page<String>> pending = index.async().page(Queries.of(request));
    return sink -> {
      Page<String> page = call(request.subject(), pending::join);
      if (page.nextPageToken().isPresent() && page.results().size() < request.limit()) {
        stream(request, sink);
        return;
      }
      for (String result : page.results()) {
        sink.result(result, List.of());
      }
    };
  }

  private void stream(AnswerRequest request, StreamedAnswer.Sink sink) throws IOException {
    try (ResultStream<String> results =
        call(request.subject(), () -> index.list(Queries.of(request)))) {
      for (String result : results) {
        sink.result(result, List.of());
      }
    } catch (JoinReachException e) {
      throw incomplete(e);
    }
  }

  /** Columns come a page at a time, so a swap between two pages breaks the answer off. */
  private StreamedAnswer select(AnswerRequest request) {
    Query query = Queries.of(request);
    CompletableFuture<Page<SelectedRow>> first = index.async().select(query, request.show());
    return sink -> {
      Page<SelectedRow> page = call(first::join);
      int wanted = request.limit();
      while (true) {
        for (SelectedRow row : page.results()) {
          sink.result(row.vertex(), List.copyOf(row.show().values()));
        }
        wanted -= page.results().size();
        if (wanted <= 0 || page.nextPageToken().isEmpty()) {
          return;
        }
        try {
          page =
              index.select(query.limit(wanted).after(page.nextPageToken().get()), request.show());
        } catch (JoinReachException e) {
          throw incomplete(e);
        }
      }
    };
  }

  private static IOException incomplete(JoinReachException cause) {
    return new IOException("the answer is incomplete: " + cause.getMessage(), cause);
  }
}

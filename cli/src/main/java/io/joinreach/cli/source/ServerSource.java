package io.joinreach.cli.source;

import io.grpc.Status;
import io.joinreach.client.JoinReachClient;
import io.joinreach.client.JoinReachException;
import io.joinreach.client.Page;
import io.joinreach.client.RemoteIndex;
import io.joinreach.client.ResultStream;
import io.joinreach.client.Versioned;
import io.joinreach.core.explain.Explanation;
import io.joinreach.core.query.Description;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.Reason;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.text.Normalizer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;

/** An index on a server, asked through the SDK. */
public final class ServerSource implements Source {
  private final JoinReachClient client;
  private final String name;
  private final RemoteIndex index;

  /** Takes over the client. The name may be empty if the server has one index. */
  public ServerSource(JoinReachClient client, String name) {
    this.client = client;
    this.name = Normalizer.normalize(name, Normalizer.Form.NFC);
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
    return request.count() ? count(request) : sink -> stream(request, sink);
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
  public void close() {
    client.close();
  }

  private IndexInfo info() throws IOException {
    // Asking the index first leaves it to the server to say why there is none, or more than one.
    call(index::pinned);
    return call(client::listIndexes).stream()
        .filter(info -> name.isEmpty() ? !info.getVersion().isEmpty() : info.getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new IOException("the index has just been removed from the server"));
  }

  /** Its time may run out while it waits behind a slow question, and then it gets a turn alone. */
  private StreamedAnswer askInCompany(AnswerRequest request) {
    StreamedAnswer answer = request.count() ? count(request) : page(request);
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
    return sink -> sink.count(call(count::join).value());
  }

  /**
   * An answer that overflows its page is asked afresh, since a swap would void the page's token.
   */
  private StreamedAnswer page(AnswerRequest request) {
    CompletableFuture<Page<String>> pending = index.async().page(Queries.of(request));
    return sink -> {
      Page<String> page = call(pending::join);
      if (page.nextPageToken().isPresent() && page.results().size() < request.limit()) {
        stream(request, sink);
        return;
      }
      for (String result : page.results()) {
        sink.name(result);
      }
    };
  }

  private void stream(AnswerRequest request, StreamedAnswer.Sink sink) throws IOException {
    try (ResultStream<String> results = call(() -> index.list(Queries.of(request)))) {
      for (String result : results) {
        sink.name(result);
      }
    } catch (JoinReachException e) {
      throw new IOException("the answer is incomplete: " + e.getMessage(), e);
    }
  }

  /** Makes a call through the SDK, and words its failure for the command line. */
  public static <T> T call(Supplier<T> call) throws IOException {
    try {
      return call.get();
    } catch (JoinReachException e) {
      throw failure(e);
    } catch (CompletionException e) {
      if (e.getCause() instanceof JoinReachException cause) {
        throw failure(cause);
      }
      throw e;
    }
  }

  private static IOException failure(JoinReachException e) {
    return switch (e) {
      case JoinReachException.NotFound _ when e.reason() == Reason.REASON_UNKNOWN_VERTEX ->
          new QuestionException(e.getMessage());
      case JoinReachException.InvalidQuery _, JoinReachException.LimitExceeded _ ->
          new QuestionException(e.getMessage());
      case JoinReachException.DeadlineExceeded _ ->
          new QuestionException(e.getMessage() + "\n  allow more with --timeout-seconds", e);
      case JoinReachException.Unavailable _ when e.reason() == Reason.REASON_UNSPECIFIED ->
          withRemedy(e, connectionRemedy(e));
      case JoinReachException.AccessDenied _ when e.code() == Status.Code.UNAUTHENTICATED ->
          withRemedy(e, "give a valid token with --token-file or JOINREACH_TOKEN");
      default -> new IOException(e.getMessage(), e);
    };
  }

  private static String connectionRemedy(JoinReachException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        return "give --tls-ca the authority that signed the server's certificate,"
            + " and ask for a host that it names";
      }
      // A TLS alert has no type of its own, only its name in the message.
      if (cause instanceof SSLException
          && String.valueOf(cause.getMessage()).contains("certificate_required")) {
        return "the server wants a client certificate; give --tls-cert and --tls-key";
      }
    }
    // A reset can overtake that alert.
    return "check that the server runs there; if it has TLS, use grpcs://, and maybe --tls-cert";
  }

  private static IOException withRemedy(JoinReachException e, String remedy) {
    return new IOException(e.getMessage() + "\n  " + remedy, e);
  }
}

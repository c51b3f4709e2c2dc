package io.joinreach.cli.source;

import io.grpc.Status;
import io.joinreach.client.JoinReachException;
import io.joinreach.core.question.Question;
import io.joinreach.v1.Reason;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;

/** Calls a server, and words its failures for the command line. */
public final class ServerCalls {
  /** How release 1.0.0 ends its refusals of an expression, which it takes for an empty request. */
  private static final List<String> BLIND_TO_EXPRESSIONS =
      List.of(
          "has no target; give a vertex for it, or for all graphs",
          "a pair needs from_vertex or from_id");

  private ServerCalls() {}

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

  /** Like {@link #call(Supplier)}, for a call that asks about {@code subject}. */
  static <T> T call(Question.Subject subject, Supplier<T> call) throws IOException {
    try {
      return call(call);
    } catch (QuestionException e) {
      if (subject instanceof Question.Where
          && BLIND_TO_EXPRESSIONS.stream().anyMatch(e.reason()::endsWith)) {
        throw new IOException(
            "the server is too old for --where\n  upgrade it, or ask the index file", e);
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
      case JoinReachException _ when e.code() == Status.Code.UNIMPLEMENTED ->
          withRemedy(
              e,
              "check that the address is that of a joinreach server, and that the server is no older than this command");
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

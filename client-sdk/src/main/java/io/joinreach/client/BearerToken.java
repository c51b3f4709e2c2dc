package io.joinreach.client;

import io.grpc.CallCredentials;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/** Puts the current token in each call's {@code authorization} header, and never in a message. */
final class BearerToken extends CallCredentials {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final Supplier<String> source;

  BearerToken(Supplier<String> source) {
    this.source = source;
  }

  static void check(String token) {
    if (token.isEmpty() || token.chars().anyMatch(c -> c <= ' ' || c > '~')) {
      throw new IllegalArgumentException(
          "a token must be visible ASCII, not empty, with no space or line end");
    }
  }

  @Override
  public void applyRequestMetadata(RequestInfo request, Executor unused, MetadataApplier applier) {
    Metadata headers = new Metadata();
    try {
      String token = source.get();
      check(token);
      headers.put(AUTHORIZATION, "Bearer " + token);
    } catch (RuntimeException e) {
      applier.fail(Status.UNAUTHENTICATED.withDescription("cannot get a token").withCause(e));
      return;
    }
    applier.apply(headers);
  }
}

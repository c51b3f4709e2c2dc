package io.joinreach.server.security;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.health.v1.HealthGrpc;
import io.joinreach.server.call.Refusal;
import io.joinreach.v1.JoinReachAdminServiceGrpc;
import io.joinreach.v1.Reason;
import org.jspecify.annotations.Nullable;

/** Checks the bearer token of every call but those of the health service. */
final class Access implements ServerInterceptor {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);
  private static final String SCHEME = "Bearer ";

  private final @Nullable Tokens readers;
  private final Tokens admins;

  /** Without {@code readers}, whoever could connect may query. */
  Access(@Nullable Tokens readers, Tokens admins) {
    this.readers = readers;
    this.admins = admins;
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Refusal refusal = check(call.getMethodDescriptor().getServiceName(), headers);
    if (refusal == null) {
      return next.startCall(call, headers);
    }
    call.close(refusal.status(), refusal.trailers());
    return new ServerCall.Listener<>() {};
  }

  private @Nullable Refusal check(@Nullable String service, Metadata headers) {
    boolean needsAdmin = JoinReachAdminServiceGrpc.SERVICE_NAME.equals(service);
    if (HealthGrpc.SERVICE_NAME.equals(service) || (readers == null && !needsAdmin)) {
      return null;
    }
    String header = headers.get(AUTHORIZATION);
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return Refusal.of(
          Reason.REASON_UNAUTHENTICATED,
          "this call needs a token; send the header 'authorization: Bearer TOKEN'");
    }
    byte[] digest = Tokens.digest(header.substring(SCHEME.length()).strip());
    boolean isAdmin = admins.contains(digest);
    boolean isReader = readers != null && readers.contains(digest);
    if (!isAdmin && !isReader) {
      return Refusal.of(Reason.REASON_UNAUTHENTICATED, "the server does not accept this token");
    }
    if (needsAdmin && !isAdmin) {
      return Refusal.of(
          Reason.REASON_NOT_ADMIN, "this call needs a token from the server's --admin-token-file");
    }
    return null;
  }
}

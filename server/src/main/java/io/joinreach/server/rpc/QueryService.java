package io.joinreach.server.rpc;

import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.joinreach.core.query.Direction;
import io.joinreach.server.call.Dispatcher;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.options.Limits;
import io.joinreach.server.telemetry.Metrics;
import io.joinreach.v1.JoinReachServiceGrpc;
import java.util.List;

/** {@code JoinReachService}: the answer to each of its methods. */
public final class QueryService {
  private QueryService() {}

  public static ServerServiceDefinition of(
      Catalog catalog, Dispatcher calls, Limits limits, Metrics metrics) {
    Backend backend = new Backend(catalog, limits, metrics);
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            calls.bind(
                JoinReachServiceGrpc.getListPredecessorsMethod(),
                (request, turn) -> new ListAnswer(backend, Direction.PREDECESSORS, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getListSuccessorsMethod(),
                (request, turn) -> new ListAnswer(backend, Direction.SUCCESSORS, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getLookupMethod(),
                (request, turn) -> new LookupAnswer(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getCountMethod(),
                (request, turn) -> new CountAnswer(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getCheckMethod(),
                (request, turn) -> new CheckAnswer(backend, request, turn)),
            calls.bindSearch(
                JoinReachServiceGrpc.getExplainMethod(),
                (request, turn) -> new ExplainAnswer(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getResolveMethod(),
                (request, turn) -> new ResolveAnswer(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getListIndexesMethod(),
                (_, _) -> new ListIndexesAnswer(catalog)));

    // The schema is what reflection shows; the methods differ only in their marshallers.
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(JoinReachServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(JoinReachServiceGrpc.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(service::addMethod);
    return service.build();
  }
}

package io.joinreach.server.rpc;

import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.joinreach.server.call.Dispatcher;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.options.Limits;
import io.joinreach.server.telemetry.Metrics;
import io.joinreach.v1.Direction;
import io.joinreach.v1.JoinReachServiceGrpc;
import java.util.List;

/** {@code JoinReachService}: the responder of each of its methods. */
public final class QueryService {
  private QueryService() {}

  public static ServerServiceDefinition of(
      Catalog catalog, Dispatcher calls, Limits limits, Metrics metrics) {
    Backend backend = new Backend(catalog, limits, metrics);
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            calls.bind(
                JoinReachServiceGrpc.getListPredecessorsMethod(),
                (request, turn) ->
                    new ListResponder(backend, Direction.DIRECTION_PREDECESSORS, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getListSuccessorsMethod(),
                (request, turn) ->
                    new ListResponder(backend, Direction.DIRECTION_SUCCESSORS, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getLookupMethod(),
                (request, turn) -> new LookupResponder(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getSelectMethod(),
                (request, turn) -> new SelectResponder(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getCountMethod(),
                (request, turn) -> new CountResponder(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getCheckMethod(),
                (request, turn) -> new CheckResponder(backend, request, turn)),
            calls.bindSearch(
                JoinReachServiceGrpc.getExplainMethod(),
                (request, turn) -> new ExplainResponder(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getResolveMethod(),
                (request, turn) -> new ResolveResponder(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getSearchMethod(),
                (request, turn) -> new SearchResponder(backend, request, turn)),
            calls.bind(
                JoinReachServiceGrpc.getListIndexesMethod(),
                (request, turn) -> new ListIndexesResponder(backend, request, turn)));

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

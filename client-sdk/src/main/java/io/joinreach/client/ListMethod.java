package io.joinreach.client;

import io.grpc.MethodDescriptor;
import io.joinreach.v1.Direction;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListPredecessorsResponse;
import io.joinreach.v1.ListQuery;

/**
 * The two list calls as one. Their messages have the same fields with the same numbers, so those of
 * ListPredecessors serve for both.
 */
final class ListMethod {
  private static final MethodDescriptor<ListPredecessorsRequest, ListPredecessorsResponse>
      PREDECESSORS = JoinReachServiceGrpc.getListPredecessorsMethod();

  private static final MethodDescriptor<ListPredecessorsRequest, ListPredecessorsResponse>
      SUCCESSORS =
          JoinReachServiceGrpc.getListSuccessorsMethod().toBuilder(
                  PREDECESSORS.getRequestMarshaller(), PREDECESSORS.getResponseMarshaller())
              .build();

  private ListMethod() {}

  static MethodDescriptor<ListPredecessorsRequest, ListPredecessorsResponse> of(ListQuery query) {
    return query.getDirection() == Direction.DIRECTION_SUCCESSORS ? SUCCESSORS : PREDECESSORS;
  }

  static ListPredecessorsRequest.Builder request(CallSettings settings, ListQuery query) {
    return ListPredecessorsRequest.newBuilder()
        .setIndex(settings.index())
        .setVersion(settings.version())
        .setQuery(query.getQuery())
        .setLimit(query.getLimit())
        .setPageToken(query.getPageToken())
        .setReturnIds(query.getReturnIds())
        .setOrderBy(query.getOrderBy())
        .setDescending(query.getDescending());
  }
}

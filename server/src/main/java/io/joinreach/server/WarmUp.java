package io.joinreach.server;

import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.StatusException;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.BlockingClientCall;
import io.joinreach.core.query.Index;
import io.joinreach.server.call.Arrival;
import io.joinreach.server.call.Dispatcher;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.catalog.Lease;
import io.joinreach.server.options.Limits;
import io.joinreach.server.options.ServerOptions;
import io.joinreach.server.rpc.QueryService;
import io.joinreach.server.telemetry.Log;
import io.joinreach.server.telemetry.Metrics;
import io.joinreach.v1.CheckRequest;
import io.joinreach.v1.CountQuery;
import io.joinreach.v1.CountRequest;
import io.joinreach.v1.Direction;
import io.joinreach.v1.JoinReachServiceGrpc;
import io.joinreach.v1.JoinReachServiceGrpc.JoinReachServiceBlockingV2Stub;
import io.joinreach.v1.ListPredecessorsRequest;
import io.joinreach.v1.ListQuery;
import io.joinreach.v1.LookupRequest;
import io.joinreach.v1.LookupResponse;
import io.joinreach.v1.Pair;
import io.joinreach.v1.Query;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.Target;
import io.joinreach.v1.Values;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.local.LocalAddress;
import io.netty.channel.local.LocalChannel;
import io.netty.channel.local.LocalIoHandler;
import io.netty.channel.local.LocalServerChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Runs sample calls through HTTP/2, gRPC and the services, so that the first real ones find that
 * code loaded and compiled. The calls go to a twin of the server through Netty's in-memory channel:
 * no socket is opened, and the real metrics and limits see nothing.
 */
final class WarmUp {
  private static final int LOOKUP_NAMES = 8;
  private static final int LIST_LIMIT = 100;
  private static final int CALL_SECONDS = 10;

  private WarmUp() {}

  static void run(Catalog catalog, ServerOptions options, Log log, BooleanSupplier cancelled) {
    List<String> indexes = catalog.served();
    if (options.warmUp().isZero() || indexes.isEmpty() || cancelled.getAsBoolean()) {
      return;
    }
    long end = System.nanoTime() + options.warmUp().toNanos();
    try (Parts parts = new Parts(log)) {
      JoinReachServiceBlockingV2Stub stub = connectToTwin(catalog, log, parts);
      SplittableRandom random = new SplittableRandom(0);
      for (int round = 0; System.nanoTime() - end < 0 && !cancelled.getAsBoolean(); round++) {
        String index = indexes.get(round % indexes.size());
        // Holding the lease keeps the names readable if the index is swapped meanwhile.
        try (Lease lease = catalog.lease(index)) {
          if (lease != null && lease.index().vertexCount() > 0) {
            var timed = stub.withDeadlineAfter(CALL_SECONDS, TimeUnit.SECONDS);
            if (round < indexes.size()) {
              loadExpressions(timed, index, lease.index(), random);
            }
            call(timed, index, lease.index(), random);
          }
        }
      }
    } catch (IOException | StatusException e) {
      log.info("ended the warm-up early", "cause", e);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private static JoinReachServiceBlockingV2Stub connectToTwin(Catalog catalog, Log log, Parts parts)
      throws IOException {
    EventLoopGroup loop =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("joinreach-warm-up", true), LocalIoHandler.newFactory());
    parts.add(() -> loop.shutdownGracefully(0, CALL_SECONDS, TimeUnit.SECONDS).await());
    Metrics metrics = new Metrics();
    Dispatcher calls = parts.add(new Dispatcher(loop, Limits.DEFAULTS, log, metrics));
    ServerServiceDefinition service = QueryService.of(catalog, calls, Limits.DEFAULTS, metrics);
    LocalAddress address = new LocalAddress(WarmUp.class);
    Server twin =
        NettyServerBuilder.forAddress(address)
            .channelType(LocalServerChannel.class)
            // Unset, because gRPC sets it and an in-memory channel would warn of it.
            .withChildOption(ChannelOption.SO_KEEPALIVE, null)
            .bossEventLoopGroup(loop)
            .workerEventLoopGroup(loop)
            .directExecutor()
            .addService(service)
            .addStreamTracerFactory(metrics.callTracer(List.of(service)))
            .addStreamTracerFactory(Arrival.TRACING)
            .build()
            .start();
    parts.add(() -> twin.shutdownNow().awaitTermination(CALL_SECONDS, TimeUnit.SECONDS));
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(address)
            .channelType(LocalChannel.class, LocalAddress.class)
            .withOption(ChannelOption.SO_KEEPALIVE, null)
            .eventLoopGroup(loop)
            .overrideAuthority("warm-up")
            .usePlaintext()
            .build();
    parts.add(() -> channel.shutdownNow().awaitTermination(CALL_SECONDS, TimeUnit.SECONDS));
    return JoinReachServiceGrpc.newBlockingV2Stub(channel);
  }

  private static void call(
      JoinReachServiceBlockingV2Stub stub, String name, Index index, SplittableRandom random)
      throws StatusException, InterruptedException {
    boolean predecessors = index.has(io.joinreach.core.query.Direction.PREDECESSORS);
    Direction direction =
        predecessors ? Direction.DIRECTION_PREDECESSORS : Direction.DIRECTION_SUCCESSORS;
    LookupRequest.Builder batch = LookupRequest.newBuilder().setIndex(name);
    Query query = Query.getDefaultInstance();
    Pair pair = Pair.getDefaultInstance();
    for (int i = 0; i < LOOKUP_NAMES; i++) {
      query = Query.newBuilder().setVertex(anyName(index, random)).build();
      pair =
          Pair.newBuilder()
              .setFromVertex(anyName(index, random))
              .setToVertex(query.getVertex())
              .build();
      batch
          .addQueriesBuilder()
          .setList(
              ListQuery.newBuilder()
                  .setDirection(direction)
                  .setQuery(i < LOOKUP_NAMES / 2 ? query : searched(query, index))
                  .setLimit(LIST_LIMIT)
                  .setReturnIds(i % 2 == 0));
      batch.addQueriesBuilder().setCheck(pair);
    }
    batch
        .addQueriesBuilder()
        .setCount(CountQuery.newBuilder().setDirection(direction).setQuery(query));

    BlockingClientCall<LookupRequest, LookupResponse> lookup = stub.lookup();
    lookup.write(batch.build());
    lookup.halfClose();
    readAll(lookup);
    stub.check(CheckRequest.newBuilder().setIndex(name).addPairs(pair).build());
    stub.count(
        CountRequest.newBuilder().setIndex(name).setDirection(direction).setQuery(query).build());
    if (predecessors) {
      readAll(
          stub.listPredecessors(
              ListPredecessorsRequest.newBuilder()
                  .setIndex(name)
                  .setQuery(query)
                  .setLimit(LIST_LIMIT)
                  .build()));
    }
  }

  /** Once is enough to load the classes, and leaves the compiler to the commonest question. */
  private static void loadExpressions(
      JoinReachServiceBlockingV2Stub stub, String name, Index index, SplittableRandom random)
      throws StatusException {
    String join = index.has(io.joinreach.core.query.Direction.PREDECESSORS) ? "pred" : "succ";
    Values vertex = Values.newBuilder().addValues(anyName(index, random)).build();
    Query.Builder query =
        Query.newBuilder()
            .setExpression("$v or (" + join + "($v) and not $v)")
            .putParameters("v", vertex);
    stub.select(
        SelectRequest.newBuilder().setIndex(name).setQuery(query).setLimit(LIST_LIMIT).build());
  }

  /** The same question with a target for one graph, so that no stored answer spares the scans. */
  private static Query searched(Query query, Index index) {
    Target own = Target.newBuilder().setVertex(query.getVertex()).build();
    return query.toBuilder().putTargets(index.graphs().getFirst().name(), own).build();
  }

  private static String anyName(Index index, SplittableRandom random) {
    return index.names().name(random.nextInt(index.vertexCount()));
  }

  private static void readAll(BlockingClientCall<?, ?> call)
      throws StatusException, InterruptedException {
    while (call.hasNext()) {
      call.read();
    }
  }
}

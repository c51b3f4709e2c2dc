package io.joinreach.server.call;

import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.joinreach.server.options.Limit;
import io.joinreach.server.options.Limits;
import io.joinreach.server.telemetry.Log;
import io.joinreach.server.telemetry.Metrics;
import io.joinreach.server.telemetry.Throttle;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs the calls of a server on its event loops and on pools of as many workers. */
public final class Dispatcher implements AutoCloseable {
  /** What refused streams may keep queued, in the hope that their clients still read the status. */
  private static final long REFUSED_STREAM_BYTES = 16 << 20;

  private final StreamMemory refusedMemory = new StreamMemory(REFUSED_STREAM_BYTES);
  private final List<Loop> loops = new ArrayList<>();
  private final ExecutorService workers;
  private final ExecutorService searchers;
  private final StreamMemory memory;
  private final Limits limits;
  private final Log log;
  private final Metrics metrics;
  private final Throttle limitLog = new Throttle();
  private final Throttle faultLog = new Throttle();

  /** The server must run its calls directly on {@code group}. */
  public Dispatcher(EventLoopGroup group, Limits limits, Log log, Metrics metrics) {
    group.forEach(executor -> loops.add(Loop.attachTo(executor)));
    this.workers = pool("joinreach-work");
    this.searchers = pool("joinreach-search");
    this.memory = new StreamMemory(limits.get(Limit.MAX_STREAM_MEMORY_BYTES));
    this.limits = limits;
    this.log = log;
    this.metrics = metrics;
    metrics.watch("stream_memory_bytes", "Memory held by waiting calls", memory::total);
  }

  /** Serves a method of the generated service with the responders of {@code factory}. */
  public ServerMethodDefinition<?, ?> bind(
      MethodDescriptor<?, ?> method, Responder.Factory factory) {
    return bind(method, factory, workers);
  }

  /** Serves a method whose every call may be long, on workers that no small query waits for. */
  public ServerMethodDefinition<?, ?> bindSearch(
      MethodDescriptor<?, ?> method, Responder.Factory factory) {
    return bind(method, factory, searchers);
  }

  private ServerMethodDefinition<?, ?> bind(
      MethodDescriptor<?, ?> method, Responder.Factory factory, Executor slowSteps) {
    return ServerMethodDefinition.create(
        method.toBuilder(Marshallers.REQUEST, Marshallers.RESPONSE).build(),
        (call, _) -> new Call(this, call, factory, slowSteps).start());
  }

  /** Ends the streams that would never end by themselves, each after its current request. */
  public void drain() {
    loops.forEach(Loop::drain);
  }

  /** Shows the operator a refusal that comes from a limit. Others are the client's business. */
  public void note(Refusal refusal) {
    Limit limit = refusal.limit();
    if (limit != null) {
      metrics.passed(limit);
      if (limitLog.admits()) {
        log.warn("limit passed", "limit", limit.flag(), "detail", refusal.failure().getMessage());
      }
    }
  }

  public Refusal past(Limit limit, String what) {
    return Refusal.past(limit, limits.get(limit), what);
  }

  /** Waits for the workers. Call it once every call has ended, while the loops still run. */
  @Override
  public void close() {
    workers.close();
    searchers.close();
  }

  private ExecutorService pool(String name) {
    return Executors.newFixedThreadPool(loops.size(), new DefaultThreadFactory(name, true));
  }

  void reportFault(Throwable fault) {
    if (faultLog.admits()) {
      log.error("a call failed", fault);
    }
  }

  StreamMemory budget(boolean forRefusedCall) {
    return forRefusedCall ? refusedMemory : memory;
  }

  Limits limits() {
    return limits;
  }

  Log log() {
    return log;
  }
}

package io.joinreach.server.telemetry;

import io.grpc.Metadata;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.joinreach.server.options.Limit;
import io.prometheus.metrics.core.datapoints.CounterDataPoint;
import io.prometheus.metrics.core.datapoints.DistributionDataPoint;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.Unit;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The Prometheus metrics of one server. Every label's values come from the server or its files,
 * never from a request, so no client can add a series.
 */
public final class Metrics {
  private static final double[] LATENCY_SECONDS = {
    25e-6, 50e-6, 100e-6, 250e-6, 500e-6, 1e-3, 2.5e-3, 0.01, 0.05, 0.25, 1, 5, 30
  };

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final LongAdder openStreams = new LongAdder();
  private final Counter calls = counter("calls", "Calls that have ended", "method", "code");
  private final Counter results = counter("results", "Vertices sent in answers");
  private final Counter lookups = counter("lookups", "Queries answered on Lookup streams");
  private final Counter limits = counter("limit_refusals", "Times a limit was passed", "limit");
  private final Counter swaps = counter("swaps", "Versions replaced by another", "index");
  private final Counter failedLoads = counter("failed_loads", "Files refused", "index");
  private final Gauge versions =
      gauge("index_version", "1 for the version served", "index", "version");
  private final Gauge failing =
      gauge("last_load_failed", "1 while the file on disk is refused", "index");
  private final Gauge retained = gauge("retained_versions", "Replaced versions that still answer");
  private final Gauge retainedBytes = gauge("retained_bytes", "The space that they count for");
  private final Counter cutShort =
      counter("retention_evictions", "Replaced versions given up early for lack of space");
  private final Histogram latency =
      Histogram.builder()
          .name("joinreach_call_duration_seconds")
          .help("Time from a call's headers to its status")
          .labelNames("method")
          .classicOnly()
          .classicUpperBounds(LATENCY_SECONDS)
          .withoutExemplars()
          .register(registry);

  public Metrics() {
    watch("open_streams", "Calls in progress", openStreams::sum);
  }

  /** Adds a gauge that is read at each scrape. */
  public void watch(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name("joinreach_" + name)
        .help(help)
        .callback(sample -> sample.call((double) value.getAsLong()))
        .register(registry);
  }

  /** Counts and times calls. A method that none of the services has is labelled "unknown". */
  public ServerStreamTracer.Factory callTracer(Collection<ServerServiceDefinition> services) {
    Map<String, Method> known = new HashMap<>();
    services.stream()
        .flatMap(service -> service.getMethods().stream())
        .map(method -> method.getMethodDescriptor().getFullMethodName())
        .forEach(name -> known.put(name, method(name)));
    Method unknown = method("unknown");
    return new ServerStreamTracer.Factory() {
      @Override
      public ServerStreamTracer newServerStreamTracer(String name, Metadata headers) {
        return new CallTracer(known.getOrDefault(name, unknown));
      }
    };
  }

  public void sent(long resultCount) {
    results.inc(resultCount);
  }

  public void lookedUp(int queries) {
    lookups.inc(queries);
  }

  public void passed(Limit limit) {
    limits.labelValues(limit.flag()).inc();
  }

  public void loaded(String index, String version, @Nullable String replaced) {
    versions.labelValues(index, version).set(1);
    failedLoads.initLabelValues(index);
    swaps.labelValues(index).inc(replaced == null ? 0 : 1);
    if (replaced != null) {
      versions.remove(index, replaced);
    }
  }

  public void refused(String index) {
    failedLoads.labelValues(index).inc();
  }

  public void lastLoadFailed(String index, boolean failed) {
    failing.labelValues(index).set(failed ? 1 : 0);
  }

  public void removed(String index, @Nullable String version) {
    swaps.remove(index);
    failedLoads.remove(index);
    failing.remove(index);
    if (version != null) {
      versions.remove(index, version);
    }
  }

  public void retained(int versionCount, long bytes) {
    retained.set(versionCount);
    retainedBytes.set((double) bytes);
  }

  public void retentionCutShort() {
    cutShort.inc();
  }

  /** Serves these metrics, and the JVM's, at {@code /metrics}. */
  public HTTPServer serve(InetSocketAddress address) throws IOException {
    JvmMetrics.builder().register(registry);
    return HTTPServer.builder()
        .inetAddress(address.getAddress())
        .port(address.getPort())
        .registry(registry)
        .buildAndStart();
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name("joinreach_" + name + "_total")
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private Gauge gauge(String name, String help, String... labels) {
    return Gauge.builder()
        .name("joinreach_" + name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private Method method(String name) {
    return new Method(
        name, calls.labelValues(name, Status.Code.OK.name()), latency.labelValues(name));
  }

  /** The series that nearly every call of a method touches, looked up once. */
  private record Method(String name, CounterDataPoint succeeded, DistributionDataPoint latency) {}

  private final class CallTracer extends ServerStreamTracer {
    private final Method method;
    private final long start = System.nanoTime();

    CallTracer(Method method) {
      this.method = method;
      openStreams.increment();
    }

    @Override
    public void streamClosed(Status status) {
      openStreams.decrement();
      method.latency.observe(Unit.nanosToSeconds(System.nanoTime() - start));
      (status.isOk() ? method.succeeded : calls.labelValues(method.name, status.getCode().name()))
          .inc();
    }
  }
}

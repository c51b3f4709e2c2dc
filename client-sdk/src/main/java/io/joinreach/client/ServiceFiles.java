package io.joinreach.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Grpc;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds out why gRPC cannot make a channel. It finds its parts through service files, several jars
 * have files of one name, and a tool that merges jars keeps only one of them unless told otherwise.
 */
final class ServiceFiles {
  /** Not a constant, so that it is right in a jar that relocates gRPC. */
  private static final String PREFIX = "META-INF/services/" + Grpc.class.getPackageName() + ".";

  private ServiceFiles() {}

  /** Names the entries that are missing, or gives {@code failure} back if none is. */
  static RuntimeException explain(RuntimeException failure) {
    List<String> missing = new ArrayList<>();
    try {
      require("ManagedChannelProvider", "NettyChannelProvider", missing);
      require("NameResolverProvider", "DnsNameResolverProvider", missing);
      require("LoadBalancerProvider", "PickFirstLoadBalancerProvider", missing);
    } catch (IOException e) {
      failure.addSuppressed(e);
      return failure;
    }
    if (missing.isEmpty()) {
      return failure;
    }
    return new IllegalStateException(
        "gRPC cannot find its own parts: "
            + String.join(", and ", missing)
            + "\n  the class path needs grpc-netty or grpc-netty-shaded, and a merged jar must join"
            + " service files of the same name:"
            + "\n  use ServicesResourceTransformer with Maven Shade, or mergeServiceFiles() with"
            + " Gradle Shadow",
        failure);
  }

  private static void require(String service, String provider, List<String> missing)
      throws IOException {
    for (URL file : Collections.list(Grpc.class.getClassLoader().getResources(PREFIX + service))) {
      try (InputStream in = file.openStream()) {
        if (new String(in.readAllBytes(), UTF_8).contains("." + provider)) {
          return;
        }
      }
    }
    missing.add(PREFIX + service + " does not list " + provider);
  }
}

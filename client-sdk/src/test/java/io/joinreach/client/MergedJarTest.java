package io.joinreach.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An application whose jars were merged, by a tool that may have dropped service files. */
class MergedJarTest extends OneReplica {
  private static final String SERVICES = "META-INF/services/";

  /** The lines of the service files of each name, joined. */
  private static final Map<String, String> PROVIDERS = new HashMap<>();

  private static Path classes;

  @TempDir Path resources;

  /** Leaves out grpc-services, which only the tests' server needs. */
  @BeforeAll
  static void merge(@TempDir Path folder) throws IOException {
    classes = folder.resolve("merged.jar");
    Map<String, byte[]> files = new HashMap<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (Files.isDirectory(Path.of(entry)) && !entry.isEmpty()) {
        read(Path.of(entry), files);
      } else if (entry.endsWith(".jar")
          && !entry.matches(".*(grpc-services|junit|assertj|buddy).*")) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(entry))) {
          read(jar.getPath("/"), files);
        }
      }
    }
    try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(classes)))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (var file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
  }

  private static void read(Path root, Map<String, byte[]> files) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString();
        if (name.startsWith(SERVICES)) {
          PROVIDERS.merge(name, Files.readString(file) + "\n", String::concat);
        } else {
          files.putIfAbsent(name, Files.readAllBytes(file));
        }
      }
    }
  }

  /** Starts the application with service files from which the matching lines are gone. */
  private ChildJvm without(String provider) throws IOException {
    Files.createDirectories(resources.resolve(SERVICES));
    for (var file : PROVIDERS.entrySet()) {
      Files.write(
          resources.resolve(file.getKey()),
          file.getValue().lines().filter(line -> !line.matches(".*\\." + provider)).toList());
    }
    return new ChildJvm(server.address(), "-cp", classes + File.pathSeparator + resources);
  }

  @Test
  void worksWithoutTheProvidersThatItDoesNotUse() throws IOException {
    try (ChildJvm application = without("(Secret|Outlier|Uds).*")) {
      assertThat(application.call()).isEqualTo("v1");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PickFirstLoadBalancerProvider, LoadBalancerProvider does not list PickFirst",
    "DnsNameResolverProvider, NameResolverProvider does not list Dns",
    ".*, ManagedChannelProvider does not list Netty"
  })
  void namesWhatWasLostAndTheRemedy(String lost, String cause) throws IOException {
    try (ChildJvm application = without(lost)) {
      assertThat(application.call())
          .startsWith("java.lang.IllegalStateException: gRPC cannot find its own parts")
          .contains(SERVICES + "io.grpc." + cause, "ServicesResourceTransformer");
    }
  }
}

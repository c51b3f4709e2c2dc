package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** No file in the working folder, or above it, configures the JVM or a library. */
@Tag("external") // Each case starts the packaged command.
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkingFolderIT {
  /**
   * Each would show on standard error or in the JVM's properties, or fail a command, if it were
   * read.
   */
  private static final Map<String, String> SETTINGS =
      Map.of(
          "system.properties", "planted=yes",
          ".hotspotrc", "+Planted",
          ".hotspot_compiler", "planted",
          "logging.properties", "handlers=planted.Handler",
          "prometheus.properties", "io.prometheus.metrics.exemplars_enabled=planted",
          "META-INF/services/org.slf4j.spi.SLF4JServiceProvider", "planted.Provider",
          "META-INF/services/java.sql.Driver", "planted.Driver",
          "io/joinreach/core/name/chronicle.properties", "planted=yes");

  @TempDir Path folder;

  private Launcher startedIn(Path workingFolder) throws Exception {
    Launcher packaged = Launcher.packaged();
    String script =
        "#!/bin/sh\ncd '%s' && exec '%s' \"$@\"\n".formatted(workingFolder, packaged.program());
    Path program = Files.writeString(folder.resolve("start"), script);
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return packaged.at(program).with("CLASSPATH", ".");
  }

  private Path planted() throws Exception {
    Path planted = folder.resolve("planted");
    for (Map.Entry<String, String> setting : SETTINGS.entrySet()) {
      Path file = planted.resolve(setting.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, setting.getValue() + "\n");
    }
    return planted;
  }

  private static void assertUnaffected(String err) {
    assertThat(err).doesNotContainIgnoringCase("planted", "hotspot", "SLF4J");
  }

  @Test
  void everyCommandIgnoresTheWorkingFolder() throws Exception {
    Launcher joinreach = startedIn(planted());
    Path demo = Fixtures.demo(folder);
    for (List<?> command :
        List.of(
            Fixtures.indexDemo(folder.resolve("again.jri"), "built.csv"),
            List.of("query", demo, "tls"),
            List.of("verify", demo, "--deep"),
            List.of("export", demo, "-o", folder.resolve("demo.dot")))) {
      assertUnaffected(joinreach.run(command).succeeded().err());
    }
    assertServesUnaffected(joinreach);
  }

  @Test
  void theFolderAboveIsIgnoredToo() throws Exception {
    assertServesUnaffected(startedIn(Files.createDirectory(planted().resolve("below"))));
  }

  private void assertServesUnaffected(Launcher joinreach) throws Exception {
    Path needsChronicle = Fixtures.chain(folder, 3000);
    try (Launcher.Served server =
        joinreach.serve(needsChronicle, "--warm-up-millis", 0, "--metrics-port", 0)) {
      Outcome count =
          joinreach.run("query", "grpc://" + server.address(), Fixtures.chainName(9), "--count");
      assertThat(count).isEqualTo(new Outcome(0, "10\n", ""));
      assertUnaffected(Files.readString(server.log()));
      VirtualMachine jvm = VirtualMachine.attach(Long.toString(server.process().pid()));
      try {
        assertThat(jvm.getSystemProperties())
            .containsKey("chronicle.analytics.disable")
            .doesNotContainKey("planted");
      } finally {
        jvm.detach();
      }
    }
  }
}

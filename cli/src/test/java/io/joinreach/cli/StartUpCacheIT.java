package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The start-up cache may be made on one machine and used on another. */
class StartUpCacheIT {
  private static final Launcher JOINREACH = Launcher.packaged();
  private static final Outcome FIVE = new Outcome(0, "5\n", "");

  @TempDir Path folder;

  /** Runs a query that must start from the cache, and returns the JVM's log of that. */
  private String query(Launcher joinreach) throws Exception {
    Path log = folder.resolve("jvm.log");
    Outcome answer =
        joinreach
            .with("JOINREACH_JAVA_OPTS", "-Xlog:class+load,aot+codecache*=debug:file=" + log)
            .run("query", Fixtures.demo(folder), "tls", "--count");
    assertThat(answer).isEqualTo(FIVE);
    assertThat(log).content().contains("QueryCommand source: shared objects file");
    return Files.readString(log);
  }

  @Test
  void itHoldsNoMachineCode() throws Exception {
    assertThat(query(JOINREACH).lines().filter(line -> line.contains("codecache")))
        .anyMatch(line -> line.contains("AOT Code Cache is empty"))
        .noneMatch(line -> line.contains("Read blob"));
  }

  @Test
  @Tag("external")
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void itWorksOnACpuWithoutAvx() throws Exception {
    Path jdk = Path.of(System.getProperty("java.home"));
    Path emulated = folder.resolve("jdk");
    Path bin = Files.createDirectories(emulated.resolve("bin"));
    Files.copy(jdk.resolve("release"), emulated.resolve("release"));
    Files.createSymbolicLink(bin.resolve("javac"), jdk.resolve("bin/javac"));
    String script =
        "#!/bin/sh\nexec qemu-x86_64 -cpu Nehalem '%s/bin/java' \"$@\"\n".formatted(jdk);
    assertThat(Files.writeString(bin.resolve("java"), script).toFile().setExecutable(true))
        .isTrue();

    query(JOINREACH.with("JOINREACH_JAVA_HOME", jdk));
    query(JOINREACH.with("JOINREACH_JAVA_HOME", emulated));
  }
}

package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Other people's module-info files hold these names, so they never change. */
class ModuleNamesIT {
  @Test
  void everyJarOfOursIsAModuleWithItsOwnName() {
    File[] jars =
        new File("target/joinreach/lib").listFiles((_, name) -> name.startsWith("joinreach-"));
    assertThat(ModuleFinder.of(Stream.of(jars).map(File::toPath).toArray(Path[]::new)).findAll())
        .extracting(module -> module.descriptor().name())
        .containsExactlyInAnyOrder(
            "io.joinreach.proto",
            "io.joinreach.client",
            "io.joinreach.core",
            "io.joinreach.indexer",
            "io.joinreach.server",
            "io.joinreach.cli");
  }
}

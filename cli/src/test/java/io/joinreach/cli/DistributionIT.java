package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archives, unpacked in an awkward place and run through links in an ASCII locale. */
@Tag("external")
class DistributionIT {
  private static final String VERSION = System.getProperty("joinreach.version");

  @TempDir Path folder;

  private static Launcher program(String name) {
    return new Launcher(Path.of(name), Map.of());
  }

  private Path unpack(Path archive) throws Exception {
    Path place = Files.createDirectory(folder.resolve("my tools é"));
    program("tar").run("-xzf", archive, "-C", place).succeeded();
    return place.resolve("joinreach-" + VERSION);
  }

  private Launcher throughLinks(Path home) throws Exception {
    Files.createSymbolicLink(
        folder.resolve("relative"), folder.relativize(home.resolve("bin/joinreach")));
    Path link = Files.createSymbolicLink(folder.resolve("joinreach"), folder.resolve("relative"));
    return new Launcher(link, Map.of("LANG", "C", "LC_ALL", "C"))
        .with("JOINREACH_CACHE", folder.resolve("a cache"));
  }

  private void assertWorks(Launcher joinreach) throws Exception {
    assertThat(joinreach.run("--version"))
        .isEqualTo(new Outcome(0, "joinreach " + VERSION + "\n", ""));
    assertThat(joinreach.run("demo").succeeded().err()).isEmpty();

    Path index = folder.resolve("città 東京.jri");
    Outcome built =
        joinreach.runWithInput("from,to\nZoë,東京\n", "index", "-o", index, "--graph", "größe=-");
    assertThat(built.succeeded().err()).isEmpty();
    Outcome expected = new Outcome(0, "Zoë\n", "");
    assertThat(joinreach.run("query", index, "--in", "größe=東京", "--exclude-self"))
        .isEqualTo(expected);
    try (Launcher.Served server = joinreach.serve(index, "--metrics-port", 0)) {
      String url = "grpc://" + server.address() + "/città 東京";
      assertThat(joinreach.run("query", url, "東京", "--exclude-self")).isEqualTo(expected);
    }
    try (var files = Files.walk(folder.resolve("a cache"))) {
      assertThat(files.filter(Files::isRegularFile))
          .singleElement()
          .satisfies(cache -> assertThat(cache).isNotEmptyFile());
    }
  }

  @Test
  void theArchiveWorksAnywhereAndCompletesCommands() throws Exception {
    Path home = unpack(Path.of("target/joinreach-" + VERSION + ".tar.gz"));
    assertWorks(throughLinks(home));

    assertThat(home.resolve("proto/src/main/proto/joinreach/v1/joinreach.proto")).isNotEmptyFile();
    Path completion = home.resolve("share/bash-completion/completions/joinreach");
    String tab =
        """
        . "$0"; COMP_WORDS=(joinreach query --succ); COMP_CWORD=2; COMP_LINE=${COMP_WORDS[*]}
        _complete_joinreach; echo "${COMPREPLY[@]}"
        """;
    assertThat(program("bash").run("-c", tab, completion).lines()).containsExactly("--successors");
    Outcome zsh =
        program("zsh")
            .with("HOME", folder)
            .run("-fc", ". \"$0\"; echo $_comps[joinreach]", completion);
    assertThat(zsh.out()).contains("_complete_joinreach");
  }

  @Test
  void theArchiveWithARuntimeNeedsNoJdk() throws Exception {
    Path archive = Path.of("target/joinreach-" + VERSION + "-runtime.tar.gz");
    assumeTrue(Files.exists(archive), "built with -Pruntime");
    assertWorks(throughLinks(unpack(archive)).with("JOINREACH_JAVA_HOME", folder));
  }
}

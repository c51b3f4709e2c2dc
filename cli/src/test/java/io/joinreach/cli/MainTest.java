package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void everyCommandHasHelpWithAnExample() {
    String overview = Cli.run("--help").succeeded().out();
    for (String command : Main.COMMANDS) {
      assertThat(overview).contains("\n  " + command + " ");
      assertThat(Cli.run(command, "--help").succeeded().out())
          .containsSubsequence("Usage: joinreach " + command, "Example", "joinreach " + command);
    }
  }

  @Test
  void everyFlagIsInTheDocs() throws IOException {
    StringBuilder docs = new StringBuilder();
    try (var pages = Files.newDirectoryStream(Path.of("../docs"), "*.md")) {
      for (Path page : pages) {
        docs.append(Files.readString(page));
      }
    }
    for (String command : Main.COMMANDS) {
      String help = Cli.run(command, "--help").out();
      List<String> flags =
          Pattern.compile("(?<= )--[a-z-]+(?=[ =])")
              .matcher(help)
              .results()
              .map(MatchResult::group)
              .toList();
      assertThat(flags).isNotEmpty().filteredOn(flag -> docs.indexOf(flag) < 0).isEmpty();
    }
  }

  @Test
  void aFullDiskOnStandardOutputIsAFailure() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    var err = new ByteArrayOutputStream();
    assertThat(Main.run(Terminal.over(full, err, Map.of(), false, false), "completion"))
        .isEqualTo(1);
    assertThat(err.toString(UTF_8))
        .isEqualTo("error: standard output cannot be written: No space left on device\n");
  }
}

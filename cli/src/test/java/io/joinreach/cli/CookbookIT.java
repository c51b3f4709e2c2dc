package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Launcher;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each section of docs/cookbook.md in bash, and compares what it prints with the page. */
@Tag("external")
class CookbookIT {
  private static final Path DOCS = Path.of("../docs");

  private static final String QUIET_INDEX =
      """
      joinreach() { if [ "$1" = index ]; then command joinreach "$@" >&2; else command joinreach "$@"; fi; }
      """;

  /** The history that the git recipe shows, with one commit on a branch that is not merged. */
  private static final String REPOSITORY =
      """
      export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_SYSTEM=/dev/null
      export GIT_{AUTHOR,COMMITTER}_NAME=test GIT_{AUTHOR,COMMITTER}_EMAIL=test@example.invalid
      on() { GIT_AUTHOR_DATE="$1T12:00:00+01:00" git "${@:2}" -q; }
      git init -q -b main
      on 2025-01-01 commit --allow-empty -m Start
      git switch -q -c parser
      on 2025-02-01 commit --allow-empty -m 'Add a parser'
      git switch -q -c experiment
      on 2025-02-10 commit --allow-empty -m 'Try something'
      git switch -q main
      on 2025-03-01 commit --allow-empty -m 'Fix the docs'
      on 2025-04-01 merge parser -m 'Merge the parser'
      """;

  @TempDir Path folder;

  static Stream<Named<String>> recipes() throws IOException {
    return Stream.of(Files.readString(DOCS.resolve("cookbook.md")).split("\n## "))
        .skip(1)
        .map(section -> Named.of(section.lines().findFirst().orElseThrow(), section));
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void aRecipePrintsWhatThePageSays(String recipe) throws Exception {
    Launcher joinreach = Launcher.packaged();
    String script = "cd \"$1\"\n" + QUIET_INDEX + REPOSITORY + blocks(recipe, "sh");
    String printed =
        joinreach
            .at(Path.of("bash"))
            .with(
                "PATH",
                joinreach.program().getParent() + File.pathSeparator + System.getenv("PATH"))
            .run("-euo", "pipefail", "-c", script, "recipe", folder)
            .succeeded()
            .out();
    assertThat(printed).isNotEmpty().isEqualTo(blocks(recipe, "text"));
  }

  @Test
  void thePictureHasTheArcsThatItsRecipePrints() throws IOException {
    List<String> drawn =
        Pattern.compile("<title>(\\w{3})&#45;&gt;(\\w{3})</title>")
            .matcher(Files.readString(DOCS.resolve("images/join.svg")))
            .results()
            .map(arc -> (arc.group(1) + "\t" + arc.group(2)).replace("hub", "_:0"))
            .toList();
    String printed = blocks(recipes().findFirst().orElseThrow().getPayload(), "text");
    assertThat(printed.lines().skip(1)).containsExactlyInAnyOrderElementsOf(drawn);
  }

  private static String blocks(String markdown, String language) {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(markdown)
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }
}

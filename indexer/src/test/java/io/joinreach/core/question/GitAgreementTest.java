package io.joinreach.core.question;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Index;
import io.joinreach.core.vocabulary.Vocabulary;
import io.joinreach.indexer.graph.Digraph;
import io.joinreach.indexer.testing.MergeHistories;
import io.joinreach.indexer.testing.RandomQuestions;
import io.joinreach.indexer.testing.TestJoin;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ranges and merge bases of a generated history, as git itself gives them. */
@Tag("external")
class GitAgreementTest {
  private static final int COMMITS = 600;
  private static final int PAIRS = 60;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {8, 12})
  void rangesAndMergeBasesAreGitsOwn(int workingCopies) throws Exception {
    Random random = new Random(workingCopies);
    Digraph history = MergeHistories.random(random, COMMITS, workingCopies);
    List<String> hashes = commit(history);
    Path file = folder.resolve("history.jri");
    new TestJoin(COMMITS).named(hashes::get).graph("parents", history).build(file);
    int mostBases = 0;
    try (Index index = Index.open(file)) {
      Asker asker = new Asker(new Vocabulary(index));
      for (int pair = 0; pair < PAIRS; pair++) {
        int first = random.nextInt(COMMITS);
        String a = hashes.get(first);
        String b =
            hashes.get(
                pair % 3 == 0 ? random.nextInt(COMMITS) : Math.abs(first - random.nextInt(12)));
        assertThat(ask(asker, "succ(parents, $b) and not succ(parents, $a)", a, b))
            .containsExactlyInAnyOrderElementsOf(git("", "rev-list", a + ".." + b));
        List<String> bases = git("", "merge-base", "--all", a, b);
        assertThat(ask(asker, "first(parents, succ(parents, $a) and succ(parents, $b))", a, b))
            .containsExactlyInAnyOrderElementsOf(bases);
        mostBases = Math.max(mostBases, bases.size());
      }
    }
    assertThat(mostBases).as("the history has criss-cross merges").isGreaterThan(1);
  }

  /** Makes a repository of a history whose parents come first, and returns each commit's hash. */
  private List<String> commit(Digraph history) throws Exception {
    StringBuilder script = new StringBuilder();
    for (int commit = 0; commit < COMMITS; commit++) {
      script.append("commit refs/heads/c%d\nmark :%d\n".formatted(commit, commit + 1));
      script.append(
          "committer test <test@example.invalid> %d +0000\ndata 0\n"
              .formatted(1_700_000_000 + commit));
      for (int arc = history.out().start(commit); arc < history.out().end(commit); arc++) {
        String kind = arc == history.out().start(commit) ? "from" : "merge";
        script.append("%s :%d\n".formatted(kind, history.out().get(arc) + 1));
      }
      script.append("\nget-mark :%d\n".formatted(commit + 1));
    }
    git("", "init", "--quiet", "--bare");
    return git(script.toString(), "fast-import", "--quiet");
  }

  private List<String> git(String input, String... arguments) throws Exception {
    ProcessBuilder builder = new ProcessBuilder("git", "--git-dir=" + folder.resolve("repository"));
    builder.command().addAll(List.of(arguments));
    builder.environment().put("GIT_CONFIG_GLOBAL", "/dev/null");
    builder.redirectInput(Files.writeString(folder.resolve("input"), input).toFile());
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader(UTF_8).lines().toList();
    assertThat(process.waitFor()).isZero();
    return lines;
  }

  private static List<String> ask(Asker asker, String expression, String a, String b) {
    Map<String, Question.Values> parameters =
        Map.of("a", Question.Values.of(List.of(a)), "b", Question.Values.of(List.of(b)));
    return RandomQuestions.names(asker, Question.of(new Question.Where(expression, parameters)));
  }
}

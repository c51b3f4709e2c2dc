package io.joinreach.cli;

import io.joinreach.cli.answer.ExplanationFormat;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.question.Question;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Show why one vertex does or does not reach another, graph by graph; or why it is in a set or not.",
    footer = {
      "",
      "Examples:",
      "  joinreach explain debian.jri curl libc6",
      "  joinreach explain debian.jri curl libc6 --format dot | dot -Tsvg > why.svg",
      "  joinreach explain debian.jri curl --where 'pred(depends, libc6) and size <= 500'"
    })
final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin SourceOptions source;

  @Parameters(
      index = "1",
      paramLabel = "FROM",
      description = "The vertex where paths start; with --where, the one to test.")
  String from;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "TO",
      description = "The vertex where they end; not with --where.")
  @Nullable String to;

  @Mixin WhereOptions whereOptions;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or dot.")
  ExplanationFormat format = ExplanationFormat.TEXT;

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    UsageException.throwIf(
        to != null && whereOptions.expression != null, "--where takes one vertex; leave out TO");
    Question.Where where = whereOptions.where();
    UsageException.throwIf(
        where == null && to == null, "give FROM and TO, or one vertex and --where");
    return source.use(
        terminal,
        (index, shown) -> {
          if (where != null) {
            format.print(index.explain(where, from), shown);
          } else {
            format.print(index.explain(from, Objects.requireNonNull(to)), shown);
          }
          return ExitCode.OK;
        });
  }
}

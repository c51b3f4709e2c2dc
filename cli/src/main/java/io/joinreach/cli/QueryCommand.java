package io.joinreach.cli;

import static io.joinreach.cli.UsageException.throwIf;

import io.joinreach.cli.answer.AnswerFormat;
import io.joinreach.cli.answer.AnswerPrinter;
import io.joinreach.cli.answer.Batch;
import io.joinreach.cli.source.AnswerRequest;
import io.joinreach.cli.source.QuestionException;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.core.query.Direction;
import io.joinreach.core.question.Question;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the vertices that reach a target in every graph, or that an expression names.",
    footer = {
      "",
      "Examples:",
      "  joinreach query deb.jri libssl3",
      "  joinreach query deb.jri libssl3 --bound size=500 --exclude-self --count",
      "  joinreach query docs.jri --in folder=/finance --in team=audit",
      "  joinreach query git.jri 1a2b3c --order-by date --descending --limit 10",
      "  joinreach query deb.jri --where 'pred(depends, libssl3) and not pred(depends, perl)'",
      "  joinreach query deb.jri --where 'pred(depends, $p, 1)' --param p=zlib1g --show size",
      "  joinreach query grpc://127.0.0.1:50051/deb --batch names.txt --format json",
      "  joinreach query deb.jri -- -a-name-that-starts-with-a-dash"
    })
final class QueryCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "VERTEX",
      description = "The target in every graph that has none of its own.")
  @Nullable String vertex;

  @Option(names = "--in", paramLabel = "GRAPH=VERTEX", description = "Give a graph its own target.")
  List<Named> ownTargets = new ArrayList<>();

  @Option(
      names = "--bound",
      paramLabel = "RANKING=VALUE",
      description =
          "Ask a ranking for scores up to this, in its order; with --successors, from this on.")
  List<Named> bounds = new ArrayList<>();

  @Option(names = "--any", paramLabel = "GRAPH", description = "Leave a graph out.")
  List<String> leftOut = new ArrayList<>();

  @Option(names = "--successors", description = "List what the target reaches instead.")
  boolean successors;

  @Mixin WhereOptions whereOptions;

  @Option(
      names = "--exclude-self",
      description = "Leave every vertex that the query names out of the answer.")
  boolean excludeSelf;

  @Option(names = "--count", description = "Print only how many results there are.")
  boolean count;

  @Option(names = "--limit", paramLabel = "N", description = "List at most N results.")
  @Nullable Long limit;

  @Option(
      names = "--order-by",
      paramLabel = "RANKING",
      description = "Sort by a ranking: lowest score first unless it is reversed, unranked last.")
  @Nullable String orderBy;

  @Option(names = "--descending", description = "With --order-by, sort the other way.")
  boolean descending;

  @Option(
      names = "--show",
      split = ",",
      paramLabel = "NAME",
      description = "Print these properties and rankings as columns after each name.")
  List<String> show = new ArrayList<>();

  @Option(
      names = "--batch",
      paramLabel = "FILE",
      description =
          "Ask once for each line of FILE, or of standard input if it is -. A line is one vertex, or one for each graph with tabs between them; with --where, its fields are $1, $2 and so on.")
  @Nullable Path batch;

  @Option(names = "--format", paramLabel = "text|json|csv", description = "Default: text.")
  AnswerFormat format = AnswerFormat.TEXT;

  @Mixin SourceOptions sourceOptions;

  QueryCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    AnswerRequest request = request();
    return sourceOptions.use(
        terminal,
        (source, shown) -> {
          AnswerPrinter printer = format.printer(shown, request, batch != null);
          if (batch == null) {
            printer.print(null, source.ask(request));
            return ExitCode.OK;
          }
          boolean allAnswered = new Batch(source, request, printer, shown, batch).run();
          return allAnswered ? ExitCode.OK : ExitCode.SOFTWARE;
        });
  }

  private AnswerRequest request() throws QuestionException {
    throwIf("".equals(orderBy), "--order-by needs a ranking's name");
    throwIf(descending && orderBy == null, "--descending needs --order-by");
    throwIf(
        count && (limit != null || orderBy != null),
        "--count lists nothing, so it takes no --limit or --order-by");
    throwIf(count && !show.isEmpty(), "--count lists nothing, so it takes no --show");
    throwIf(show.contains(""), "--show needs names of properties or rankings");
    throwIf(limit != null && limit < 1, "--limit must be at least 1");
    return new AnswerRequest(
        new Question(subject(), excludeSelf, orderBy, descending),
        count,
        Math.clamp(limit == null ? Long.MAX_VALUE : limit, 1, AnswerRequest.NO_LIMIT),
        show.stream().map(Named::normal).distinct().toList());
  }

  private Question.Subject subject() throws QuestionException {
    Map<String, Question.Target> targets = targets();
    boolean aimed = vertex != null || !targets.isEmpty();
    throwIf(
        whereOptions.expression != null && (aimed || successors),
        "--where is the whole question, so it takes no VERTEX, --in, --bound, --any or --successors"
            + "\n  write them into the expression, and quote it as one argument");
    Question.Where where = whereOptions.where();
    if (where != null) {
      throwIf(
          batch != null && where.parameters().keySet().stream().anyMatch(Batch::namesField),
          "with --batch, $1, $2 and so on are a line's fields; give --param another name");
      return where;
    }
    throwIf(batch != null && vertex != null, "give a VERTEX or --batch, not both");
    throwIf(batch == null && !aimed, "give a VERTEX, a target for each graph, --where or --batch");
    throwIf("".equals(vertex), "VERTEX is empty");
    return new Question.Targeted(
        successors ? Direction.SUCCESSORS : Direction.PREDECESSORS,
        vertex == null ? null : new Question.ByName(vertex),
        targets);
  }

  private Map<String, Question.Target> targets() {
    Map<String, Question.Target> targets = new LinkedHashMap<>();
    for (Named own : ownTargets) {
      put(targets, own.name(), new Question.ByName(own.value()));
    }
    for (Named bound : bounds) {
      put(targets, bound.name(), new Question.Bound(bound.value()));
    }
    for (String graph : leftOut) {
      put(targets, Named.normal(graph), new Question.Any());
    }
    return targets;
  }

  private static void put(
      Map<String, Question.Target> targets, String graph, Question.Target target) {
    if (targets.put(graph, target) != null) {
      throw new UsageException(graph + " has two targets; give it one of --in, --bound and --any");
    }
  }
}

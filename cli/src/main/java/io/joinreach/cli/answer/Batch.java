package io.joinreach.cli.answer;

import io.joinreach.cli.source.AnswerRequest;
import io.joinreach.cli.source.QuestionException;
import io.joinreach.cli.source.Source;
import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Units;
import io.joinreach.core.question.Question;
import io.joinreach.indexer.input.bytes.TextLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Answers the lines of a file in order. Lines that are at hand are asked together, and answers are
 * flushed before waiting for more, so a program can also hold a conversation through pipes.
 */
public final class Batch {
  private static final int LINES_AT_ONCE = 256;

  private final Source source;
  private final AnswerRequest template;
  private final AnswerPrinter printer;
  private final Terminal terminal;
  private final Path file;
  private final List<String> graphs;
  private long asked;
  private long failed;

  /** Each line asks {@code template} about its own vertices or parameters. */
  public Batch(
      Source source, AnswerRequest template, AnswerPrinter printer, Terminal terminal, Path file)
      throws IOException {
    this.source = source;
    this.template = template;
    this.printer = printer;
    this.terminal = terminal;
    this.file = file;
    graphs = source.graphNames();
  }

  /** Whether a parameter of this name would stand for a field of each line. */
  public static boolean namesField(String parameter) {
    return parameter.matches("[1-9][0-9]*");
  }

  /** Returns whether every line was answered. */
  public boolean run() throws IOException {
    try (TextLines input = TextLines.open(file)) {
      List<BatchLine> lines = new ArrayList<>();
      for (String text = input.next(); text != null; text = input.next()) {
        BatchLine line = BatchLine.parse(input.lineNumber(), text);
        if (!line.fields().isEmpty()) {
          lines.add(line);
        }
        if (lines.size() == LINES_AT_ONCE || !input.ready()) {
          answer(lines);
          lines.clear();
        }
      }
      answer(lines);
    }
    if (failed > 0) {
      terminal.note(
          "error: "
              + Units.number(failed)
              + " of "
              + Units.count(asked, "query", "queries")
              + " failed");
    }
    return failed == 0;
  }

  private void answer(List<BatchLine> lines) throws IOException {
    List<AnswerRequest> requests = lines.stream().filter(this::fits).map(this::request).toList();
    Iterator<StreamedAnswer> answers = source.askAll(requests).iterator();
    for (BatchLine line : lines) {
      asked++;
      try {
        if (!fits(line)) {
          throw new QuestionException(
              "the line has %d tab-separated fields\n  give one vertex, or one for each of: %s"
                  .formatted(line.fields().size(), String.join(", ", graphs)));
        }
        print(line, answers.next());
      } catch (QuestionException e) {
        failed++;
        if (!printer.printError(line.query(), e.reason())) {
          terminal.out().flush();
          terminal.note("error: " + file + ":" + line.number() + ": " + e.reason());
        }
      }
    }
    terminal.out().flush();
  }

  /** A name may hold spaces and quotes, so a line is tidied only if it fails as it stands. */
  private void print(BatchLine line, StreamedAnswer answer) throws IOException {
    try {
      printer.print(line.query(), answer);
    } catch (QuestionException e) {
      BatchLine tidied = line.tidied();
      if (tidied.equals(line)) {
        throw e;
      }
      printer.print(tidied.query(), source.ask(request(tidied)));
    }
  }

  private boolean fits(BatchLine line) {
    return template.subject() instanceof Question.Where
        || line.fields().size() == 1
        || line.fields().size() == graphs.size();
  }

  private AnswerRequest request(BatchLine line) {
    return template.about(
        switch (template.subject()) {
          case Question.Targeted flags -> aimed(flags, line);
          case Question.Where flags -> filled(flags, line);
        });
  }

  /** An empty field gives its parameter no values, as {@code --param} does. */
  private static Question.Where filled(Question.Where flags, BatchLine line) {
    Map<String, Question.Values> parameters = new LinkedHashMap<>(flags.parameters());
    for (int field = 0; field < line.width(); field++) {
      String text = field < line.fields().size() ? line.fields().get(field) : "";
      parameters.put(
          Integer.toString(field + 1),
          Question.Values.of(text.isBlank() ? List.of() : List.of(text)));
    }
    return new Question.Where(flags.expression(), parameters);
  }

  /** The targets that flags gave win over a line's. */
  private Question.Targeted aimed(Question.Targeted flags, BatchLine line) {
    if (line.fields().size() == 1) {
      Question.Vertex vertex = new Question.ByName(line.fields().getFirst());
      return new Question.Targeted(flags.direction(), vertex, flags.targets());
    }
    Map<String, Question.Target> targets = new LinkedHashMap<>();
    for (int graph = 0; graph < graphs.size(); graph++) {
      targets.put(graphs.get(graph), new Question.ByName(line.fields().get(graph)));
    }
    targets.putAll(flags.targets());
    return new Question.Targeted(flags.direction(), null, targets);
  }
}

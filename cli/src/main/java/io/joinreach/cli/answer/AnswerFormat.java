package io.joinreach.cli.answer;

import io.joinreach.cli.source.AnswerRequest;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;

/** The output formats of {@code query}. */
public enum AnswerFormat {
  TEXT,
  JSON,
  CSV;

  /** A printer for answers that all have the form which {@code request} asks for. */
  public AnswerPrinter printer(Terminal terminal, AnswerRequest request, boolean batch)
      throws IOException {
    return switch (this) {
      case TEXT -> new TextPrinter(terminal);
      case JSON -> new JsonPrinter(terminal, request.show());
      case CSV -> new CsvPrinter(terminal, request, batch);
    };
  }
}

package io.joinreach.cli.answer;

import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;

/** The output formats of {@code query}. */
public enum AnswerFormat {
  TEXT,
  JSON,
  CSV;

  /** A printer for answers that are all counts, or all lists of names. */
  public AnswerPrinter printer(Terminal terminal, boolean counts, boolean batch)
      throws IOException {
    return switch (this) {
      case TEXT -> new TextPrinter(terminal);
      case JSON -> new JsonPrinter(terminal);
      case CSV -> new CsvPrinter(terminal, counts, batch);
    };
  }
}

package io.joinreach.cli.answer;

import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Csv;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A header, then one result to a row. In a batch, the first column is the query. */
final class CsvPrinter implements AnswerPrinter, StreamedAnswer.Sink {
  private final Csv csv;
  private String @Nullable [] pendingHeader;
  private @Nullable String query;

  CsvPrinter(Terminal terminal, boolean counts, boolean batch) {
    csv = new Csv(terminal);
    String column = counts ? "count" : "vertex";
    pendingHeader = batch ? new String[] {"query", column} : new String[] {column};
  }

  @Override
  public void print(@Nullable String query, StreamedAnswer answer) throws IOException {
    this.query = query;
    answer.writeTo(this);
    startTable();
  }

  @Override
  public void name(String name) {
    startTable();
    if (query == null) {
      csv.row(name);
    } else {
      csv.row(query, name);
    }
  }

  @Override
  public void count(long count) {
    name(Long.toString(count));
  }

  private void startTable() {
    if (pendingHeader != null) {
      csv.row(pendingHeader);
      pendingHeader = null;
    }
  }
}

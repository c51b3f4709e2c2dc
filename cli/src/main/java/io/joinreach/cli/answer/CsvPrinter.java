package io.joinreach.cli.answer;

import io.joinreach.cli.source.AnswerRequest;
import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Csv;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A header, then one result to a row. In a batch, the first column is the query. */
final class CsvPrinter implements AnswerPrinter, StreamedAnswer.Sink {
  private final Csv csv;
  private final List<String> header = new ArrayList<>();
  private boolean started;
  private @Nullable String query;

  CsvPrinter(Terminal terminal, AnswerRequest request, boolean batch) {
    csv = new Csv(terminal);
    if (batch) {
      header.add("query");
    }
    header.add(request.count() ? "count" : "vertex");
    header.addAll(request.show());
  }

  @Override
  public void print(@Nullable String query, StreamedAnswer answer) throws IOException {
    this.query = query;
    answer.writeTo(this);
    startTable();
  }

  @Override
  public void result(String name, List<List<String>> cells) {
    startTable();
    csv.row(
        query == null ? List.of(name) : List.of(query, name),
        cells.isEmpty()
            ? List.of()
            : cells.stream().map(values -> String.join(VALUE_SEPARATOR, values)).toList());
  }

  @Override
  public void count(long count) {
    result(Long.toString(count), List.of());
  }

  private void startTable() {
    if (!started) {
      csv.row(header, List.of());
      started = true;
    }
  }
}

package io.joinreach.cli.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Json;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object to a line: {@code query} in a batch, and {@code results}, {@code count} or {@code
 * error}. A result is a name or, if columns are shown, an object of {@code vertex} and {@code
 * show}.
 */
final class JsonPrinter implements AnswerPrinter, StreamedAnswer.Sink {
  private final JsonGenerator json;
  private final List<String> show;
  private @Nullable String query;

  JsonPrinter(Terminal terminal, List<String> show) throws IOException {
    this.show = show;
    json = Json.on(terminal);
  }

  @Override
  public void print(@Nullable String query, StreamedAnswer answer) throws IOException {
    this.query = query;
    answer.writeTo(this);
    if (!started()) {
      startResults();
    }
    endObject();
  }

  @Override
  public boolean printError(String query, String message) throws IOException {
    this.query = query;
    startObject();
    json.writeStringField("error", message);
    endObject();
    return true;
  }

  @Override
  public void result(String name, List<List<String>> cells) throws IOException {
    if (!started()) {
      startResults();
    }
    if (show.isEmpty()) {
      json.writeString(name);
      return;
    }
    json.writeStartObject();
    json.writeStringField("vertex", name);
    json.writeObjectFieldStart("show");
    for (int column = 0; column < show.size(); column++) {
      Json.writeStrings(json, show.get(column), cells.get(column));
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  @Override
  public void count(long count) throws IOException {
    startObject();
    json.writeNumberField("count", count);
  }

  private boolean started() {
    return !json.getOutputContext().inRoot();
  }

  private void startResults() throws IOException {
    startObject();
    json.writeArrayFieldStart("results");
  }

  private void startObject() throws IOException {
    json.writeStartObject();
    if (query != null) {
      json.writeStringField("query", query);
    }
  }

  private void endObject() throws IOException {
    if (json.getOutputContext().inArray()) {
      json.writeEndArray();
    }
    json.writeEndObject();
    Json.endLine(json);
  }
}

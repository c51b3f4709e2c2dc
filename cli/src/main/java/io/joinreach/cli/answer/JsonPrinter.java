package io.joinreach.cli.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.joinreach.cli.source.StreamedAnswer;
import io.joinreach.cli.terminal.Json;
import io.joinreach.cli.terminal.Terminal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One object to a line: {@code query} in a batch, and {@code results}, {@code count} or {@code
 * error}.
 */
final class JsonPrinter implements AnswerPrinter, StreamedAnswer.Sink {
  private final JsonGenerator json;
  private @Nullable String query;

  JsonPrinter(Terminal terminal) throws IOException {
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
  public void name(String name) throws IOException {
    if (!started()) {
      startResults();
    }
    json.writeString(name);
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

package io.joinreach.cli.answer;

import com.fasterxml.jackson.core.JsonGenerator;
import io.joinreach.cli.terminal.Columns;
import io.joinreach.cli.terminal.Json;
import io.joinreach.cli.terminal.Terminal;
import io.joinreach.cli.terminal.Text;
import io.joinreach.cli.terminal.Units;
import io.joinreach.core.query.Description;
import java.io.IOException;
import java.util.List;

/** The output formats of {@code inspect}. */
public enum DescriptionFormat {
  TEXT,
  JSON;

  public void print(Description index, Terminal terminal) throws IOException {
    switch (this) {
      case TEXT -> printText(index, terminal);
      case JSON -> printJson(index, Json.on(terminal));
    }
  }

  private static void printText(Description index, Terminal terminal) throws IOException {
    terminal.println(
        "version %s, %s, %s"
            .formatted(
                index.version(),
                Units.count(index.vertices(), "vertex", "vertices"),
                Units.bytes(index.bytes())));
    terminal.println("");
    GraphTable table = new GraphTable();
    for (Description.Graph graph : index.graphs()) {
      table.add(
          graph.name(),
          graph.ranking(),
          graph.vertices(),
          graph.arcs(),
          graph.covers().stream().map(Description.Cover::method));
    }
    table.print(terminal);
    List<String> reversed =
        index.graphs().stream()
            .filter(Description.Graph::reversed)
            .map(graph -> Text.field(graph.name()))
            .toList();
    if (!reversed.isEmpty()) {
      terminal.println("");
      terminal.println("reversed, with the greatest score first: " + String.join(", ", reversed));
    }
    PropertyTable.print(index.properties(), terminal);
    for (int number = 0; number < index.directions().size(); number++) {
      Description.Side side = index.directions().get(number);
      terminal.println("");
      terminal.println(side.direction().label());
      Columns covers = new Columns("name", "class", "method", "size");
      for (Description.Graph graph : index.graphs()) {
        Description.Cover cover = graph.covers().get(number);
        covers.add(graph.name(), cover.graphClass(), cover.method(), Units.bytes(cover.bytes()));
      }
      covers.print(terminal, "  ");
      String kernels = side.kernels().isEmpty() ? "none" : String.join(", ", side.kernels());
      terminal.println("  kernels: " + kernels + " (" + Units.bytes(side.bytes()) + ")");
      terminal.println("  time:    " + side.timeBound());
      terminal.println("  space:   " + side.spaceBound());
    }
  }

  private static void printJson(Description index, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("version", index.version());
    json.writeNumberField("vertices", index.vertices());
    json.writeNumberField("bytes", index.bytes());
    json.writeArrayFieldStart("graphs");
    for (Description.Graph graph : index.graphs()) {
      writeGraph(graph, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("directions");
    for (Description.Side side : index.directions()) {
      writeSide(side, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("properties");
    for (Description.PropertySize property : index.properties()) {
      json.writeStartObject();
      json.writeStringField("name", property.name());
      json.writeNumberField("vertices", property.vertices());
      json.writeNumberField("values", property.values());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    Json.endLine(json);
  }

  private static void writeGraph(Description.Graph graph, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", graph.name());
    json.writeStringField("method", graph.method());
    json.writeNumberField("vertices", graph.vertices());
    json.writeNumberField("arcs", graph.arcs());
    json.writeBooleanField("ranking", graph.ranking());
    json.writeArrayFieldStart("covers");
    for (Description.Cover cover : graph.covers()) {
      json.writeStartObject();
      json.writeStringField("direction", cover.direction().label());
      json.writeStringField("class", cover.graphClass());
      json.writeStringField("method", cover.method());
      json.writeNumberField("bytes", cover.bytes());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeBooleanField("reversed", graph.reversed());
    json.writeEndObject();
  }

  private static void writeSide(Description.Side side, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("direction", side.direction().label());
    json.writeArrayFieldStart("kernels");
    for (String kernel : side.kernels()) {
      json.writeString(kernel);
    }
    json.writeEndArray();
    json.writeStringField("time", side.timeBound());
    json.writeStringField("space", side.spaceBound());
    json.writeNumberField("bytes", side.bytes());
    json.writeEndObject();
  }
}

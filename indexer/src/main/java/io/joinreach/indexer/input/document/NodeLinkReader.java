package io.joinreach.indexer.input.document;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonToken;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.record.json.Outline;
import io.joinreach.indexer.input.select.GraphColumns;
import io.joinreach.indexer.input.shape.NodeGraph;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.IdText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads node-link JSON, as NetworkX and D3 write it. Arcs run from source to target. A link's ends
 * are ids of nodes or, where nodes have no ids of that kind, their positions in the array.
 */
public final class NodeLinkReader {
  private final JsonText json;
  private final Input input;
  private final NodeGraph graph;
  private final IntArrayList nodeByPosition = new IntArrayList();

  /** Links may come before nodes, so their ends are kept as they are spelled. */
  private final Names ends = new Names();

  private final IntArrayList links = new IntArrayList();
  private boolean endsAreNumbers = true;
  private boolean anyNumericId;
  private boolean anyId;
  private boolean hasLinks;
  private @Nullable Boolean directed;

  private NodeLinkReader(JsonText json, Input input) {
    this.json = json;
    this.input = input;
    this.graph = new NodeGraph(input);
  }

  /** The path to such a graph: the whole text, or one of its keys. Null if there is none. */
  public static @Nullable List<String> find(Outline top) {
    if (top.isRepeated()) {
      return null;
    }
    if (isGraph(top, "nodes|vertices|links|edges|arcs|directed|multigraph")) {
      return List.of();
    }
    return top.keys().entrySet().stream()
        .filter(inner ->
            (inner.getValue().has("/nodes") || inner.getValue().has("/vertices"))
                && (isGraph(inner.getValue(), "links|edges|arcs")
                    || inner.getKey().matches("graph|elements")))
        .map(inner -> List.of(inner.getKey()))
        .findFirst()
        .orElse(null);
  }

  /** Nodes inside nodes are a nested hierarchy instead. */
  private static boolean isGraph(Outline object, String keys) {
    return !(object.has("/nodes/*/nodes") && !object.has("/links") && !object.has("/edges"))
        && object.keys().entrySet().stream()
            .anyMatch(entry ->
                entry.getKey().toLowerCase(Locale.ROOT).matches(keys)
                    && (entry.getValue().hasArray() || entry.getValue().hasBoolean()));
  }

  public static ArcList read(JsonText json, List<String> path, Names names, Input input)
      throws IOException {
    input.setFormat("node-link JSON");
    input.refuse(input.format(), InputOption.HEADER, InputOption.RELATIONS);
    input.refuse(
        "node-link JSON unless " + InputOption.RECORDS.flag() + " makes a table of its links",
        InputOption.FILTER,
        InputOption.SHAPE,
        InputOption.SEPARATOR,
        InputOption.NULL,
        InputOption.IDS);
    if (input.has(InputOption.COLUMNS) && input.items(InputOption.COLUMNS).size() != 2) {
      throw GraphColumns.notTwo(input);
    }
    json.seek(List.of(path));
    ArcList graph = new NodeLinkReader(json, input).read(names);
    if (json.seek(List.of(path)) >= 0) {
      throw input.error(json.line(), "another graph follows the first", "keep one graph in a file");
    }
    return graph;
  }

  private ArcList read(Names names) throws IOException {
    while (json.nextInside() == JsonToken.FIELD_NAME) {
      String key = requireNonNull(json.key()).toLowerCase(Locale.ROOT);
      JsonToken value = json.nextInside();
      if (key.equals("directed") && value.isBoolean()) {
        directed = value == JsonToken.VALUE_TRUE;
      } else if (value == JsonToken.START_ARRAY && key.matches("nodes|vertices")) {
        while (json.nextInside() != JsonToken.END_ARRAY) {
          node(null);
        }
      } else if (value == JsonToken.START_OBJECT && key.matches("nodes|vertices")) {
        while (json.nextInside() == JsonToken.FIELD_NAME) {
          String id = json.text();
          json.next();
          node(id);
        }
      } else if (value == JsonToken.START_ARRAY && key.matches("links|edges|arcs")) {
        hasLinks = true;
        while (json.nextInside() != JsonToken.END_ARRAY) {
          link();
        }
      } else {
        json.skip();
      }
    }
    if (!hasLinks) {
      throw input.error(
          0,
          "the graph has no array of links",
          "put its arcs under \"links\" or \"edges\", or read other records with "
              + input.flag(InputOption.RECORDS, "POINTER"));
    }
    boolean byPosition =
        endsAreNumbers && !anyNumericId && !nodeByPosition.isEmpty() && !endsAreKeys();
    addArcs(byPosition);
    input.setLayout(byPosition ? "links refer to nodes by position" : "links refer to nodes by id");
    if (directed == null) {
      input.note("the file does not say whether it is directed; each link is one arc");
    }
    return anyId ? graph.finishByKeys(names) : graph.finish(names, true);
  }

  /** The key is that of a node in a map. */
  private void node(@Nullable String mapKey) throws IOException {
    long line = json.line();
    Map<String, Scalar> fields = fields();
    Scalar id = mapKey != null ? new Scalar(mapKey, false) : first(fields, "id", "key", "0");
    Scalar label = first(fields, "name", "label", "title");
    anyId |= id != null;
    anyNumericId |= id != null && id.isNumber;
    String key =
        id != null ? id.text : label != null ? label.text : String.valueOf(nodeByPosition.size());
    if (graph.find(key) >= 0) {
      if (id != null) {
        throw graph.declaredTwice(line, key);
      }
      key = key + "\0" + nodeByPosition.size();
    }
    int node = graph.node(line, key);
    graph.label(line, node, label == null ? "" : label.text);
    nodeByPosition.add(node);
  }

  private void link() throws IOException {
    long line = json.line();
    Map<String, Scalar> fields = fields();
    List<String> given =
        input.items(InputOption.COLUMNS).stream().map(key -> key.toLowerCase(Locale.ROOT)).toList();
    boolean isGiven = given.size() == 2;
    Scalar source =
        isGiven ? fields.get(given.get(0)) : first(fields, "source", "from", "src", "0");
    Scalar target = isGiven ? fields.get(given.get(1)) : first(fields, "target", "to", "dst", "1");
    if (source == null || target == null) {
      throw input.error(
          line,
          "the link lacks a source or a target",
          "add it, or name the keys that hold them with " + input.columnsFlag());
    }
    for (Scalar end : List.of(source, target)) {
      endsAreNumbers &= end.isNumber;
      links.add(ends.intern(input.encodeName(line, end.text)));
    }
  }

  private boolean endsAreKeys() {
    return anyId
        && IntStream.range(0, ends.size()).allMatch(end -> graph.find(ends.name(end)) >= 0);
  }

  private void addArcs(boolean byPosition) throws InputException {
    int declared = graph.size();
    int[] nodes = new int[ends.size()];
    for (int end = 0; end < nodes.length; end++) {
      nodes[end] =
          byPosition ? atPosition(ends.name(end)) : graph.node(0, asDeclared(ends.name(end)));
    }
    if (declared > 0
        && nodes.length > 0
        && Arrays.stream(nodes).allMatch(node -> node >= declared)) {
      throw input.error(
          0,
          "no link refers to a listed node: one has %s, and the first node is %s"
              .formatted(Wording.quote(ends.name(0)), Wording.quote(graph.key(0))),
          "give the nodes the ids that links use, or read the links alone with "
              + input.flag(InputOption.RECORDS, "POINTER"));
    }
    if (declared > 0 && graph.size() > declared) {
      input.warn(
          0,
          "links refer to %s missing from the list of nodes, such as %s"
              .formatted(
                  Wording.count(graph.size() - declared, "node"),
                  Wording.quote(graph.key(declared))),
          "they are added; if links use other ids than nodes do, correct the file");
    }
    for (int i = 0; i < links.size(); i += 2) {
      if (Boolean.FALSE.equals(directed)) {
        graph.edge(0, nodes[links.getInt(i)], nodes[links.getInt(i + 1)]);
      } else {
        graph.arc(0, nodes[links.getInt(i)], nodes[links.getInt(i + 1)]);
      }
    }
  }

  /** An end such as 12.0 is the node 12, if there is such a node and none with its own spelling. */
  private String asDeclared(String end) {
    String whole = graph.find(end) < 0 ? IdText.ofFloat(end) : null;
    return whole != null && graph.find(whole) >= 0 ? whole : end;
  }

  private int atPosition(String position) throws InputException {
    if (!position.matches("\\d{1,9}") || Integer.parseInt(position) >= nodeByPosition.size()) {
      throw input.error(
          0,
          "a link refers to node %s, and there are %s"
              .formatted(Wording.shorten(position), Wording.number(nodeByPosition.size())),
          "count positions from 0, or give the nodes ids");
    }
    return nodeByPosition.getInt(Integer.parseInt(position));
  }

  /**
   * The plain values of the current item: an object's by key, an array's by position, and a lone
   * one at position 0. Those of an inner object are taken too if it is Cytoscape's {@code data}.
   */
  private Map<String, Scalar> fields() throws IOException {
    Map<String, Scalar> fields = new HashMap<>();
    if (json.token().isScalarValue()) {
      put(fields, "0");
      return fields;
    }
    for (int depth = 1, position = 0; depth > 0; ) {
      JsonToken token = json.nextInside();
      String key = json.key();
      if (token.isStructEnd()) {
        depth--;
      } else if (token == JsonToken.START_OBJECT && depth == 1 && "data".equals(key)) {
        depth++;
      } else if (token != JsonToken.FIELD_NAME) {
        put(fields, key == null ? String.valueOf(position++) : key.toLowerCase(Locale.ROOT));
        json.skip();
      }
    }
    return fields;
  }

  private void put(Map<String, Scalar> fields, String key) throws IOException {
    JsonToken token = json.token();
    if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
      fields.putIfAbsent(key, new Scalar(json.text(), token.isNumeric()));
    }
  }

  private static @Nullable Scalar first(Map<String, Scalar> fields, String... keys) {
    return Stream.of(keys).map(fields::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private record Scalar(String text, boolean isNumber) {}
}

package io.joinreach.indexer.input.record.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.joinreach.core.score.ScoreTable;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.TableReader;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.document.NodeLinkReader;
import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON with Jackson's streaming parser: records in an array or one to a line, a node-link
 * graph, or an object that maps each name to its score or its neighbours.
 */
public final class JsonReader {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(InputLimits.NESTING)
                  .maxStringLength(InputLimits.LINE_BYTES)
                  .maxNameLength(InputLimits.NAME_BYTES)
                  .maxNumberLength(ScoreTable.MAX_SCORE_LENGTH)
                  .build())
          .build();

  private static final Pattern START =
      Pattern.compile("\\s*+(?:\\{\\s*+[\"}]|\\[\\s*+(?:[{\\[\"\\]]|-?[\\d.]++\\s*+[,\\]]))");
  private static final Set<String> NODE_LINK_KEYS =
      Set.of("nodes", "vertices", "links", "edges", "arcs", "directed", "multigraph");

  private final JsonParser json;
  private final Names names;
  private final Input input;

  private JsonReader(JsonParser json, Names names, Input input) {
    this.json = json;
    this.names = names;
    this.input = input;
  }

  public static boolean recognises(String head) {
    return START.matcher(head).lookingAt();
  }

  public static Relation read(Text text, Format format, Names names, Input input)
      throws IOException {
    Outline outline = Outline.of(text.head());
    try (JsonParser json = JSON.createParser(new InputStreamReader(text.bytes(), UTF_8))) {
      try {
        return new JsonReader(json, names, input).read(outline, format == Format.JSONL);
      } catch (JsonProcessingException e) {
        throw explain(e, json.currentLocation().getLineNr(), input);
      }
    }
  }

  private static InputException explain(JsonProcessingException failure, long line, Input input) {
    String cause = String.valueOf(failure.getOriginalMessage());
    if (failure instanceof StreamConstraintsException) {
      return input.error(
          line,
          "past a limit: " + cause.replaceFirst(", from `.*`", ""),
          "check that the file is whole, and holds a graph or ranking");
    }
    return input.error(
        line,
        "malformed JSON: "
            + Wording.escape(
                cause.replaceFirst("(?s)( \\((start marker|for \\w+ starting)|: enable `).*", "")),
        "correct the file; it may be cut short");
  }

  private Relation read(Outline outline, boolean lines) throws IOException {
    JsonToken first = json.nextToken();
    if (first == null) {
      throw input.empty();
    }
    if (lines
        || outline.hasSecondValue
        || (outline.isOneRecord(input) && first == JsonToken.START_OBJECT)) {
      input.setFormat("JSON Lines");
      return TableReader.read(new JsonRows(json, input).table(), names, input);
    }
    Relation relation = first == JsonToken.START_ARRAY ? records() : object(outline);
    if (json.nextToken() != null) {
      throw input.error(
          json.currentTokenLocation().getLineNr(),
          "more follows the end of the JSON",
          "for one record to a line, use " + input.flag(InputOption.FORMAT, "jsonl"));
    }
    return relation;
  }

  private Relation records() throws IOException {
    input.setFormat("JSON records");
    json.nextToken();
    return TableReader.read(new JsonRows(json, input).table(), names, input);
  }

  private Relation object(Outline outline) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      if (!input.isRanking() && outline.isNodeLink()) {
        return NodeLinkReader.read(json, names, input);
      }
      String wrapped = outline.keyOfRecords();
      if (wrapped != null && !wrapped.equalsIgnoreCase("children")) {
        return wrappedRecords(wrapped);
      }
      if (wrapped == null && !Header.isUnmistakable(outline.keys(), input)) {
        input.setFormat("JSON object");
        return TableReader.read(JsonRows.ofEntries(json, input), names, input);
      }
    }
    throw input.error(
        0,
        "the JSON has none of the shapes that hold a " + (input.isRanking() ? "ranking" : "graph"),
        "write an array of flat records, such as "
            + (input.isRanking()
                ? "[{\"name\": \"a\", \"score\": 1}]"
                : "[{\"from\": \"a\", \"to\": \"b\"}], or nodes and links"));
  }

  /** Records under one key of an object, as web services return them. */
  private Relation wrappedRecords(String key) throws IOException {
    Relation relation = null;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      boolean wanted = json.currentName().equals(key) && relation == null;
      if (json.nextToken() == JsonToken.START_ARRAY && wanted) {
        relation = records();
        input.note("the records are those under " + Wording.quote(key));
      } else if (json.currentToken() == JsonToken.START_ARRAY) {
        input.warn(
            json.currentTokenLocation().getLineNr(),
            "skipped the array under " + Wording.quote(json.currentName()),
            "if it holds the data, put it in a file of its own");
        json.skipChildren();
      } else {
        json.skipChildren();
      }
    }
    if (relation == null) {
      throw input.empty();
    }
    return relation;
  }

  /** What the head of a text shows of its first value. */
  private static final class Outline {
    /** For each key of an object: the first token of its value, or of the first item of that. */
    private final Map<String, JsonToken> items = new LinkedHashMap<>();

    private final Map<String, JsonToken> values = new LinkedHashMap<>();
    private boolean hasSecondValue;

    static Outline of(String head) {
      Outline outline = new Outline();
      try (JsonParser json = JSON.createParser(head)) {
        if (json.nextToken() == JsonToken.START_OBJECT) {
          outline.readKeys(json);
        } else {
          json.skipChildren();
        }
        outline.hasSecondValue = json.nextToken() != null;
      } catch (IOException cutShort) {
        // The head may end anywhere. A real fault is met again when the text is read.
      }
      return outline;
    }

    private void readKeys(JsonParser json) throws IOException {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        values.put(key, json.nextToken());
        if (json.currentToken() != JsonToken.START_ARRAY) {
          json.skipChildren();
          continue;
        }
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.putIfAbsent(key, json.currentToken());
          json.skipChildren();
        }
      }
    }

    List<String> keys() {
      return List.copyOf(values.keySet());
    }

    boolean isOneRecord(Input input) {
      return items.isEmpty()
          && !values.containsValue(JsonToken.START_OBJECT)
          && Header.isUnmistakable(keys(), input);
    }

    boolean isNodeLink() {
      return values.entrySet().stream()
          .anyMatch(entry ->
              NODE_LINK_KEYS.contains(entry.getKey().toLowerCase(Locale.ROOT))
                  && (entry.getValue() == JsonToken.START_ARRAY || entry.getValue().isBoolean()));
    }

    @Nullable String keyOfRecords() {
      return keys().stream()
          .filter(key -> items.get(key) == JsonToken.START_OBJECT)
          .findFirst()
          .orElse(null);
    }
  }
}

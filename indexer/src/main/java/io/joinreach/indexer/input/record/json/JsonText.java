package io.joinreach.indexer.input.record.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.joinreach.core.score.ScoreTable;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One JSON text, or several in a row, as Jackson's streaming parser reads it. Faults come out in
 * our words, and what lies ahead can be studied before it is read.
 */
public final class JsonText {
  /** In a path, any key or item. */
  public static final String ANY = "*";

  static final JsonFactory JSON =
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

  private static final int AHEAD = 1 << 17;
  private static final Pattern START =
      Pattern.compile("\\s*+(?:\\{\\s*+[\"}]|\\[\\s*+(?:[{\\[\"\\]]|-?[\\d.]++\\s*+[,\\]]))");

  /** Sees each value that {@link #seek} passes over, and leaves the parser at its end. */
  interface Skipper {
    void skip() throws IOException;
  }

  private final Input input;
  private final Metered chars;
  private final JsonParser json;
  private final Outline outline;
  private long roots;

  public JsonText(DecodedText text, Input input) throws IOException {
    this.input = input;
    this.chars = new Metered(new InputStreamReader(text.bytes(), UTF_8));
    this.json = JSON.createParser(chars);
    this.outline = Outline.of(text.head());
  }

  public static boolean recognises(String head) {
    return START.matcher(head).lookingAt();
  }

  /** What the start of the text shows. */
  public Outline outline() {
    return outline;
  }

  /** What the start of the array or object that has just been opened shows. */
  Outline outlineAhead() throws IOException {
    StringWriter unparsed = new StringWriter();
    json.releaseBuffered(unparsed);
    chars.unread(unparsed.toString().toCharArray());
    return Outline.ofFirst(token().asString() + chars.peek());
  }

  /** Null at the end of the text. */
  public @Nullable JsonToken next() throws IOException {
    try {
      chars.readInToken = 0;
      roots += json.getParsingContext().inRoot() ? 1 : 0;
      return json.nextToken();
    } catch (JsonProcessingException e) {
      throw explain(e);
    }
  }

  /** The next token inside an array or object, where the text cannot end. */
  public JsonToken nextInside() throws IOException {
    return requireNonNull(next());
  }

  public JsonToken token() {
    return json.currentToken();
  }

  /** The key of the current value, or null if it is not in an object. */
  public @Nullable String key() throws IOException {
    return json.currentName();
  }

  /** Moves to the end of the current value. */
  public void skip() throws IOException {
    for (int depth = token().isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = nextInside();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
  }

  /** The current token as it is spelled. An escape may give half a character, which UTF-8 lacks. */
  public String text() throws IOException {
    String text;
    try {
      text = json.getText();
    } catch (JsonProcessingException e) {
      throw explain(e);
    }
    for (int at = 0; at < text.length(); at++) {
      if (Character.isSurrogate(text.charAt(at))
          && !Character.isSupplementaryCodePoint(text.codePointAt(at++))) {
        throw input.error(
            line(), "a string has half of a surrogate pair", "correct its \\u escapes");
      }
    }
    return text;
  }

  public long line() {
    return json.currentTokenLocation().getLineNr();
  }

  /** Whether the current value is not in the first of several texts. */
  boolean isPastFirstText() {
    return roots > 1;
  }

  /** Moves to the next value that lies at one of the paths. Returns which, or -1 at the end. */
  public int seek(List<List<String>> paths) throws IOException {
    return seek(paths, this::skip);
  }

  int seek(List<List<String>> paths, Skipper skipper) throws IOException {
    for (JsonToken token = next(); token != null; token = next()) {
      if (token == JsonToken.FIELD_NAME || token.isStructEnd()) {
        continue;
      }
      JsonStreamContext place = place();
      boolean leadsOn = false;
      for (int i = 0; i < paths.size(); i++) {
        if (startsWith(paths.get(i), place)) {
          if (paths.get(i).size() == place.getNestingDepth()) {
            return i;
          }
          leadsOn = true;
        }
      }
      if (!leadsOn) {
        skipper.skip();
      }
    }
    return -1;
  }

  /** The JSON pointer of the current value. */
  String pointer() {
    return place().pathAsPointer().toString();
  }

  private JsonStreamContext place() {
    return token().isStructStart()
        ? json.getParsingContext().getParent()
        : json.getParsingContext();
  }

  private static boolean startsWith(List<String> path, JsonStreamContext place) {
    if (place.getNestingDepth() > path.size()) {
      return false;
    }
    for (JsonStreamContext at = place; !at.inRoot(); at = at.getParent()) {
      String step = path.get(at.getNestingDepth() - 1);
      if (!step.equals(ANY)
          && !step.equals(
              at.inObject() ? at.getCurrentName() : String.valueOf(at.getCurrentIndex()))) {
        return false;
      }
    }
    return true;
  }

  /** The steps of a JSON pointer (RFC 6901). */
  public static List<String> path(String pointer) {
    List<String> steps = new ArrayList<>();
    for (JsonPointer rest = JsonPointer.compile(pointer); !rest.matches(); rest = rest.tail()) {
      steps.add(rest.getMatchingProperty());
    }
    return steps;
  }

  private InputException explain(JsonProcessingException failure) {
    long line = json.currentLocation().getLineNr();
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

  /**
   * Holds to the limit what the parser passes over without a limit: comments and unused strings.
   */
  private final class Metered extends PushbackReader {
    private long readInToken;

    Metered(Reader in) {
      super(in, 2 * AHEAD);
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
      if (readInToken > InputLimits.LINE_BYTES + 2 * AHEAD) {
        throw input.pastLimit(
            json.currentLocation().getLineNr(),
            "a string or comment",
            InputLimits.LINE_BYTES,
            "characters");
      }
      int read = super.read(out, offset, length);
      readInToken += read;
      return read;
    }

    String peek() throws IOException {
      char[] ahead = new char[AHEAD];
      int length = 0;
      for (int read = 0; read >= 0 && length < AHEAD; length += Math.max(read, 0)) {
        read = super.read(ahead, length, AHEAD - length);
      }
      unread(ahead, 0, length);
      return new String(ahead, 0, length);
    }
  }
}

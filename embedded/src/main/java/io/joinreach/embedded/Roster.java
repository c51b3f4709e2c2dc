package io.joinreach.embedded;

import static io.joinreach.core.name.NameTable.MAX_NAME_BYTES;
import static io.joinreach.core.vocabulary.Suggestions.quoted;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.dataset.Names;
import java.util.Objects;

/** The vertices of an index that is being built, and the rules for their names. */
final class Roster {
  private static final String VERTEX = "the name of a vertex";

  /** NFC composes at most this many characters into one. */
  private static final int LONGEST_COMPOSITION = 4;

  private final Names names = new Names();
  private boolean closed;

  /** The text as an index holds it, if an index can. */
  static String checked(String what, String text) {
    return new String(encoded(what, text), UTF_8);
  }

  /** The bytes of {@link #checked}. */
  static byte[] encoded(String what, String text) {
    if (Objects.requireNonNull(text, what).isEmpty()) {
      throw new IllegalArgumentException(what + " is empty; give it at least one character");
    }
    // Normalising takes time quadratic in a run of accents, so a hopeless text is refused first.
    if (text.length() > LONGEST_COMPOSITION * MAX_NAME_BYTES) {
      throw tooLong(what, text);
    }
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      if (Character.getType(text.codePointAt(at)) == Character.SURROGATE) {
        throw new IllegalArgumentException(
            "%s, %s, has half of a surrogate pair at index %s; cut text between whole characters"
                .formatted(what, quoted(text), at));
      }
    }
    byte[] bytes = Names.encode(text);
    if (bytes.length > MAX_NAME_BYTES) {
      throw tooLong(what, text);
    }
    return bytes;
  }

  /** Checks a vertex's name, and adds nothing. */
  byte[] encoded(String vertex) {
    requireOpen();
    return encoded(VERTEX, vertex);
  }

  /** The id of a vertex, which is added if it is new. */
  int add(byte[] vertex) {
    return names.intern(vertex);
  }

  /** The id of a vertex that a graph or ranking has. */
  int existing(String vertex) {
    int id = names.find(encoded(vertex));
    if (id < 0) {
      throw new IllegalArgumentException(
          "no graph or ranking has the vertex " + quoted(vertex) + "; add it to one first");
    }
    return id;
  }

  void requireOpen() {
    if (closed) {
      throw new IllegalStateException(
          "nothing can be added once write has been called; use a new IndexBuilder");
    }
  }

  /** Refuses all further changes. */
  Names close() {
    closed = true;
    names.compact();
    return names;
  }

  private static IllegalArgumentException tooLong(String what, String text) {
    return new IllegalArgumentException(
        "%s, %s, is longer than the limit of %s bytes; shorten it"
            .formatted(what, quoted(text), MAX_NAME_BYTES));
  }
}

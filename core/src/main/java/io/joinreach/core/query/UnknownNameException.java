package io.joinreach.core.query;

import io.joinreach.core.name.NameTable;
import java.util.List;
import java.util.stream.Collectors;

/** A vertex or graph that the index does not have. The message offers those that it has. */
public final class UnknownNameException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_SUGGESTIONS = 5;
  private static final int MAX_SHOWN_CHARACTERS = 200;

  private final String[] suggestions;

  private UnknownNameException(String message, List<String> suggestions) {
    super(message, null, false, false);
    this.suggestions = suggestions.toArray(String[]::new);
  }

  public static UnknownNameException vertex(NameTable names, String name) {
    List<String> near = names.near(name, MAX_SUGGESTIONS);
    String remedy = near.isEmpty() ? "" : "; did you mean " + quoted(near) + "?";
    return new UnknownNameException("unknown vertex " + quoted(name) + remedy, near);
  }

  public static UnknownNameException graph(Index index, String name) {
    List<String> graphs = index.graphs().stream().map(StoredGraph::name).toList();
    return new UnknownNameException(
        "unknown graph " + quoted(name) + "; the index has " + quoted(graphs), graphs);
  }

  public List<String> suggestions() {
    return List.of(suggestions);
  }

  private static String quoted(List<String> names) {
    return names.stream().map(UnknownNameException::quoted).collect(Collectors.joining(", "));
  }

  private static String quoted(String name) {
    boolean cut = name.codePointCount(0, name.length()) > MAX_SHOWN_CHARACTERS;
    String shown = cut ? name.substring(0, name.offsetByCodePoints(0, MAX_SHOWN_CHARACTERS)) : name;
    return '"' + shown + (cut ? "\"..." : "\"");
  }
}

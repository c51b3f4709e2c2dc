package io.joinreach.indexer.input.spec;

import java.util.Locale;

/** What an input is given as. */
public enum InputRole {
  GRAPH("arcs", "FROM,TO"),
  RANKING("names or scores", "VERTEX,SCORE"),
  /** Read last, so that the names of the vertices can show how it is laid out. */
  PROPERTY("names or values", "VERTEX,VALUE");

  private final String content;
  private final String columns;

  InputRole(String content, String columns) {
    this.content = content;
    this.columns = columns;
  }

  public String noun() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The flag that gives an input this role. */
  public String flag() {
    return "--" + noun();
  }

  /** What an empty input lacks. */
  String content() {
    return content;
  }

  /** The value of {@link InputOption#COLUMNS}, with words in the places of the columns. */
  String columns() {
    return columns;
  }
}

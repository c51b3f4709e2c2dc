package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.Characters;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.shape.NodeGraph;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Graphviz DOT. Arcs run as their arrows are written; attributes only affect drawing.
 *
 * <p>The parser is our own because JGraphT's holds the whole text and its syntax tree in memory and
 * has no limit on nesting. This one recurses once for each subgraph, up to {@link
 * InputLimits#NESTING}.
 */
final class DotReader {
  /** The fields of a record, HTML's tags, and the escapes that stand for names. */
  private static final Pattern MARKUP = Pattern.compile("\\||</|/>|\\\\[NG]");

  private static final Pattern LINE_BREAK = Pattern.compile("\\\\[nlr]|\\R");

  private final DotLexer lexer;
  private final Input input;
  private final NodeGraph graph;

  /** The nodes of each named subgraph, which may be opened again and used as an arc's end. */
  private final Map<String, IntLinkedOpenHashSet> subgraphs = new HashMap<>();

  private boolean directed;
  private int depth;

  private DotReader(DotLexer lexer, Input input) {
    this.lexer = lexer;
    this.input = input;
    this.graph = new NodeGraph(input, DotReader::plain);
  }

  /** A label on one line; or nothing if it is a drawing's markup more than a text. */
  private static String plain(String label) {
    return MARKUP.matcher(label).find() ? "" : LINE_BREAK.matcher(label).replaceAll(" ").strip();
  }

  static final class Dot implements Notation {
    @Override
    public Format format() {
      return Format.DOT;
    }

    @Override
    public boolean recognises(DecodedText text, Input input) {
      try {
        DotLexer lexer = new DotLexer(new Characters(new StringReader(text.head()), input), input);
        lexer.skip("strict");
        if (!lexer.skip("digraph") && !lexer.skip("graph")) {
          return false;
        }
        if (lexer.isId()) {
          lexer.advance();
        }
        return lexer.is("{");
      } catch (IOException notDot) {
        return false;
      }
    }

    @Override
    public ArcList read(DecodedText text, Names names, Input input) throws IOException {
      input.setFormat("DOT");
      DotReader reader = new DotReader(new DotLexer(new Characters(text, input), input), input);
      int graphs = 0;
      for (; reader.lexer.token() != DotLexer.Token.END; graphs++) {
        reader.graph();
      }
      if (graphs > 1) {
        input.note(Wording.count(graphs, "graph") + " in the file, read as one");
      }
      return reader.graph.finishByKeys(names);
    }
  }

  private void graph() throws IOException {
    lexer.skip("strict");
    directed = lexer.skip("digraph");
    if (!directed && !lexer.skip("graph")) {
      throw lexer.unexpected("digraph or graph");
    }
    if (lexer.isId()) {
      lexer.advance();
    }
    subgraphs.clear();
    block(null);
    lexer.skip(";");
  }

  /** Reads statements in braces, and adds the nodes they mention to any set that is given. */
  private void block(@Nullable IntLinkedOpenHashSet mentioned) throws IOException {
    if (++depth > InputLimits.NESTING) {
      throw input.pastLimit(lexer.line(), "the nesting", InputLimits.NESTING, "levels");
    }
    expect("{");
    while (!lexer.skip("}")) {
      if (lexer.skip("graph") || lexer.skip("node") || lexer.skip("edge")) {
        if (!lexer.is("[")) {
          throw lexer.unexpected("[ after the keyword graph, node or edge");
        }
        attributes();
      } else if (!lexer.skip(";")) {
        statement(mentioned);
      }
    }
    depth--;
  }

  /** Nodes, a subgraph or an assignment, and then any number of arrows to more. */
  private void statement(@Nullable IntLinkedOpenHashSet mentioned) throws IOException {
    boolean declaration = !startsSubgraph();
    int[] tails = end(mentioned, true);
    while (lexer.is("->") || lexer.is("--")) {
      if (lexer.is("->") != directed) {
        throw input.error(
            lexer.line(),
            "%s cannot stand in %s"
                .formatted(lexer.text(), directed ? "a digraph" : "an undirected graph"),
            "use -> in a digraph, and -- in a graph");
      }
      lexer.advance();
      int[] heads = end(mentioned, false);
      connect(tails, heads);
      tails = heads;
      declaration = false;
    }
    String label = attributes();
    for (int i = 0; declaration && i < tails.length; i++) {
      graph.label(lexer.line(), tails[i], label.equals("\\N") ? "" : label);
    }
  }

  private int[] end(@Nullable IntLinkedOpenHashSet mentioned, boolean mayAssign)
      throws IOException {
    int[] nodes = startsSubgraph() ? subgraph() : nodes(mayAssign);
    if (mentioned != null) {
      mentioned.addAll(IntArrayList.wrap(nodes));
    }
    return nodes;
  }

  private boolean startsSubgraph() {
    return lexer.is("{") || lexer.is("subgraph");
  }

  private int[] subgraph() throws IOException {
    IntLinkedOpenHashSet nodes = new IntLinkedOpenHashSet();
    if (lexer.skip("subgraph") && lexer.isId()) {
      nodes = subgraphs.computeIfAbsent(id(), _ -> new IntLinkedOpenHashSet());
      if (!lexer.is("{")) {
        return nodes.toIntArray();
      }
    }
    block(nodes);
    return nodes.toIntArray();
  }

  /** Nodes with commas between them, without their ports; none if this is an assignment. */
  private int[] nodes(boolean mayAssign) throws IOException {
    IntArrayList nodes = new IntArrayList();
    do {
      long line = lexer.line();
      String name = id();
      if (mayAssign && nodes.isEmpty() && lexer.skip("=")) {
        id();
        lexer.skip(",");
        break;
      }
      for (String one : MergedNodes.split(line, name, input)) {
        nodes.add(graph.node(line, one));
      }
      while (lexer.skip(":")) {
        id();
      }
    } while (lexer.skip(","));
    return nodes.toIntArray();
  }

  private void connect(int[] tails, int[] heads) throws InputException {
    if ((long) tails.length * heads.length > InputLimits.FAN_OUT) {
      throw input.pastLimit(
          lexer.line(), "an arrow between subgraphs", InputLimits.FAN_OUT, "arcs");
    }
    for (int tail : tails) {
      for (int head : heads) {
        if (directed) {
          graph.arc(lexer.line(), tail, head);
        } else {
          graph.edge(lexer.line(), tail, head);
        }
      }
    }
  }

  /** Reads any lists of attributes, and returns the label among them, or nothing. */
  private String attributes() throws IOException {
    String label = "";
    while (lexer.skip("[")) {
      while (!lexer.skip("]")) {
        if (!lexer.skip(",") && !lexer.skip(";")) {
          String name = id();
          String value = lexer.skip("=") ? id() : "";
          label = name.equals("label") ? value : label;
        }
      }
    }
    return label;
  }

  private String id() throws IOException {
    if (!lexer.isId()) {
      throw lexer.unexpected("a name");
    }
    String id = lexer.text();
    lexer.advance();
    return id;
  }

  private void expect(String mark) throws IOException {
    if (!lexer.skip(mark)) {
      throw lexer.unexpected(mark);
    }
  }
}

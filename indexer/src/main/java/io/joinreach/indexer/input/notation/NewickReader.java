package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.Characters;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.shape.NodeGraph;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import io.joinreach.indexer.input.value.NumberText;
import io.joinreach.indexer.input.value.ScoreText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads trees in Newick format, of any depth. Arcs run from child to parent.
 *
 * <p>A node without a label is named after its graph and its place among such nodes, as {@code
 * tree#3}, so it never meets a node of another tree. Underscores are kept, since tables that name
 * the same taxa keep them too.
 */
final class NewickReader {
  private static final Pattern SUPPORT = Pattern.compile("[-\\d.eE+/%]*\\d[-\\d.eE+/%]*");
  private static final Pattern NOT_STRUCTURE = Pattern.compile("'[^']*+'?|\\[[^\\]]*+]?|\\s++");
  private static final Pattern START = Pattern.compile("\\d*+\\(");

  /** Support is a share, a percentage or a count of up to this many replicates. */
  private static final int MAX_SUPPORT = 1000;

  private final Characters in;
  private final Input input;
  private final StringBuilder builder = new StringBuilder();

  /** By node, in the order in which they end: its label's id or -1, and its parent or -1. */
  private final IntArrayList labelByNode = new IntArrayList();

  private final IntArrayList parents = new IntArrayList();
  private final Names labels = new Names();

  /** Inner nodes whose label is an unquoted number. */
  private final BitSet numbered = new BitSet();

  private boolean quoted;

  private NewickReader(DecodedText text, Input input) {
    this.in = new Characters(text, input);
    this.input = input;
  }

  static final class Newick implements Notation {
    @Override
    public Format format() {
      return Format.NEWICK;
    }

    /** True if the text opens a bracket that nothing but a label and a semicolon comes after. */
    @Override
    public boolean recognises(DecodedText text, Input input) {
      String start = text.head().stripLeading();
      if (!input.isGraph() || (!start.startsWith("[") && !START.matcher(start).lookingAt())) {
        return false;
      }
      String structure = NOT_STRUCTURE.matcher(start).replaceAll("");
      if (!START.matcher(structure).lookingAt()) {
        return false;
      }
      int at = structure.indexOf('(');
      for (int depth = 1; depth > 0; ) {
        if (++at == structure.length()) {
          return structure.indexOf(',') >= 0 || structure.startsWith("((");
        }
        depth += structure.charAt(at) == '(' ? 1 : structure.charAt(at) == ')' ? -1 : 0;
      }
      return Pattern.compile("[^(),;]*+;(?:$|\\()")
          .matcher(structure.substring(at + 1))
          .lookingAt();
    }

    @Override
    public ArcList read(DecodedText text, Names names, Input input) throws IOException {
      input.setFormat("Newick");
      input.setLayout("arcs from child to parent");
      NewickReader reader = new NewickReader(text, input);
      int trees = 0;
      for (; reader.peek() != Characters.END; trees++) {
        reader.tree();
      }
      if (trees > 1) {
        input.note(Wording.count(trees, "tree") + " in the file, read as one forest");
      }
      return reader.graph().finish(names, true);
    }
  }

  private void tree() throws IOException {
    // The nodes that wait for their parent, and where those of each open bracket start.
    IntArrayList children = new IntArrayList();
    IntArrayList open = new IntArrayList();
    do {
      String label = label();
      if (peek() == '(') {
        if (!label.isEmpty()) {
          skipStrayLabel(label, open.isEmpty());
        }
        while (peek() == '(') {
          in.read();
          open.push(children.size());
        }
        label = label();
      }
      children.add(node(label));
      while (!open.isEmpty() && peek() == ')') {
        in.read();
        closeBracket(children, open.popInt());
      }
    } while (!open.isEmpty() && peek() == ',' && in.skip(','));
    if (!open.isEmpty() || (peek() != Characters.END && !in.skip(';'))) {
      throw unexpected(open.isEmpty() ? "a semicolon" : "a comma or a closing bracket");
    }
  }

  private void skipStrayLabel(String label, boolean beforeTree) throws IOException {
    if (!beforeTree) {
      throw unexpected("a comma after " + Wording.quote(label));
    }
    input.warn(
        in.line(),
        "skipped %s before the tree".formatted(Wording.quote(label)),
        "a root's label goes after its closing bracket");
  }

  private void closeBracket(IntArrayList children, int first) throws IOException {
    String label = label();
    boolean number = !quoted && label.length() < 100 && SUPPORT.matcher(label).matches();
    int parent = node(label);
    numbered.set(parent, number);
    for (int i = first; i < children.size(); i++) {
      parents.set(children.getInt(i), parent);
    }
    children.size(first);
    children.add(parent);
  }

  /** Adds a node whose label has been read, and passes its branch length. */
  private int node(String label) throws IOException {
    labelByNode.add(label.isEmpty() ? -1 : labels.intern(input.encodeName(in.line(), label)));
    parents.add(-1);
    while (peek() == ':') {
      in.read();
      String length = label();
      if (!length.isEmpty()
          && (length.length() > 100 || !SUPPORT.matcher(length).matches())
          && !ScoreText.isMissing(length)) {
        throw input.error(
            in.line(),
            "the branch length %s is not a number".formatted(Wording.quote(length)),
            "put a label that holds a colon in single quotes");
      }
    }
    return parents.size() - 1;
  }

  /** Line breaks are dropped, since a file may be wrapped anywhere. */
  private String label() throws IOException {
    builder.setLength(0);
    quoted = peek() == '\'';
    if (quoted) {
      long line = in.line();
      in.read();
      for (int c = in.read(); c != '\'' || in.skip('\''); c = in.read()) {
        if (c == Characters.END) {
          throw input.neverClosed(line, "quote");
        }
        in.append(builder, c);
      }
      return withoutBreaks();
    }
    while (in.peek() != Characters.END && "(),:;[]".indexOf(in.peek()) < 0) {
      in.append(builder, in.read());
    }
    return Spaces.strip(withoutBreaks());
  }

  private String withoutBreaks() {
    return builder.toString().replace("\n", "").replace("\r", "");
  }

  /** The next character that is neither space nor part of a [comment]. */
  private int peek() throws IOException {
    long line = in.line();
    long skipped = 0;
    for (int depth = 0; ; in.read()) {
      in.checkSkipped(line, skipped++);
      int c = in.peek();
      if (depth == 0 && c != '[' && !Spaces.isSpace(c)) {
        return c;
      }
      if (c == Characters.END) {
        throw input.neverClosed(line, "[comment]");
      }
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
    }
  }

  private InputException unexpected(String expected) throws IOException {
    int found = peek();
    return input.error(
        in.line(),
        "expected %s, but found %s"
            .formatted(
                expected,
                found == Characters.END
                    ? "the end of the file"
                    : Wording.quote(Character.toString(found))),
        "check that the brackets match; a label with ( ) , : ; [ ] needs single quotes");
  }

  private NodeGraph graph() throws InputException {
    if (!numbered.isEmpty() && numbersAreSupport()) {
      numbered.stream().forEach(node -> labelByNode.set(node, -1));
      input.note(
          "%s on inner nodes taken for support values; to make them names, use %s"
              .formatted(
                  Wording.count(numbered.cardinality(), "number"),
                  input.flag(InputOption.NAMES, "label")));
    }
    NodeGraph graph = new NodeGraph(input);
    String prefix = input.spec().name() + "#";
    int unnamed = 0;
    for (int node = 0; node < parents.size(); node++) {
      int label = labelByNode.getInt(node);
      graph.node(0, label < 0 ? prefix + ++unnamed : String.valueOf(node));
      graph.label(0, node, label < 0 ? "" : labels.name(label));
      if (parents.getInt(node) >= 0) {
        graph.arc(0, node, parents.getInt(node));
      }
    }
    if (unnamed > 0) {
      input.note(
          "%s without a label, named %s and so on"
              .formatted(Wording.count(unnamed, "node"), Wording.quote(prefix + 1)));
    }
    return graph;
  }

  /** They are names if they are whole and distinct, and too large for support or on every node. */
  private boolean numbersAreSupport() {
    if (input.has(InputOption.NAMES)) {
      return input.is(InputOption.NAMES, "id");
    }
    List<String> numbers =
        numbered.stream().mapToObj(node -> labels.name(labelByNode.getInt(node))).toList();
    if (!numbers.stream().allMatch(NumberText::isDigits)
        || new HashSet<>(numbers).size() < numbers.size()) {
      return true;
    }
    boolean allNumbered =
        labels.size() == parents.size()
            && IntStream.range(0, labels.size())
                .mapToObj(labels::name)
                .allMatch(NumberText::isDigits);
    return !allNumbered
        && numbers.stream().allMatch(number -> Double.parseDouble(number) <= MAX_SUPPORT);
  }
}

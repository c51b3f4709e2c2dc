package io.joinreach.indexer.input.shape;

import io.joinreach.core.property.StoredProperty;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A graph whose file refers to nodes by keys of its own, and may give them labels. What names a
 * node is decided once all of it has been read, and labels that name nothing become a property.
 * There is no object per node.
 */
public final class NodeGraph {
  private static final int NO_LABEL = -1;

  private final Input input;
  private final Names keys = new Names();
  private final Names labels = new Names();
  private final IntArrayList labelByNode = new IntArrayList();
  private final IntArrayList from = new IntArrayList();
  private final IntArrayList to = new IntArrayList();
  private final BitSet dropped = new BitSet();
  private final Names aliases = new Names();

  /** A node and an alias of it, for each. */
  private final IntArrayList aliased = new IntArrayList();

  private final UnaryOperator<String> plainLabel;
  private int labelled;
  private int undirected;
  private @Nullable InputException longLabel;

  public NodeGraph(Input input) {
    this(input, UnaryOperator.identity());
  }

  /** {@code plainLabel} makes a label the value of a property, or empty if it is not fit to be. */
  public NodeGraph(Input input, UnaryOperator<String> plainLabel) {
    this.input = input;
    this.plainLabel = plainLabel;
  }

  /** The node with this key, which is added if it is new. */
  public int node(long line, String key) throws InputException {
    if (key.isEmpty()) {
      throw input.error(line, "a node's name is empty", "give it a name");
    }
    int node = keys.intern(input.encodeName(line, key));
    if (node == labelByNode.size()) {
      labelByNode.add(NO_LABEL);
    }
    return node;
  }

  public InputException declaredTwice(long line, String key) {
    return input.error(
        line, "two nodes have the id " + Wording.quote(key), "give each node its own id");
  }

  /** The node with this key, or -1. */
  public int find(String key) {
    return keys.find(key);
  }

  public int size() {
    return keys.size();
  }

  public String key(int node) {
    return keys.name(node);
  }

  /** Labels a node, unless the label is empty. One too long for a name is refused only if used. */
  public void label(long line, int node, String label) {
    try {
      if (!label.isEmpty()) {
        int id = labels.intern(input.encodeName(line, label));
        labelled += labelByNode.set(node, id) == NO_LABEL ? 1 : 0;
      }
    } catch (InputException e) {
      longLabel = longLabel == null ? e : longLabel;
    }
  }

  /** Gives a node another name by which it is known, unless that is empty or too long for one. */
  void alias(long line, int node, String alias) {
    try {
      if (!alias.isEmpty()) {
        int id = aliases.intern(input.encodeValue(line, alias));
        aliased.add(node);
        aliased.add(id);
      }
    } catch (InputException e) {
      input.note("left out aliases that are too long");
    }
  }

  /** Whether most nodes have a label, and most labels are one node's. */
  public boolean hasTellingLabels() {
    return 2 * labelled > size() && 2 * labels.size() > labelled;
  }

  /**
   * Whether every key is like {@code 17} or {@code n17}, as when a program has counted them off.
   */
  public boolean hasGeneratedKeys() {
    Predicate<String> generated =
        Pattern.compile("(?:n|node)?-?\\d+(?:::n[n:\\d]*)?").asMatchPredicate();
    return IntStream.range(0, size()).allMatch(node -> generated.test(key(node)));
  }

  public void arc(long line, int tail, int head) throws InputException {
    if (from.size() == InputLimits.ROWS) {
      throw input.pastLimit(line, "the file", InputLimits.ROWS, "arcs");
    }
    from.add(tail);
    to.add(head);
  }

  /** An undirected edge. */
  public void edge(long line, int one, int other) throws InputException {
    undirected++;
    arc(line, one, other);
    arc(line, other, one);
  }

  /** Leaves a node and its arcs out. */
  public void drop(int node) {
    dropped.set(node);
  }

  /** Names the nodes by their keys, unless the user asks for labels. */
  public ArcList finishByKeys(Names names) throws InputException {
    boolean byLabel = input.is(InputOption.NAMES, "label");
    if (!input.has(InputOption.NAMES) && hasTellingLabels() && hasGeneratedKeys()) {
      input.note(
          "nodes are named by id; for their labels use " + input.flag(InputOption.NAMES, "label"));
    }
    return finish(names, byLabel);
  }

  /** With {@code byLabel}, a node is named by its label if it has one, and else by its key. */
  public ArcList finish(Names names, boolean byLabel) throws InputException {
    if (input.is(InputOption.NAMES, "path")) {
      throw input.error(
          0, "only levels and nested records can be named by path", "name these by id or by label");
    }
    if (size() == dropped.cardinality()) {
      throw input.empty();
    }
    if (byLabel && longLabel != null) {
      throw longLabel;
    }
    if (undirected > 0) {
      input.note(Wording.count(undirected, "undirected edge") + ", read as arcs both ways");
    }
    BitSet members = new BitSet();
    int[] vertices = name(names, byLabel, members);
    carryLabels(vertices, names);
    int kept = 0;
    for (int arc = 0; arc < from.size(); arc++) {
      if (!dropped.get(from.getInt(arc)) && !dropped.get(to.getInt(arc))) {
        from.set(kept, vertices[from.getInt(arc)]);
        to.set(kept++, vertices[to.getInt(arc)]);
      }
    }
    from.size(kept);
    to.size(kept);
    return new ArcList(input.spec().name(), from.toIntArray(), to.toIntArray(), members);
  }

  private void carryLabels(int[] vertices, Names names) {
    for (int node = 0; node < size(); node++) {
      if (labelByNode.getInt(node) != NO_LABEL && !dropped.get(node)) {
        String label = plainLabel.apply(labels.name(labelByNode.getInt(node)));
        carry(StoredProperty.LABEL, vertices[node], label, names);
      }
    }
    for (int i = 0; i < aliased.size(); i += 2) {
      int node = aliased.getInt(i);
      if (!dropped.get(node)) {
        carry(StoredProperty.ALIAS, vertices[node], aliases.name(aliased.getInt(i + 1)), names);
      }
    }
    if (longLabel != null) {
      input.note("left out labels that are too long");
    }
  }

  /** A value that is the vertex's own name adds nothing. */
  private void carry(String property, int vertex, String value, Names names) {
    if (!value.isEmpty() && !value.equals(names.name(vertex))) {
      input.carry(property, vertex, value);
    }
  }

  /** The first node with a label takes it as it is; only then are the others told apart. */
  private int[] name(Names names, boolean byLabel, BitSet members) throws InputException {
    int[] vertices = new int[size()];
    IntArrayList later = new IntArrayList();
    for (int node = dropped.nextClearBit(0); node < size(); node = dropped.nextClearBit(node + 1)) {
      if (byLabel && labelByNode.getInt(node) == NO_LABEL) {
        later.add(node);
        continue;
      }
      vertices[node] = names.intern(byLabel ? labels.name(labelByNode.getInt(node)) : key(node));
      if (members.get(vertices[node])) {
        later.add(node);
      }
      members.set(vertices[node]);
    }
    nameApart(later, vertices, names, members);
    return vertices;
  }

  private void nameApart(IntArrayList nodes, int[] vertices, Names names, BitSet members)
      throws InputException {
    int[] usesByLabel = new int[labels.size()];
    int repeats = 0;
    String example = "";
    for (int node : nodes) {
      int label = labelByNode.getInt(node);
      String base = label == NO_LABEL ? key(node) : labels.name(label);
      int use = label == NO_LABEL ? 0 : Math.max(1, usesByLabel[label]);
      String name;
      do {
        name = ++use == 1 ? base : base + "#" + use;
        vertices[node] = names.intern(input.encodeName(0, name));
      } while (members.get(vertices[node]));
      members.set(vertices[node]);
      if (label != NO_LABEL) {
        usesByLabel[label] = use;
        example =
            repeats++ == 0
                ? Wording.quote(base) + " is followed by " + Wording.quote(name)
                : example;
      }
    }
    if (repeats > 0) {
      input.warn(
          0,
          "kept %s apart from others with the same label: %s"
              .formatted(Wording.count(repeats, "node"), example),
          "to join them with another graph, give each node its own label");
    }
  }
}

package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A forest whose nodes have labels and no ids, as levels and nested records give. A node is named
 * by its label if no other has it, and otherwise by its path, such as {@code Food/Other}. Arcs run
 * from child to parent.
 */
final class Tree {
  static final int NO_PARENT = -1;
  private static final String SEPARATOR = "/";

  private final Input input;
  private final Names labels = new Names();

  /**
   * By node: its label, or {@link Names#NONE} if it was left out. A parent comes before its
   * children.
   */
  private final IntArrayList labelByNode = new IntArrayList();

  private final IntArrayList parents = new IntArrayList();

  Tree(Input input) {
    this.input = input;
  }

  int size() {
    return parents.size();
  }

  int label(long line, String text) throws InputException {
    return labels.intern(input.encodeName(line, text));
  }

  /** Nodes may be set in any order. One that never is takes those below it away with it. */
  void set(int node, int parent, int label) {
    while (size() <= node) {
      labelByNode.add(Names.NONE);
      parents.add(NO_PARENT);
    }
    labelByNode.set(node, label);
    parents.set(node, parent);
  }

  /** With {@code areIds}, nodes that have the same label are one vertex. */
  ArcList finish(Names names, boolean areIds) throws InputException {
    int[] uses = new int[labels.size()];
    for (int node = 0; node < size(); node++) {
      int parent = parents.getInt(node);
      if (parent != NO_PARENT && labelByNode.getInt(parent) == Names.NONE) {
        labelByNode.set(node, Names.NONE);
      }
      if (labelByNode.getInt(node) != Names.NONE) {
        uses[labelByNode.getInt(node)]++;
      }
    }
    boolean byPath = input.is(InputOption.NAMES, "path");
    IntPredicate isPlain = node -> areIds || (!byPath && uses[labelByNode.getInt(node)] == 1);
    int[] kept =
        IntStream.range(0, size()).filter(node -> labelByNode.getInt(node) != Names.NONE).toArray();
    int[] vertices = new int[size()];
    BitSet members = new BitSet();
    for (int node : kept) {
      if (isPlain.test(node)) {
        vertices[node] = names.intern(labels.name(labelByNode.getInt(node)));
        members.set(vertices[node]);
      }
    }
    int[] apart = Arrays.stream(kept).filter(isPlain.negate()).toArray();
    nameByPath(apart, vertices, names, members);
    if (apart.length > 0 && !byPath) {
      input.note(
          "named %s by path, such as %s, since others have the same name; to make those one vertex, use %s"
              .formatted(
                  Wording.count(apart.length, "node"),
                  Wording.quote(names.name(vertices[apart[apart.length - 1]])),
                  input.flag(InputOption.NAMES, "id")));
    }
    if (members.isEmpty()) {
      throw input.empty();
    }
    int[] children =
        Arrays.stream(kept).filter(node -> parents.getInt(node) != NO_PARENT).toArray();
    return new ArcList(
        input.spec().name(),
        Arrays.stream(children).map(node -> vertices[node]).toArray(),
        Arrays.stream(children).map(node -> vertices[parents.getInt(node)]).toArray(),
        members);
  }

  /** Siblings with one label, and a label that is spelled like a path, get a number too. */
  private void nameByPath(int[] nodes, int[] vertices, Names names, BitSet members)
      throws InputException {
    Int2IntMap taken = new Int2IntOpenHashMap();
    for (int node : nodes) {
      Deque<String> steps = new ArrayDeque<>();
      for (int at = node; at != NO_PARENT; at = parents.getInt(at)) {
        steps.push(labels.name(labelByNode.getInt(at)));
      }
      String path = String.join(SEPARATOR, steps);
      int first = names.intern(input.encodeName(0, path));
      vertices[node] = first;
      while (members.get(vertices[node])) {
        taken.put(first, taken.getOrDefault(first, 1) + 1);
        vertices[node] = names.intern(input.encodeName(0, path + "#" + taken.get(first)));
      }
      members.set(vertices[node]);
    }
  }
}

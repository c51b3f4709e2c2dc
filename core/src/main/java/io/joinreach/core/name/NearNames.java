package io.joinreach.core.name;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One search for the names that resemble a mistyped one.
 *
 * <p>The sorted order of a {@link NameTable} is walked as a trie: the names that share a prefix are
 * a range of ranks, and a binary search on the next byte finds each child. In order of preference,
 * a match differs only in the case of ASCII letters, is one edit away, continues what was typed, or
 * is two edits away. An edit inserts, deletes or replaces a byte, or swaps two neighbours.
 */
final class NearNames {
  /** The search gives up after reading this many bytes, which takes about a millisecond. */
  private static final int MAX_READS = 40_000;

  /** Two edits turn a shorter name into one that no longer resembles it. */
  private static final int SHORTEST_FOR_TWO_EDITS = 5;

  /** The ranks {@code [from, to)} of the names that share their first {@code depth} bytes. */
  private record Node(int from, int to, int depth) {}

  /** A node whose prefix matches the first {@code matched} bytes typed, with edits to spare. */
  private record Step(Node node, int matched, int edits) {}

  private final NameTable table;
  private final byte[] typed;
  private final int max;
  private final Node root;
  private final Deque<Step> steps = new ArrayDeque<>();
  private final Set<Integer> found = new LinkedHashSet<>();
  private int reads;

  NearNames(NameTable table, byte[] typed, int max) {
    this.table = table;
    this.typed = typed;
    this.max = max;
    root = new Node(0, table.size(), 0);
  }

  List<String> find() {
    search(0, false);
    search(1, false);
    // Completions are cheap, so they are offered even when edits have used up the budget.
    reads = Math.min(reads, MAX_READS / 2);
    search(0, true);
    if (found.isEmpty() && typed.length >= SHORTEST_FOR_TWO_EDITS) {
      search(2, false);
    }
    return found.stream().map(table::name).toList();
  }

  List<String> complete() {
    search(0, false);
    search(0, true);
    return found.stream().map(table::name).toList();
  }

  private void search(int edits, boolean complete) {
    steps.clear();
    push(root, 0, edits);
    while (!steps.isEmpty() && found.size() < max && reads < MAX_READS) {
      Step step = steps.pop();
      if (step.edits() > 0) {
        edit(step);
      }
      if (step.matched() < typed.length) {
        follow(step);
      } else {
        report(step.node(), complete);
      }
    }
  }

  /** Pushed last, so that a late mistake, which keeps the longest prefix, is tried first. */
  private void follow(Step step) {
    int next = typedAt(step.matched());
    if (otherCase(next) != next) {
      push(child(step.node(), otherCase(next)), step.matched() + 1, step.edits());
    }
    push(child(step.node(), next), step.matched() + 1, step.edits());
  }

  private void edit(Step step) {
    Node node = step.node();
    int matched = step.matched();
    int edits = step.edits() - 1;
    int end = node.to();
    while (end > node.from() && byteAt(end - 1, node) != NameTable.END) {
      int start = firstAtLeast(node, byteAt(end - 1, node));
      Node child = new Node(start, end, node.depth() + 1);
      push(child, matched, edits);
      push(child, matched + 1, edits);
      end = start;
    }
    push(node, matched + 1, edits);
    if (matched + 1 < typed.length) {
      push(child(child(node, typedAt(matched + 1)), typedAt(matched)), matched + 2, edits);
    }
  }

  private void report(Node node, boolean complete) {
    for (int rank = node.from(); rank < node.to() && found.size() < max; rank++) {
      if (!complete && byteAt(rank, node) != NameTable.END) {
        return;
      }
      found.add(table.idAt(rank));
    }
  }

  private void push(Node node, int matched, int edits) {
    if (node.from() < node.to() && matched <= typed.length) {
      steps.push(new Step(node, matched, edits));
    }
  }

  private Node child(Node node, int next) {
    int from = firstAtLeast(node, next);
    boolean exists = from < node.to() && byteAt(from, node) == next;
    return new Node(from, exists ? firstAtLeast(node, next + 1) : from, node.depth() + 1);
  }

  private int firstAtLeast(Node node, int next) {
    int low = node.from();
    int high = node.to();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (byteAt(middle, node) < next) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int byteAt(int rank, Node node) {
    reads++;
    return table.byteAt(table.idAt(rank), node.depth());
  }

  private int typedAt(int index) {
    return Byte.toUnsignedInt(typed[index]);
  }

  private static int otherCase(int character) {
    int lower = character | ('a' - 'A');
    return lower >= 'a' && lower <= 'z' ? character ^ ('a' - 'A') : character;
  }
}

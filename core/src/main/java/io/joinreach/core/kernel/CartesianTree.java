package io.joinreach.core.kernel;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionOutput;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.Arrays;

/**
 * The Cartesian tree (Vuillemin, 1980) of an array of keys, held as its table of nearest common
 * ancestors. Nodes are array positions. The ancestor of two is where the least key between them is,
 * so the table gives the root of any range in O(1) time, and no child pointers are needed.
 *
 * <pre>
 * keys  int32[n]
 * nca   int32[floor(log2 n) * n]  row r, column i: the ancestor of i and i + 2^(r + 1) - 1
 * </pre>
 */
final class CartesianTree {
  private final Ints keys;
  private final Ints nca;
  private final long size;

  CartesianTree(SectionReader in) {
    keys = in.ints("keys");
    nca = in.ints("nca");
    size = keys.length();
  }

  static void write(SectionWriter out, int[] keys) {
    out.ints("keys", keys);
    int[] row = new int[keys.length];
    Arrays.setAll(row, node -> node);
    try (SectionOutput table = out.open("nca")) {
      for (int half = 1; half <= keys.length / 2; half *= 2) {
        for (int node = 0; node + half < keys.length; node++) {
          row[node] = keys[row[node + half]] < keys[row[node]] ? row[node + half] : row[node];
        }
        table.write(row, 0, row.length);
      }
    }
  }

  int key(int node) {
    return keys.get(node);
  }

  /** The nearest common ancestor of the nodes {@code [from, to)}: the first with the least key. */
  int root(int from, int to) {
    int power = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(to - from);
    if (power == 0) {
      return from;
    }
    long row = (power - 1) * size;
    int left = nca.get(row + from);
    int right = nca.get(row + to - (1 << power));
    return key(right) < key(left) ? right : left;
  }
}

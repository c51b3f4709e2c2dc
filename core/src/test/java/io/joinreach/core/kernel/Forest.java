package io.joinreach.core.kernel;

import java.util.Arrays;
import java.util.Random;

/** Shapes of forests, the source of laminar intervals and of subtrees. */
enum Forest {
  PATH,
  STAR,
  BROOM,
  CATERPILLAR,
  BINARY,
  /** Many trees of logarithmic depth. */
  SHALLOW,
  /** Long paths that branch now and then, so that depth rises and falls by hundreds. */
  DEEP;

  /** The end of each slot's subtree, with the slots in heavy-first preorder. */
  int[] subtreeEnds(int slots, Random random) {
    int[] parent = new int[slots];
    Arrays.setAll(parent, node -> node == 0 ? -1 : parent(node, slots, random));
    int[] size = new int[slots];
    int[] heavy = new int[slots];
    for (int node = slots - 1; node >= 0; node--) {
      size[node]++;
      int above = parent[node];
      if (above >= 0) {
        size[above] += size[node];
        heavy[above] = heavy[above] == 0 || size[node] > size[heavy[above]] ? node : heavy[above];
      }
    }
    int[] slot = new int[slots];
    int[] nextLightSlot = new int[slots];
    int[] ends = new int[slots];
    int nextRootSlot = 0;
    for (int node = 0; node < slots; node++) {
      int above = parent[node];
      if (above < 0) {
        slot[node] = nextRootSlot;
        nextRootSlot += size[node];
      } else if (heavy[above] == node) {
        slot[node] = slot[above] + 1;
      } else {
        slot[node] = nextLightSlot[above];
        nextLightSlot[above] += size[node];
      }
      nextLightSlot[node] = slot[node] + 1 + (heavy[node] == 0 ? 0 : size[heavy[node]]);
      ends[slot[node]] = slot[node] + size[node];
    }
    return ends;
  }

  private int parent(int node, int slots, Random random) {
    return switch (this) {
      case PATH -> node - 1;
      case STAR -> 0;
      case BROOM -> Math.min(node - 1, slots / 2);
      case CATERPILLAR -> (node - 1) & ~1;
      case BINARY -> (node - 1) / 2;
      case SHALLOW -> random.nextInt(-2, node) | (random.nextInt(1000) == 0 ? -1 : 0);
      case DEEP -> random.nextInt(150) == 0 ? random.nextInt(node) : node - 1;
    };
  }
}

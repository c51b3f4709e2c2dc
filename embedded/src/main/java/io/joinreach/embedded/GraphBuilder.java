package io.joinreach.embedded;

import io.joinreach.indexer.dataset.ArcList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/** Takes the arcs of one graph of an {@link IndexBuilder}. They may repeat, and may form cycles. */
public final class GraphBuilder {
  private final String name;
  private final Roster roster;
  private final BitSet members = new BitSet();
  private IntArrayList tails = new IntArrayList();
  private IntArrayList heads = new IntArrayList();

  GraphBuilder(String name, Roster roster) {
    this.name = name;
    this.roster = roster;
  }

  /** Adds an arc and its ends. {@code from} is then a predecessor of {@code to}. */
  public GraphBuilder arc(String from, String to) {
    byte[] tail = roster.encoded(from);
    byte[] head = roster.encoded(to);
    tails.add(member(tail));
    heads.add(member(head));
    return this;
  }

  /** Adds a vertex, which need have no arc. */
  public GraphBuilder vertex(String vertex) {
    member(roster.encoded(vertex));
    return this;
  }

  /** Hands the arcs over, so that the build does not hold them twice. */
  ArcList finish() {
    ArcList arcs = new ArcList(name, tails.toIntArray(), heads.toIntArray(), members);
    tails = new IntArrayList();
    heads = new IntArrayList();
    return arcs;
  }

  private int member(byte[] vertex) {
    int id = roster.add(vertex);
    members.set(id);
    return id;
  }
}

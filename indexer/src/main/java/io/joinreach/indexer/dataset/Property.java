package io.joinreach.indexer.dataset;

import io.joinreach.core.name.NameTable;
import io.joinreach.core.query.Description.PropertySize;
import io.joinreach.indexer.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Text values of the vertices of a {@link Dataset}, any number for each. It adds no vertex, and
 * takes no part in the join. Immutable.
 *
 * <pre>{@code
 * Property rank = Property.builder("rank").add(names.find("9606"), "species").build();
 * }</pre>
 */
public final class Property {
  private final String name;
  private final Names values;
  private final Adjacency codes;

  private Property(String name, Names values, Adjacency codes) {
    this.name = name;
    this.values = values;
    this.codes = codes;
  }

  public static Builder builder(String name) {
    return new Builder(Normalizer.normalize(name, Normalizer.Form.NFC));
  }

  public String name() {
    return name;
  }

  /** The distinct values. The id of one is its <em>code</em>. */
  public Names values() {
    return values;
  }

  /** The id of the last vertex that has a value, or -1. */
  public int lastHolder() {
    return codes.vertexCount() - 1;
  }

  public PropertySize size() {
    long holders = IntStream.rangeClosed(0, lastHolder()).filter(v -> codes.degree(v) > 0).count();
    return new PropertySize(name, (int) holders, values.size());
  }

  /** A vertex's values, in the order in which they were given. */
  public List<String> valuesOf(int vertex) {
    return IntStream.range(start(vertex), start(vertex + 1))
        .mapToObj(i -> values.name(codes.get(i)))
        .toList();
  }

  /** The codes of each of these vertices in turn, which must be all vertices in some order. */
  public Adjacency codesOf(int[] vertices) {
    int[] starts = new int[vertices.length + 1];
    int[] ordered = new int[codes.size()];
    for (int i = 0; i < vertices.length; i++) {
      int from = start(vertices[i]);
      int count = start(vertices[i] + 1) - from;
      System.arraycopy(codes.values(), from, ordered, starts[i], count);
      starts[i + 1] = starts[i] + count;
    }
    return new Adjacency(starts, ordered);
  }

  /** A property in which each vertex has its values here, and then those that it has in another. */
  public Property followedBy(Property other) {
    Builder both = builder(name);
    for (int vertex = 0; vertex <= Math.max(lastHolder(), other.lastHolder()); vertex++) {
      for (Property part : List.of(this, other)) {
        for (String value : part.valuesOf(vertex)) {
          both.add(vertex, value);
        }
      }
    }
    return both.build();
  }

  private int start(int vertex) {
    return codes.start(Math.min(vertex, codes.vertexCount()));
  }

  /** Takes values in any order of vertices, with no object for each. For one thread. */
  public static final class Builder {
    private final String name;
    private final Names values = new Names();
    private final IntArrayList holders = new IntArrayList();
    private final IntArrayList codes = new IntArrayList();
    private int lastHolder = -1;

    private Builder(String name) {
      this.name = name;
    }

    /**
     * Gives a vertex a value, in NFC, after those that it has. An empty value adds nothing, nor
     * does one that the vertex has already.
     *
     * @throws IllegalArgumentException if the value passes {@link NameTable#MAX_NAME_BYTES}
     */
    public Builder add(int vertex, String value) {
      return add(vertex, Names.encode(value));
    }

    /** Adds a value that {@link Names#encode} has made. */
    public Builder add(int vertex, byte[] value) {
      if (vertex < 0) {
        throw new IllegalArgumentException("no vertex has id " + vertex);
      }
      if (value.length > NameTable.MAX_NAME_BYTES) {
        throw new IllegalArgumentException(
            "a value of %s has %d bytes, and the limit is %d"
                .formatted(name, value.length, NameTable.MAX_NAME_BYTES));
      }
      if (value.length > 0) {
        codes.add(values.intern(value));
        holders.add(vertex);
        lastHolder = Math.max(lastHolder, vertex);
      }
      return this;
    }

    /** Ends the builder's use. */
    public Property build() {
      values.compact();
      Adjacency added = Adjacency.positionsOf(holders.toIntArray(), lastHolder + 1);
      int[] latestHolder = new int[values.size()];
      Arrays.fill(latestHolder, -1);
      int[] starts = new int[lastHolder + 2];
      IntArrayList kept = new IntArrayList(added.size());
      for (int vertex = 0; vertex <= lastHolder; vertex++) {
        for (int i = added.start(vertex); i < added.end(vertex); i++) {
          int code = codes.getInt(added.get(i));
          if (latestHolder[code] != vertex) {
            latestHolder[code] = vertex;
            kept.add(code);
          }
        }
        starts[vertex + 1] = kept.size();
      }
      return new Property(name, values, new Adjacency(starts, kept.toIntArray()));
    }
  }
}

package io.joinreach.core.property;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.name.NameSource;
import io.joinreach.core.name.NameTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Any number of text values for each vertex, and for each value the vertices that hold it. A
 * value's <em>code</em> is its number among the distinct ones. Immutable and safe to share between
 * threads.
 *
 * <pre>
 * name           text
 * vertices       number             how many have a value
 * distinct       number             how many values there are
 * values/        NameTable          the values, by code
 * codes          int32[]            each vertex's codes, in the order given; without "starts", one
 *                                   for each vertex, or -1
 * starts         int32[n + 1]       if some vertex has two values: where each one's codes begin
 * holders        int32[]            each value's vertices, ascending
 * holder-starts  int32[distinct+1]  where each value's begin
 * </pre>
 */
public final class StoredProperty {
  /** The property whose values stand for a vertex when no vertex has that name. */
  public static final String ALIAS = "alias";

  /** The property that is tried after {@link #ALIAS}, and that people are shown. */
  public static final String LABEL = "label";

  /** The oldest format of index file that may hold a property. */
  public static final int FIRST_FILE_FORMAT = 2;

  private static final int NO_CODE = -1;

  private record Content(
      NameTable values, Ints codes, @Nullable Ints starts, Ints holders, Ints holderStarts) {}

  private final SectionReader in;
  private final String name;

  // Opened on first use, so that a one-off query checks no section that it does not need. Threads
  // may race to do so, harmlessly, because records have only final fields.
  private @Nullable Content content;

  public StoredProperty(SectionReader in) {
    this.in = in;
    name = in.text("name");
  }

  /**
   * Writes a property.
   *
   * @param starts for each vertex and one more, where its codes begin
   * @param codes none twice for one vertex
   */
  public static void write(
      SectionWriter out, String name, NameSource values, int[] starts, int[] codes) {
    int vertexCount = starts.length - 1;
    int[] only = new int[vertexCount];
    int holding = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      boolean holds = starts[vertex] < starts[vertex + 1];
      only[vertex] = holds ? codes[starts[vertex]] : NO_CODE;
      holding += holds ? 1 : 0;
    }
    out.text("name", name);
    out.number("vertices", holding);
    out.number("distinct", values.size());
    NameTable.write(out.child("values"), values, NameTable.sortedOrder(values));
    if (holding == codes.length) {
      out.ints("codes", only);
    } else {
      out.ints("codes", codes);
      out.ints("starts", starts);
    }
    writeHolders(out, values.size(), starts, codes);
  }

  private static void writeHolders(SectionWriter out, int distinct, int[] starts, int[] codes) {
    int[] holderStarts = new int[distinct + 1];
    for (int code : codes) {
      holderStarts[code]++;
    }
    for (int code = 0; code < distinct; code++) {
      holderStarts[code + 1] += holderStarts[code];
    }
    int[] holders = new int[codes.length];
    for (int vertex = starts.length - 2; vertex >= 0; vertex--) {
      for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
        holders[--holderStarts[codes[i]]] = vertex;
      }
    }
    out.ints("holders", holders);
    out.ints("holder-starts", holderStarts);
  }

  public String name() {
    return name;
  }

  /** How many vertices have a value. */
  public int vertexCount() {
    return (int) in.number("vertices");
  }

  /** How many distinct values there are. */
  public int valueCount() {
    return (int) in.number("distinct");
  }

  /** The distinct values, by code. */
  public NameTable values() {
    return content().values();
  }

  /** A vertex's values, in the order in which they were given. */
  public List<String> valuesOf(int vertex) {
    Content opened = content();
    Ints starts = opened.starts();
    if (starts == null) {
      int code = opened.codes().get(vertex);
      return code == NO_CODE ? List.of() : List.of(opened.values().name(code));
    }
    List<String> values = new ArrayList<>();
    for (int i = starts.get(vertex); i < starts.get(vertex + 1L); i++) {
      values.add(opened.values().name(opened.codes().get(i)));
    }
    return values;
  }

  /** Whether no vertex has two values, so that no two values share a holder. */
  public boolean isSingleValued() {
    return content().starts() == null;
  }

  /** Whether a vertex has a value whose code passes. */
  public boolean holdsAny(int vertex, IntPredicate passes) {
    Content opened = content();
    Ints starts = opened.starts();
    int end = starts == null ? vertex + 1 : starts.get(vertex + 1L);
    for (int i = starts == null ? vertex : starts.get(vertex); i < end; i++) {
      int code = opened.codes().get(i);
      if (code != NO_CODE && passes.test(code)) {
        return true;
      }
    }
    return false;
  }

  /** Where {@link #isSingleValued}, each vertex's code, or -1. */
  public Ints codes() {
    return content().codes();
  }

  /** The vertices of every value, each value's ascending from its {@link #holdersStart}. */
  public Ints holders() {
    return content().holders();
  }

  public int holdersStart(int code) {
    return content().holderStarts().get(code);
  }

  public int holdersEnd(int code) {
    return content().holderStarts().get(code + 1L);
  }

  private Content content() {
    Content opened = content;
    if (opened == null) {
      opened =
          new Content(
              NameTable.open(in.child("values")),
              in.ints("codes"),
              in.has("starts") ? in.ints("starts") : null,
              in.ints("holders"),
              in.ints("holder-starts"));
      content = opened;
    }
    return opened;
  }
}

package io.joinreach.core.join;

import io.joinreach.core.cover.StoredCover;
import io.joinreach.core.file.SectionReader;
import io.joinreach.core.file.SectionWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * The covers and kernels of one direction. Successors are predecessors in the reversed graphs, so
 * both directions have the same layout, and this package speaks of predecessors alone. Immutable.
 *
 * <pre>
 * covers/G/    a {@link StoredCover} for each graph
 * joins/I/     each {@link Join}; there may be none, since a {@link Walk} always serves
 * counters/I/  each {@link Counter}
 * </pre>
 */
public final class Plan {
  private final List<StoredCover> covers = new ArrayList<>();
  private final List<Join> joins = new ArrayList<>();
  private final List<Counter> counters = new ArrayList<>();

  public Plan(SectionReader in) {
    for (SectionReader cover : in.numbered("covers")) {
      covers.add(new StoredCover(cover));
    }
    for (SectionReader join : in.numbered("joins")) {
      joins.add(new Join(join, covers));
    }
    for (SectionReader counter : in.numbered("counters")) {
      counters.add(Counter.open(counter));
    }
  }

  public static SectionWriter coverSection(SectionWriter out, int graph) {
    return out.numbered("covers", graph);
  }

  public static SectionWriter joinSection(SectionWriter out, int number) {
    return out.numbered("joins", number);
  }

  public static SectionWriter counterSection(SectionWriter out, int number) {
    return out.numbered("counters", number);
  }

  public List<StoredCover> covers() {
    return covers;
  }

  public List<Join> joins() {
    return joins;
  }

  public List<Counter> counters() {
    return counters;
  }
}

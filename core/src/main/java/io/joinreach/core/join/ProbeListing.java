package io.joinreach.core.join;

import io.joinreach.core.cover.Selection;
import io.joinreach.core.kernel.Search;
import java.nio.ByteBuffer;

/** Lists through any join, by sending its kernels one probe after another. */
final class ProbeListing implements JoinListing {

  private final Join join;
  private final Selection[] selections;
  private final Probes probes;
  private final Search[] searches;
  private final boolean sifts;
  private Search search;
  private int commonTarget;
  private boolean done;
  private long steps;

  ProbeListing(Join join, Selection[] selections) {
    this.join = join;
    this.selections = selections;
    probes = new Probes(join, selections);
    searches = new Search[join.kernels.length];
    for (int part = 0; part < searches.length; part++) {
      searches[part] = join.kernels[part].newSearch();
    }
    search = searches[0];
    // A cover with heights is on the x axis of a dominance kernel, which tests them itself.
    sifts = selections[join.x()].overlaps() || selections[join.y()].needsSifting();
  }

  @Override
  public long cost() {
    return probes.cost();
  }

  @Override
  public void start(int target) {
    commonTarget = target;
    probes.start(commonTarget);
    nextProbe();
  }

  @Override
  public int fill(int[] out, int offset, int limit) {
    int count = 0;
    for (long work = -SPARE_PROBES; !done && count < limit && work < limit; work++) {
      int found = search.fill(out, offset + count, limit - count);
      if (sifts) {
        work += found;
        found = sift(out, offset + count, found);
      }
      count += found;
      if (!search.done()) {
        break;
      }
      nextProbe();
    }
    return count;
  }

  @Override
  public boolean done() {
    return done;
  }

  @Override
  public void save(ByteBuffer out) {
    probes.save(out);
    out.put((byte) (search.done() ? 0 : 1)).putLong(search.done() ? 0 : search.position());
  }

  @Override
  public void restore(ByteBuffer in) {
    probes.start(commonTarget);
    probes.restore(in);
    nextProbe();
    boolean midway = in.get() != 0;
    long position = in.getLong();
    if (midway) {
      search.seek(position);
    }
  }

  @Override
  public long steps() {
    long total = steps;
    for (Search each : searches) {
      total += each.steps();
    }
    return total;
  }

  private void nextProbe() {
    done = !probes.next();
    if (!done) {
      steps++;
      search = searches[probes.part];
      search.start(probes.probe);
    }
  }

  /** Drops what an earlier probe reports too, and what is too high. */
  private int sift(int[] out, int offset, int found) {
    Part part = join.parts[probes.part];
    int count = selections[part.x()].sift(probes.xKey, out, offset, found);
    return selections[part.y()].sift(probes.yKey, out, offset, count);
  }
}

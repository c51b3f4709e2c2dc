package io.joinreach.indexer.cover;

import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A method cannot cover a graph: the graph is of another class, or the cover is too large. */
public final class CoverRefusal extends Exception {
  private static final long serialVersionUID = 1;

  private final int[] witnesses;
  private final long estimatedEntries;

  /**
   * The graph is not of the method's class.
   *
   * @param reason says why, with {@code {0}}, {@code {1}} and so on for the witnesses' names
   * @param witnesses vertices of the graph that the method was given
   */
  public CoverRefusal(String reason, int... witnesses) {
    this(reason, witnesses, 0);
  }

  private CoverRefusal(String reason, int[] witnesses, long estimatedEntries) {
    super(reason);
    this.witnesses = witnesses.clone();
    this.estimatedEntries = estimatedEntries;
  }

  /** The cover would have about this many slots and intervals, which is more than allowed. */
  public static CoverRefusal tooLarge(String reason, long estimatedEntries) {
    return new CoverRefusal(reason, new int[0], Math.max(1, estimatedEntries));
  }

  public boolean isTooLarge() {
    return estimatedEntries > 0;
  }

  public long estimatedEntries() {
    return estimatedEntries;
  }

  /** The reason, with each witness named. */
  public String reason(IntFunction<String> names) {
    return Pattern.compile("\\{(\\d+)}")
        .matcher(String.valueOf(getMessage()))
        .replaceAll(place -> {
          int witness = witnesses[Integer.parseInt(place.group(1))];
          return Matcher.quoteReplacement(names.apply(witness));
        });
  }
}

package io.joinreach.core.explain;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The evidence that a vertex is, or is not, in the set of an expression.
 *
 * @param vertex its name, as the index holds it
 * @param listed whether it may appear in answers at all
 * @param terms the whole expression first, and after each term those that it joins or negates
 */
public record Membership(String vertex, boolean listed, List<Finding> terms) {
  public Membership {
    terms = List.copyOf(terms);
  }

  /** Whether the vertex is in the answer. */
  public boolean isMember() {
    return listed && terms.getFirst().holds();
  }

  /**
   * What is known of the vertex in one term.
   *
   * @param depth how many terms this one lies within
   * @param term its text
   * @param evidence for {@code pred} and {@code succ}, the path between the vertex and a member of
   *     the inner set or, if the term fails and that set has one member, what lies between the two,
   *     which may be no path or one that is too long; for {@code first} and {@code last}, the path
   *     between it and a member that rules it out
   * @param values for a test, the vertex's score or its values of the property
   */
  public record Finding(
      int depth, String term, boolean holds, @Nullable Explanation evidence, List<String> values) {
    public Finding {
      values = List.copyOf(values);
    }
  }
}

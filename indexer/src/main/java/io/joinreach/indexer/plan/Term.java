package io.joinreach.indexer.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One product in a bound, as the exponent of each factor.
 *
 * @param k the size of the answer
 * @param roots half powers of the number of vertices, so that 2 is n
 * @param w the width of a graph
 * @param i the intervals that a tree cover has for a vertex
 * @param logs powers of log n
 */
record Term(int k, int roots, int w, int i, int logs) {
  static final Term ONE = new Term(0, 0, 0, 0, 0);
  static final Term RESULTS = new Term(1, 0, 0, 0, 0);
  static final Term ROOT = new Term(0, 1, 0, 0, 0);
  static final Term N = ROOT.times(ROOT);
  static final Term WIDTH = new Term(0, 0, 1, 0, 0);
  static final Term INTERVALS = new Term(0, 0, 0, 1, 0);
  static final Term LOG = new Term(0, 0, 0, 0, 1);

  Term times(Term other) {
    return new Term(k + other.k, roots + other.roots, w + other.w, i + other.i, logs + other.logs);
  }

  /** A sum, less each term that another outgrows. */
  static String sum(List<Term> terms) {
    return terms.stream()
        .distinct()
        .filter(term -> terms.stream().noneMatch(other -> other.outgrows(term)))
        .map(Term::text)
        .collect(Collectors.joining(" + "));
  }

  String text() {
    List<String> factors = new ArrayList<>();
    add(factors, "k", k, "");
    add(factors, "n", roots / 2, "");
    add(factors, "sqrt(n)", roots % 2, "");
    add(factors, "w", w, "");
    add(factors, "i", i, "");
    add(factors, "log", logs, " n");
    return factors.isEmpty() ? "1" : String.join(" ", factors);
  }

  private boolean outgrows(Term other) {
    boolean inN = roots > other.roots || (roots == other.roots && logs >= other.logs);
    return !equals(other) && inN && k >= other.k && w >= other.w && i >= other.i;
  }

  private static void add(List<String> factors, String base, int exponent, String argument) {
    if (exponent > 0) {
      factors.add(base + (exponent > 1 ? "^" + exponent : "") + argument);
    }
  }
}

package io.joinreach.embedded;

import static io.joinreach.core.vocabulary.Suggestions.quoted;
import static java.time.ZoneOffset.UTC;

import io.joinreach.core.score.IsoTime;
import io.joinreach.core.score.ScoreTable;
import io.joinreach.core.score.ScoreUnit;
import io.joinreach.core.score.Versions;
import io.joinreach.indexer.dataset.Ranking;
import io.joinreach.indexer.input.score.Decimals;
import io.joinreach.indexer.input.score.Levels;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.BitSet;

/**
 * Takes the scores of one ranking of an {@link IndexBuilder}, where a vertex reaches those that
 * score at least as much. The scores are all numbers, all dates and times, or all versions, and are
 * compared exactly. A vertex has one at most, and is added to the index if it is new.
 */
public final class RankingBuilder {
  // A question can spell only the years that have four digits.
  private static final long FIRST_SECOND = startOf(LocalDate.of(0, 1, 1));
  private static final long END_SECOND = startOf(LocalDate.of(10_000, 1, 1));

  private final String name;
  private final Roster roster;
  private final Decimals byVertex = new Decimals();
  private final BitSet ranked = new BitSet();
  private ScoreUnit unit = ScoreUnit.NUMBER;
  private boolean reversed;

  RankingBuilder(String name, Roster roster) {
    this.name = name;
    this.roster = roster;
  }

  /** Gives a vertex a whole number. */
  public RankingBuilder score(String vertex, long score) {
    return add(vertex, ScoreUnit.NUMBER, BigDecimal.valueOf(score));
  }

  /** Gives a vertex a finite number, as {@link Double#toString} writes it. */
  public RankingBuilder score(String vertex, double score) {
    if (!Double.isFinite(score)) {
      throw refusal(vertex, "is " + score + "; give a finite number, or leave the vertex unranked");
    }
    return score(vertex, BigDecimal.valueOf(score).stripTrailingZeros());
  }

  /** Gives a vertex a number of at most 10,000 digits. */
  public RankingBuilder score(String vertex, BigDecimal score) {
    if (score.precision() > ScoreTable.MAX_SCORE_LENGTH) {
      throw refusal(
          vertex,
          "has more than the limit of " + ScoreTable.MAX_SCORE_LENGTH + " digits; round it");
    }
    return add(vertex, ScoreUnit.NUMBER, score);
  }

  /** Gives a vertex a day of the years 0 to 9999. Among times, it stands for its start in UTC. */
  public RankingBuilder score(String vertex, LocalDate score) {
    return add(vertex, new IsoTime(startOf(score), 0, false));
  }

  /** Gives a vertex a time in the years 0 to 9999. */
  public RankingBuilder score(String vertex, Instant score) {
    return add(vertex, new IsoTime(score.getEpochSecond(), score.getNano(), true));
  }

  /** Gives a vertex a version, such as {@code 1.10.2} or {@code 2.0.0-rc.1}. */
  public RankingBuilder version(String vertex, String version) {
    BigDecimal score =
        version.length() > ScoreTable.MAX_SCORE_LENGTH ? null : Versions.parse(version);
    if (score == null) {
      throw refusal(
          vertex,
          "is %s, which has no certain place among versions; write it like 1.10.2 or 2.0.0-rc.1"
              .formatted(quoted(version)));
    }
    return add(vertex, ScoreUnit.VERSION, score);
  }

  /** Puts the greatest score first, so that a vertex reaches those that score at most as much. */
  public RankingBuilder reversed() {
    roster.requireOpen();
    reversed = true;
    return this;
  }

  Ranking finish() {
    BitSet unranked = new BitSet();
    unranked.set(0, byVertex.size());
    unranked.andNot(ranked);
    Levels ascending = ranked.isEmpty() ? Levels.ofList(0) : byVertex.levels(unranked, unit);
    Levels levels = reversed ? ascending.reversed() : ascending;
    return new Ranking(name, levels.byRow(), levels.scores());
  }

  private RankingBuilder add(String vertex, IsoTime time) {
    if (time.seconds() < FIRST_SECOND || time.seconds() >= END_SECOND) {
      throw refusal(vertex, "is outside the years 0 to 9999; give one within them");
    }
    return add(vertex, time.hasTime() ? ScoreUnit.TIMESTAMP : ScoreUnit.DATE, time.score());
  }

  private RankingBuilder add(String vertex, ScoreUnit given, BigDecimal score) {
    byte[] encoded = roster.encoded(vertex);
    if (given != unit && !ranked.isEmpty() && !kind(given).equals(kind(unit))) {
      throw refusal(
          vertex,
          "is a %s, and those before it are %ss; give the ranking scores of one kind"
              .formatted(kind(given), kind(unit)));
    }
    int id = roster.add(encoded);
    if (ranked.get(id) && byVertex.get(id).compareTo(score) != 0) {
      throw refusal(
          vertex,
          "is given as %s and as %s; give each vertex one score"
              .formatted(unit.format(byVertex.get(id)), given.format(score)));
    }
    while (byVertex.size() <= id) {
      byVertex.add(BigDecimal.ZERO);
    }
    byVertex.set(id, score);
    ranked.set(id);
    unit = unit == ScoreUnit.TIMESTAMP ? unit : given;
    return this;
  }

  private IllegalArgumentException refusal(String vertex, String fault) {
    return new IllegalArgumentException(
        "the score of %s in %s %s".formatted(quoted(vertex), quoted(name), fault));
  }

  private static String kind(ScoreUnit unit) {
    return switch (unit) {
      case NUMBER, SIZE, SIZE_1000, SIZE_1024 -> "number";
      case DATE, TIMESTAMP -> "date";
      case VERSION -> "version";
    };
  }

  private static long startOf(LocalDate day) {
    return day.toEpochSecond(LocalTime.MIDNIGHT, UTC);
  }
}

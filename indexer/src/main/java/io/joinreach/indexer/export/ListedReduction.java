package io.joinreach.indexer.export;

import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Direction;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The transitive reduction of a join from the index's own answers. It holds nothing but its result,
 * so it serves when covers or Steiner vertices would not fit. Its time grows with the number of
 * pairs in the join.
 *
 * <p>Groups take their turn in an order in which each answer holds only earlier groups. Going
 * through an answer from its latest group back, one that no arc so far accounts for gets an arc.
 */
final class ListedReduction {
  private static final int GROUPS_BETWEEN_REPORTS = 1 << 10;

  private final Groups groups;
  private final Direction direction;
  private final Cursor cursor;
  private final Query query;
  private final int[] buffer = new int[1024];

  // All in turns: each turn's arcs to earlier ones, and the last turn that accounted for it.
  private final int[] firstArc;
  private final IntArrayList arcs = new IntArrayList();
  private final int[] accountedIn;
  private final IntArrayList answer = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();

  private ListedReduction(Index index, Groups groups) {
    this.groups = groups;
    this.direction = index.directions().getFirst();
    this.cursor = index.newCursor();
    this.query = index.newQuery();
    this.firstArc = new int[groups.count() + 1];
    this.accountedIn = new int[groups.count()];
  }

  /**
   * Reduces an index's join.
   *
   * @throws TooLarge once the result outgrows {@code maxSize}
   */
  static JoinGraph of(Index index, Groups groups, long maxSize, Consumer<String> progress) {
    ListedReduction reduction = new ListedReduction(index, groups);
    JoinGraph.Builder result = new JoinGraph.Builder(groups.count(), maxSize);
    for (int turn = 0; turn < groups.count(); turn++) {
      if (turn % GROUPS_BETWEEN_REPORTS == 0) {
        progress.accept("listing the join: " + turn + " of " + groups.count() + " vertices");
      }
      reduction.take(turn, result);
    }
    return result.build();
  }

  private void take(int turn, JoinGraph.Builder result) {
    list(turn);
    Arrays.sort(answer.elements(), 0, answer.size());
    while (!answer.isEmpty()) {
      int earlier = answer.popInt();
      if (accountedIn[earlier] != turn) {
        arcs.add(earlier);
        result.addArc(Math.min(flip(earlier), flip(turn)), Math.max(flip(earlier), flip(turn)));
        accountFor(earlier, turn);
      }
    }
    firstArc[turn + 1] = arcs.size();
  }

  private void list(int turn) {
    cursor.start(query.reset(direction).vertex(groups.representative(flip(turn))));
    while (!cursor.done()) {
      int count = cursor.fill(buffer, 0, buffer.length);
      for (int i = 0; i < count; i++) {
        int other = flip(groups.of(buffer[i]));
        if (other != turn) {
          answer.add(other);
        }
      }
    }
  }

  private void accountFor(int start, int turn) {
    accountedIn[start] = turn;
    for (stack.push(start); !stack.isEmpty(); ) {
      int reached = stack.popInt();
      for (int arc = firstArc[reached]; arc < firstArc[reached + 1]; arc++) {
        int next = arcs.getInt(arc);
        if (accountedIn[next] != turn) {
          accountedIn[next] = turn;
          stack.push(next);
        }
      }
    }
  }

  /** A group's turn, or a turn's group. */
  private int flip(int number) {
    return direction == Direction.PREDECESSORS ? number : groups.count() - 1 - number;
  }
}

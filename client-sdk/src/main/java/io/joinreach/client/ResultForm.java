package io.joinreach.client;

import io.joinreach.v1.ListQuery;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Whether results come as names or as ids.
 *
 * @param chooser picks the one that was asked for from a message's two fields
 */
record ResultForm<T>(boolean ids, BiFunction<List<String>, List<Integer>, List<T>> chooser) {
  static final ResultForm<String> NAMES = new ResultForm<>(false, (names, ids) -> names);
  static final ResultForm<Integer> IDS = new ResultForm<>(true, (names, ids) -> ids);

  ListQuery ask(Query query) {
    return ids ? query.message().toBuilder().setReturnIds(true).build() : query.message();
  }
}

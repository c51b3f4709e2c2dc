package io.joinreach.client;

import io.joinreach.v1.SelectColumn;
import io.joinreach.v1.SelectResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One result of {@link RemoteIndex#select}.
 *
 * @param vertex its name
 * @param show for each name that was to be shown, in order, the vertex's values or its score; an
 *     empty list if it has none
 */
public record SelectedRow(String vertex, Map<String, List<String>> show) {
  static Page<SelectedRow> pageOf(SelectResponse response, List<String> show) {
    int count = response.getVerticesCount();
    List<SelectColumn> columns = response.getColumnsList();
    if (columns.size() != show.size()
        || columns.stream().anyMatch(column -> column.getCellsCount() != count)) {
      throw Failures.misbehaved("sent columns that do not fit its results");
    }
    List<SelectedRow> rows = new ArrayList<>(count);
    for (int row = 0; row < count; row++) {
      Map<String, List<String>> cells = new LinkedHashMap<>();
      for (int column = 0; column < show.size(); column++) {
        cells.put(show.get(column), List.copyOf(columns.get(column).getCells(row).getValuesList()));
      }
      rows.add(new SelectedRow(response.getVertices(row), Collections.unmodifiableMap(cells)));
    }
    return new Page<>(List.copyOf(rows), response.getVersion(), response.getNextPageToken());
  }
}

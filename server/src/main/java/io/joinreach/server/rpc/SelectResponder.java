package io.joinreach.server.rpc;

import io.joinreach.core.question.Pager;
import io.joinreach.core.question.Question;
import io.joinreach.core.question.ShownColumn;
import io.joinreach.core.question.VersionMark;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.server.options.Limit;
import io.joinreach.v1.SelectCell;
import io.joinreach.v1.SelectColumn;
import io.joinreach.v1.SelectRequest;
import io.joinreach.v1.SelectResponse;
import java.util.ArrayList;
import java.util.List;

/** Select. Results come a row at a time, so each column grows on a wire of its own. */
final class SelectResponder implements Responder {
  private static final int INITIAL_COLUMN_BYTES = 256;

  private record GrowingColumn(ShownColumn shown, Wire fields) {}

  private final Scope scope;
  private final Pager pager;
  private final List<GrowingColumn> columns = new ArrayList<>();

  /**
   * The size at which the page ends. It leaves room within the limit for the row that passes it.
   */
  private final int fullSize;

  private long cellBytes;

  SelectResponder(Backend backend, byte[] bytes, Turn turn) {
    SelectRequest request = backend.parse(SelectRequest.parser(), bytes, turn);
    VersionMark token = VersionMark.inToken(request.getPageToken());
    scope = backend.open(request.getIndex(), request.getVersion(), token, turn);
    Question question =
        QueryTranslator.of(
            scope,
            request.getDirection(),
            request.getQuery(),
            request.getOrderBy(),
            request.getDescending());
    pager = scope.pager(question, request.getPageToken(), request.getLimit());
    request.getShowList().forEach(scope::withinLimit);
    for (ShownColumn shown : ShownColumn.of(scope.asker().vocabulary(), request.getShowList())) {
      Wire fields = new Wire(INITIAL_COLUMN_BYTES);
      fields.text(SelectColumn.NAME_FIELD_NUMBER, shown.name());
      columns.add(new GrowingColumn(shown, fields));
    }
    fullSize =
        Math.clamp(backend.limits().get(Limit.MAX_RESPONSE_BYTES) / 2, 1, PageWriter.PAGE_BYTES);
  }

  @Override
  public Step advance(Wire out) {
    Pager.Stop stop = pager.write(new RowWriter(out), scope.turn());
    if (stop == Pager.Stop.PAUSED || (stop == Pager.Stop.FULL && !isPageFull(out))) {
      return Step.PAUSE;
    }
    columns.forEach(column -> out.message(SelectResponse.COLUMNS_FIELD_NUMBER, column.fields()));
    out.text(SelectResponse.VERSION_FIELD_NUMBER, scope.version());
    if (stop != Pager.Stop.COMPLETE) {
      out.text(SelectResponse.NEXT_PAGE_TOKEN_FIELD_NUMBER, pager.token());
    }
    scope.backend().checkResponse(out.size());
    return Step.FINISH;
  }

  @Override
  public long heldBytes() {
    return columns.stream().mapToLong(column -> column.fields().capacity()).sum();
  }

  private boolean isPageFull(Wire out) {
    return out.size() + cellBytes >= fullSize;
  }

  /** Takes the rows of one slice. A chunk of wide rows outlasts a slice, so it watches the time. */
  private final class RowWriter implements Pager.Sink {
    private final Wire out;
    private boolean sliceSpent;

    RowWriter(Wire out) {
      this.out = out;
    }

    @Override
    public boolean isFull() {
      return sliceSpent || isPageFull(out);
    }

    @Override
    public int take(int[] ids, int from, int to) {
      int next = from;
      do {
        out.names(
            SelectResponse.VERTICES_FIELD_NUMBER,
            scope.index().names(),
            ids,
            next,
            next + 1,
            Integer.MAX_VALUE);
        for (GrowingColumn column : columns) {
          writeCell(column.shown().values().apply(ids[next]), column.fields());
        }
        sliceSpent = scope.turn().isSpent();
      } while (++next < to && !isFull());
      scope.backend().metrics().sent(next - from);
      return next;
    }

    private void writeCell(List<String> values, Wire fields) {
      int before = fields.size();
      int start = fields.open(SelectColumn.CELLS_FIELD_NUMBER);
      for (String value : values) {
        fields.text(SelectCell.VALUES_FIELD_NUMBER, value);
        scope.backend().checkResponse(cellBytes + fields.size() - before);
      }
      fields.close(start);
      cellBytes += fields.size() - before;
    }
  }
}

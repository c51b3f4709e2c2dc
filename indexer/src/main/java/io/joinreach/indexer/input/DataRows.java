package io.joinreach.indexer.input;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text that hold data: blank ones and comments are passed over. */
final class DataRows implements Rows {
  private final Rows rows;
  private final Dialect dialect;
  private final Input input;
  private boolean started;
  private @Nullable Row lastLeadingComment;
  private long rowLikeComments;
  private long firstRowLikeLine;

  DataRows(Text text, Dialect dialect, Input input) throws IOException {
    this.dialect = dialect;
    this.input = input;
    Lines lines = new Lines(text.bytes(), input);
    for (int i = 0; i < dialect.preambleLines(); i++) {
      lines.next();
    }
    rows = dialect.rows(lines, input);
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.isComment()) {
        pass(row);
      } else if (row.filledSize() > 0) {
        started = true;
        return row;
      }
    }
    if (rowLikeComments > 0) {
      input.warn(
          firstRowLikeLine,
          "skipped %s that may be data, but start with #"
              .formatted(Wording.count(rowLikeComments, "line")),
          "if names start with #, read them with " + input.flag(InputOption.COMMENTS, "no"));
      rowLikeComments = 0;
    }
    return null;
  }

  /** The cells of the comment just above the first row, where some tools put the header. */
  List<String> leadingComment() {
    if (lastLeadingComment == null) {
      return List.of();
    }
    List<String> cells = lastLeadingComment.texts();
    cells.set(0, cells.getFirst().replaceFirst("^#+", "").strip());
    if (cells.getFirst().isEmpty() && dialect.delimiter() == ' ') {
      cells.removeFirst();
    }
    return cells;
  }

  /** Says that the leading comment was the header, so it is no lost row. */
  void useLeadingComment() {
    if (lastLeadingComment != null && isRowLike(lastLeadingComment)) {
      rowLikeComments--;
    }
  }

  private void pass(Row comment) {
    if (!started) {
      lastLeadingComment = comment.copy();
    }
    if (isRowLike(comment) && !input.has(InputOption.COMMENTS) && rowLikeComments++ == 0) {
      firstRowLikeLine = comment.line();
    }
  }

  private boolean isRowLike(Row comment) {
    return Dialect.startsLikeHashtag(comment.text(0))
        && switch (dialect.layout()) {
          case LIST -> true;
          case DELIMITED -> comment.size() > 1;
          default -> comment.size() == 2;
        };
  }
}

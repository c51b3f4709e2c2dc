package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text that hold data: blank ones and comments are passed over. */
public final class DataRows implements Rows {
  /** Control-Z, which DOS tools put on a line of its own to end a file. */
  private static final String END_MARK = "\032";

  private final Rows rows;
  private final Dialect dialect;
  private final Input input;
  private boolean started;
  private boolean controlShown;
  private @Nullable Row lastLeadingComment;
  private long rowLikeComments;
  private long firstRowLikeLine;

  public DataRows(Text text, Dialect dialect, Input input) throws IOException {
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
      } else if (row.filledSize() > 0 && (row.firstWithOuterControl() < 0 || admit(row))) {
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
  public List<String> leadingComment() {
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
  public void useLeadingComment() {
    if (lastLeadingComment != null && isRowLike(lastLeadingComment)) {
      rowLikeComments--;
    }
  }

  /**
   * Whether a row with a control character at the end of a field holds data. The character stays in
   * the name, but may be padding that cannot be seen, so the first is pointed out.
   */
  private boolean admit(Row row) {
    String field = row.text(row.firstWithOuterControl());
    if (row.size() == 1 && field.equals(END_MARK)) {
      return false;
    }
    if (!controlShown) {
      controlShown = true;
      input.warn(
          row.line(),
          "kept the control character at the start or end of " + Wording.quote(field),
          "if such characters are padding, remove them; if they belong, put the field in quotes");
    }
    return true;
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

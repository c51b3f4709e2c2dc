package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text that hold data: blank ones, comments and a console's footer are passed over.
 */
public final class TextRecords implements Records {
  /** Control-Z, which DOS tools put on a line of its own to end a file. */
  private static final String END_MARK = "\032";

  private static final int MAX_DOUBTFUL_COMMENTS = 1000;

  private final Rows rows;
  private final Dialect dialect;
  private final Input input;
  private final List<Row> doubtfulComments = new ArrayList<>();
  private boolean started;
  private long sinceFooter;
  private boolean controlShown;
  private @Nullable Row lastLeadingComment;

  public TextRecords(DecodedText text, Dialect dialect, Input input) throws IOException {
    this.dialect = dialect;
    this.input = input;
    input.setFormat(dialect.describe());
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
      } else if (row.filledSize() > 0
          && (row.firstWithOuterControl() < 0 || admit(row))
          && (row.size() > 1 || !isFooter(row))) {
        started = true;
        sinceFooter++;
        return row;
      }
    }
    return null;
  }

  /**
   * As psql and sqlcmd end a delimited table. The rows above it may include a header and a rule.
   */
  private boolean isFooter(Row row) throws InputException {
    boolean may = dialect.layout() == Dialect.Layout.DELIMITED && row.kind(0) == Row.Kind.BARE;
    long stated = may ? Footer.count(row.text(0)) : Footer.NONE;
    if (stated == Footer.NONE) {
      return false;
    }
    Footer.check(stated, Math.clamp(stated, sinceFooter - 2, sinceFooter), row.line(), input);
    sinceFooter = 0;
    return true;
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
    if (isRowLike(comment)
        && !input.has(InputOption.COMMENTS)
        && doubtfulComments.size() < MAX_DOUBTFUL_COMMENTS
        && (started || !Header.isUnmistakable(leadingComment(), input))) {
      doubtfulComments.add(comment.copy());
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

  @Override
  public Medium medium() {
    return Medium.TEXT;
  }

  @Override
  public List<String> columns() {
    return dialect.columns();
  }

  @Override
  public char delimiter() {
    return dialect.delimiter();
  }

  @Override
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

  @Override
  public boolean isAdjacency() {
    return dialect.isAdjacency();
  }

  @Override
  public boolean startsWithHeader() {
    Printout printout = dialect.printout();
    return printout != null && printout.headerLines() > 0;
  }

  @Override
  public List<Row> doubtfulComments() {
    return doubtfulComments;
  }
}

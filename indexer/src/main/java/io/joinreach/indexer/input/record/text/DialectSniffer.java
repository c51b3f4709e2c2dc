package io.joinreach.indexer.input.record.text;

import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.List;

/** Works out the {@link Dialect} of a table, list or adjacency file from its first lines. */
public final class DialectSniffer {
  private final Input input;
  private final Format format;
  private final String head;
  private final FirstLines first;

  private DialectSniffer(DecodedText text, Format format, Input input) {
    this.input = input;
    this.format = format;
    this.head = text.wholeLines();
    this.first = FirstLines.of(head, input);
  }

  public static Dialect sniff(DecodedText text, Format format, Input input) throws InputException {
    Dialect dialect = new DialectSniffer(text, format, input).sniff();
    if (dialect.delimiter() == ' ' && input.isGraph() && text.head().indexOf('\u00A0') >= 0) {
      input.warn(
          0,
          "the file has no-break spaces, which are read as part of a name",
          "if they are to separate names, replace them with plain spaces");
    }
    if (dialect.delimiter() == '\t' && dialect.quotes() && !input.has(InputOption.QUOTES)) {
      long line = Quotes.lineOfStray(text.wholeLines());
      if (line > 0) {
        input.note("quotation marks are ordinary characters, as line " + line + " shows");
        return dialect.withoutQuotes();
      }
    }
    return dialect;
  }

  /** Takes the user's word, then the header's, then the evidence of the rows. */
  private Dialect sniff() throws InputException {
    if (format == Format.LIST) {
      return dialect(Dialect.Layout.LIST, '\n', false);
    }
    Dialect dump = input.isProperty() ? TaxonomyDump.dialectOf(first, input) : null;
    if (dump != null) {
      return dump;
    }
    DelimiterSniffer delimiters = new DelimiterSniffer(first, input);
    char chosen = delimiters.chosen(format);
    if (chosen != Dialect.UNKNOWN) {
      return separatedBy(chosen, first);
    }
    if (format == Format.ADJACENCY) {
      return byRows();
    }
    Dialect printed = PrintoutSniffer.ruled(head);
    if (printed != null) {
      return printed;
    }
    char ofHeader = delimiters.ofHeader();
    Dialect aligned =
        ofHeader == ' ' || ofHeader == Dialect.UNKNOWN
            ? PrintoutSniffer.aligned(first, head, input)
            : null;
    if (aligned != null) {
      return aligned;
    }
    if (ofHeader == ' ' && input.isGraph()) {
      return dialect(Dialect.Layout.WORDS, ' ', false);
    }
    return ofHeader == Dialect.UNKNOWN ? withoutPlainHeader() : separatedBy(ofHeader, first);
  }

  /** The lines may be no table at all. */
  private Dialect withoutPlainHeader() throws InputException {
    if (!input.isGraph() || isSaidToBeTable()) {
      return byRows();
    }
    if (ArrowRows.recognises(first)) {
      return dialect(Dialect.Layout.ARROWS, Dialect.UNKNOWN, false);
    }
    if (PathLines.recognises(first, input)) {
      return dialect(Dialect.Layout.LIST, '\n', false);
    }
    Dialect dialect = byRows();
    Prose.refuse(first, dialect, input);
    return dialect;
  }

  private Dialect byRows() throws InputException {
    FirstLines masked = first.withQuotesMasked();
    boolean commits = input.isGraph() && AdjacencySniffer.isCommitList(masked);
    return separatedBy(commits ? ' ' : new DelimiterSniffer(masked, input).steadiest(), masked);
  }

  private Dialect separatedBy(char delimiter, FirstLines evidence) throws InputException {
    if (delimiter != ' ') {
      return dialect(Dialect.Layout.DELIMITED, delimiter, format == Format.ADJACENCY);
    }
    if (input.isRanking()) {
      Dialect.Layout layout = RankingSniffer.layout(evidence, Quotes.anyQuotedField(head), input);
      return dialect(layout, layout == Dialect.Layout.LIST ? '\n' : ' ', false);
    }
    if (input.isProperty()) {
      Dialect.Layout layout = PropertySniffer.layout(first, Quotes.anyQuotedField(head), input);
      Dialect spaced = dialect(layout, ' ', false);
      return layout == Dialect.Layout.WORDS ? spaced : spaced.withoutQuotes();
    }
    boolean isAdjacency =
        format == Format.ADJACENCY
            || (!isSaidToBeTable() && AdjacencySniffer.isAdjacency(evidence, input));
    return dialect(Dialect.Layout.WORDS, ' ', isAdjacency);
  }

  private boolean isSaidToBeTable() {
    return input.has(InputOption.FORMAT)
        || input.has(InputOption.COLUMNS)
        || input.is(InputOption.HEADER, "yes");
  }

  private Dialect dialect(Dialect.Layout layout, char delimiter, boolean isAdjacency) {
    List<String> columns = layout == Dialect.Layout.ARROWS ? List.of("from", "to") : List.of();
    boolean quotes = !input.is(InputOption.QUOTES, "no");
    return new Dialect(
        layout,
        delimiter,
        quotes,
        first.comments(),
        first.preambleLines(),
        isAdjacency,
        null,
        columns);
  }
}

package io.joinreach.indexer.input;

import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.notation.Notation;
import io.joinreach.indexer.input.record.Header;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells an input's format from its content and, where that shows nothing, its extension. */
final class FormatSniffer {
  /** The signature, and the first byte of a Thrift structure: PAR1 alone could be a name. */
  private static final String PARQUET_START = "PAR1\25";

  private static final String SQLITE_START = "SQLite format 3\0";
  private static final Pattern ARRAY_OF_RECORDS = Pattern.compile("\\[\\s*+[{\\[]");

  private static final Pattern HEADER_LINE = Pattern.compile("(?m)[\\p{L}\\d_ .\",;\t]++$");

  private FormatSniffer() {}

  /** The format that the user named or, failing that, that of a file which is not text; or null. */
  static @Nullable Format ofBytes(ByteSource source, Input input) {
    Format named = Format.named(input);
    if (named != null) {
      return named;
    } else if (source.start().startsWith(PARQUET_START)) {
      return Format.PARQUET;
    } else if (source.start().startsWith(SQLITE_START)) {
      return Format.DATABASE;
    }
    return source.isWorkbook() ? Format.XLSX : null;
  }

  static Format of(ByteSource source, Input input) throws IOException {
    Format format = ofBytes(source, input);
    if (format != null && !format.isText()) {
      return format;
    }
    DecodedText text = source.text();
    if (text.isWhole() && text.head().isBlank()) {
      throw input.empty();
    }
    return format != null ? format : ofText(text, input);
  }

  private static Format ofText(DecodedText text, Input input) throws InputException {
    String start = text.head().stripLeading();
    Format byExtension = ofExtension(input.extension());
    if (startsWithHeader(start, input)) {
      return byExtension;
    }
    if (JsonText.recognises(start) && byExtension != Format.NEWICK) {
      boolean lines = byExtension == Format.JSONL && !ARRAY_OF_RECORDS.matcher(start).lookingAt();
      return lines ? Format.JSONL : Format.JSON;
    }
    for (Notation notation : Notation.all()) {
      if (notation.recognises(text, input)) {
        return notation.format();
      }
    }
    ForeignText.refuse(text, input);
    return byExtension;
  }

  /** Below a plain header, what looks like another language is the text of a field. */
  private static boolean startsWithHeader(String start, Input input) {
    Matcher line = HEADER_LINE.matcher(start);
    return line.lookingAt()
        && Header.isUnmistakable(
            List.of(line.group().replace("\"", "").split("[,;\t]", -1)), input);
  }

  private static Format ofExtension(String extension) {
    return switch (extension) {
      case "json" -> Format.JSON;
      case "jsonl", "ndjson" -> Format.JSONL;
      case "dot", "gv" -> Format.DOT;
      case "graphml", "xml" -> Format.GRAPHML;
      case "obo" -> Format.OBO;
      case "nwk", "newick", "tre", "nhx" -> Format.NEWICK;
      case "adjlist" -> Format.ADJACENCY;
      default -> Format.TABLE;
    };
  }
}

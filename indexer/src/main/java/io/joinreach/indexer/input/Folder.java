package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.bytes.PartFile;
import io.joinreach.indexer.input.document.NodeLinkReader;
import io.joinreach.indexer.input.document.Standard;
import io.joinreach.indexer.input.record.JoinedParts;
import io.joinreach.indexer.input.record.PartitionColumns;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.record.json.JsonRecords;
import io.joinreach.indexer.input.record.json.JsonText;
import io.joinreach.indexer.input.record.parquet.ParquetRecords;
import io.joinreach.indexer.input.record.text.Dialect;
import io.joinreach.indexer.input.record.text.DialectSniffer;
import io.joinreach.indexer.input.record.text.TextRecords;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Location;
import io.joinreach.indexer.input.spec.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Opens a folder of parts as the one table that they are. */
final class Folder {
  /**
   * How many parts are looked into, to tell the dialect of their text and whether they have a
   * header.
   */
  private static final int STUDIED_PARTS = 64;

  private final List<PartFile> parts;
  private final Input input;

  private Folder(List<PartFile> parts, Input input) {
    this.parts = parts;
    this.input = input;
  }

  static Records open(Path folder, Input input) throws IOException {
    List<PartFile> parts = PartFile.list(folder, input);
    JoinedParts joined = new Folder(parts, input).join();
    input.note("a folder of " + Wording.count(parts.size(), "part"));
    Set<String> partitions = parts.getFirst().partition().keySet();
    if (partitions.isEmpty() || joined.isAdjacency()) {
      return joined;
    }
    try {
      return new PartitionColumns(Table.of(joined, input), joined, partitions);
    } catch (IOException | RuntimeException e) {
      joined.close();
      throw e;
    }
  }

  private JoinedParts join() throws IOException {
    Format format = null;
    PartFile first = parts.getFirst();
    List<String> heads = new ArrayList<>();
    for (PartFile part : parts.subList(0, Math.min(parts.size(), STUDIED_PARTS))) {
      Input about = new Input(input.spec().at(new Location.Local(part.file())));
      try (ByteSource source = ByteSource.open(new Location.Local(part.file()), about)) {
        Format own = FormatSniffer.ofBytes(source, about);
        boolean isText = own == null || own.isText();
        if (isText && source.text().head().isBlank()) {
          continue;
        }
        own = FormatSniffer.of(source, about);
        if (format != null && own != format) {
          throw part.unlike(first, "formats", input);
        }
        first = format == null ? part : first;
        format = own;
        heads.add(isText ? source.text().wholeLines() : "");
      } catch (IOException e) {
        throw about.explain(e);
      }
    }
    if (format == null) {
      throw input.empty();
    }
    format.check(input);
    return switch (format) {
      case PARQUET ->
          new JoinedParts(parts, source -> ParquetRecords.open(source, input), false, input);
      case JSON, JSONL -> joinJson();
      case TABLE, CSV, TSV, LIST, ADJACENCY -> joinText(format, heads);
      case XLSX, DATABASE, DOT, GRAPHML, OBO, NEWICK ->
          throw notParts("are not Parquet, JSON or text tables");
    };
  }

  private JoinedParts joinJson() throws IOException {
    if (!PartFile.areNamedAlike(parts)) {
      throw notParts("are not named as the parts of one table");
    }
    return new JoinedParts(parts, this::openJson, false, input);
  }

  /** A part may hold a single record, which would pass for a map of names. */
  private Records openJson(ByteSource source) throws IOException {
    JsonText json = new JsonText(source.text(), input);
    if (!input.has(InputOption.RECORDS)
        && (Standard.of(json.outline()) != null || NodeLinkReader.find(json.outline()) != null)) {
      throw notParts("are documents of their own");
    }
    Records records = JsonRecords.open(json, true, input);
    if (records.isNested()) {
      throw notParts("hold nested records");
    }
    return records;
  }

  private JoinedParts joinText(Format format, List<String> heads) throws IOException {
    boolean sameFirstLine =
        heads.size() > 1
            && heads.stream()
                    .map(head -> head.strip().lines().findFirst().orElse(""))
                    .distinct()
                    .count()
                == 1;
    if (!sameFirstLine && !PartFile.areNamedAlike(parts)) {
      throw notParts("are not named as the parts of one table, and have no header in common");
    }
    String joined =
        heads.stream().map(head -> head.stripTrailing() + "\n").collect(Collectors.joining());
    DecodedText all = DecodedText.of(new ByteArrayInputStream(joined.getBytes(UTF_8)));
    Dialect dialect = DialectSniffer.sniff(all, format, input);
    return new JoinedParts(
        parts,
        source -> new TextRecords(source.text(), dialect, input),
        sameFirstLine && format != Format.LIST,
        input);
  }

  private InputException notParts(String reason) {
    return input.error(0, "this is a folder, and its files " + reason, "name one file in it");
  }
}

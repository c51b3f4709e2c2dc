package io.joinreach.indexer.input.record.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.row.PqList;
import dev.hardwood.schema.ColumnSchema;
import dev.hardwood.schema.FileSchema;
import dev.hardwood.schema.SchemaNode;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.TableReader;
import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, as Hardwood reads them. In messages, a row's number is its line. */
public final class ParquetRows implements Rows {

  /** Whole doubles below this are exact, and are most often ids in a column that has nulls. */
  private static final double MAX_WHOLE = 1e15;

  /** Held, since a logger that is collected forgets its level. */
  private static final Logger HARDWOOD_LOG = Logger.getLogger("dev.hardwood");

  private final RowReader reader;

  private final List<String> header;
  private final BitSet unsigned = new BitSet();
  private final Row row = new Row();
  private BitSet wanted = new BitSet();
  private long count;

  private ParquetRows(RowReader reader, FileSchema schema) {
    this.reader = reader;

    header = schema.getRootNode().children().stream().map(SchemaNode::name).toList();
    wanted.set(0, header.size());
    for (ColumnSchema column : schema.getColumns()) {
      if (column.logicalType() instanceof LogicalType.IntType type
          && !type.isSigned()
          && header.contains(column.name())) {
        unsigned.set(header.indexOf(column.name()));
      }
    }
  }

  /** Parquet is read from its end, so what is not a plain file is first copied to one. */
  public static Relation read(ByteSource source, Names names, Input input) throws IOException {
    input.setFormat("Parquet");
    HARDWOOD_LOG.setLevel(Level.OFF);
    InputSpec spec = input.spec();
    if (!spec.isStandardInput()
        && source.compression().isEmpty()
        && Files.isRegularFile(spec.file())) {
      return read(spec.file(), names, input);
    }
    Path copy = Files.createTempFile("joinreach-", ".parquet");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        source.bytes().transferTo(out);
      }
      return read(copy, names, input);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static Relation read(Path file, Names names, Input input) throws InputException {
    try (ParquetFileReader parquet = ParquetFileReader.open(InputFile.of(file));
        RowReader reader = parquet.rowReader()) {
      ParquetRows rows = new ParquetRows(reader, parquet.getFileSchema());
      return TableReader.read(
          Table.typed(rows.header, Table.sample(rows, input), rows, input), names, input);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw input.error(
          0,
          "cannot read it as Parquet: " + Wording.escape(String.valueOf(e.getMessage())),
          "if it is cut short, copy it again; else write it with snappy, zstd, gzip or no compression");
    }
  }

  @Override
  public void useOnly(BitSet columns) {
    wanted = columns;
  }

  @Override
  public @Nullable Row next() {
    if (!reader.hasNext()) {
      return null;
    }
    reader.next();
    row.clear(++count);
    for (int column = wanted.nextSetBit(0); column >= 0; column = wanted.nextSetBit(column + 1)) {
      Object value = reader.isNull(column) ? "" : reader.getValue(column);
      if (value instanceof PqList list) {
        setList(column, list);
      } else {
        String text = text(value, unsigned.get(column));
        row.set(column, text == null ? "" : text, text == null ? Row.Kind.NESTED : Row.Kind.QUOTED);
      }
    }
    return row;
  }

  private void setList(int column, PqList list) {
    List<String> items = new ArrayList<>();
    for (Object value : list.values()) {
      String text = value == null ? "" : text(value, false);
      if (text == null) {
        row.set(column, "", Row.Kind.NESTED);
        return;
      }
      if (!text.isEmpty()) {
        items.add(text);
      }
    }
    row.setList(column, items);
  }

  /** Null for a value that is neither a name nor a score. */
  private static @Nullable String text(Object value, boolean unsigned) {
    return switch (value) {
      case Integer number when unsigned -> Integer.toUnsignedString(number);
      case Long number when unsigned -> Long.toUnsignedString(number);
      case Double number when number == Math.rint(number) && Math.abs(number) < MAX_WHOLE ->
          String.valueOf(number.longValue());
      case BigDecimal number -> number.toPlainString();
      case byte[] bytes -> utf8(bytes);
      case String _, Number _, Boolean _, Temporal _, UUID _ -> value.toString();
      default -> null;
    };
  }

  /** Older writers do not mark their strings as text. */
  private static @Nullable String utf8(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }
}

package io.joinreach.indexer.input.record.parquet;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.ColumnChunk;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.schema.ColumnProjection;
import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.NativeLibrary;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.TypedValues;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, as Hardwood reads them. In messages, a row's number is its line. */
public final class ParquetRecords implements Records {
  /** Held, since a logger that is collected forgets its level. */
  private static final Logger HARDWOOD_LOG = Logger.getLogger("dev.hardwood");

  private final ParquetFileReader file;
  private final RowReader reader;
  private final List<ParquetColumn> columns;
  private final List<String> names;
  private final Input input;

  /** The outermost fields that are compressed with LZO, for which there is no free decoder. */
  private final Set<String> unreadable;

  private final Row row = new Row();
  private BitSet wanted = new BitSet();
  private long count;

  private ParquetRecords(ParquetFileReader file, Input input) {
    this.file = file;
    this.input = input;
    columns = ParquetColumn.of(file.getFileSchema());
    names = columns.stream().map(ParquetColumn::name).toList();
    unreadable =
        chunksOf(file).stream()
            .map(ColumnChunk::metaData)
            .filter(chunk -> chunk.codec() == CompressionCodec.LZO)
            .map(chunk -> chunk.pathInSchema().topLevelName())
            .collect(Collectors.toSet());
    for (int column = 0; column < columns.size(); column++) {
      wanted.set(column, !unreadable.contains(columns.get(column).field()));
    }
    String[] readable =
        wanted.stream()
            .mapToObj(column -> columns.get(column).field())
            .distinct()
            .toArray(String[]::new);
    reader =
        unreadable.isEmpty() || readable.length == 0
            ? file.rowReader()
            : file.buildRowReader().projection(ColumnProjection.columns(readable)).build();
  }

  public static ParquetRecords open(ByteSource source, Input input) throws IOException {
    input.setFormat("Parquet");
    HARDWOOD_LOG.setLevel(Level.OFF);
    Path path = source.file();
    ParquetFileReader file = null;
    try {
      file = ParquetFileReader.open(InputFile.of(path));
      Seams.refuse(path, file.getFileMetaData(), input);
      loadCodecs(file, input);
      return new ParquetRecords(file, input);
    } catch (IOException | RuntimeException e) {
      if (file != null) {
        file.close();
      }
      throw e instanceof InputException worded ? worded : damaged(e, input);
    }
  }

  private static void loadCodecs(ParquetFileReader file, Input input) throws InputException {
    for (ColumnChunk chunk : chunksOf(file)) {
      switch (chunk.metaData().codec()) {
        case ZSTD -> NativeLibrary.ZSTD.load(input);
        case SNAPPY -> NativeLibrary.SNAPPY.load(input);
        case BROTLI -> NativeLibrary.BROTLI.load(input);
        default -> {}
      }
    }
  }

  private static List<ColumnChunk> chunksOf(ParquetFileReader file) {
    return file.getFileMetaData().rowGroups().stream()
        .flatMap(group -> group.columns().stream())
        .toList();
  }

  private static InputException damaged(Exception failure, Input input) {
    return input.error(
        0,
        "cannot read it as Parquet: " + Wording.escape(String.valueOf(failure.getMessage())),
        "if it is damaged or cut short, copy or write it again");
  }

  @Override
  public @Nullable Row next() throws InputException {
    try {
      if (wanted.isEmpty() && !unreadable.isEmpty()) {
        throw lzo(0);
      }
      if (!reader.hasNext()) {
        return null;
      }
      reader.next();
      row.clear(++count);
      for (int column = wanted.nextSetBit(0); column >= 0; column = wanted.nextSetBit(column + 1)) {
        TypedValues.set(row, column, columns.get(column).read(reader, unreadable.isEmpty()));
      }
      return row;
    } catch (RuntimeException e) {
      throw damaged(e, input);
    }
  }

  @Override
  public void useOnly(BitSet used) throws InputException {
    for (int column : used.stream().toArray()) {
      if (unreadable.contains(columns.get(column).field())) {
        throw lzo(column);
      }
    }
    wanted = used;
  }

  private InputException lzo(int column) {
    return input.error(
        0,
        "column %s is compressed with LZO, which is not read"
            .formatted(Wording.quote(names.get(column))),
        "write the file with Snappy, zstd, gzip, LZ4, Brotli or no compression");
  }

  @Override
  public Medium medium() {
    return Medium.TYPED;
  }

  @Override
  public List<String> columns() {
    return names;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      reader.close();
    }
  }
}

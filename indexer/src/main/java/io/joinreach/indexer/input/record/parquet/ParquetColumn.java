package io.joinreach.indexer.input.record.parquet;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.RowReader;
import dev.hardwood.row.PqList;
import dev.hardwood.row.PqStruct;
import dev.hardwood.schema.FileSchema;
import dev.hardwood.schema.SchemaNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column of the records in a Parquet file. The fields of a structure are columns such as {@code
 * parent.id}, and those of a list of structures are such columns with a list in them.
 *
 * @param index that of the outermost field
 * @param path the names of the fields that lead to it
 */
record ParquetColumn(int index, List<String> path, boolean isUnsigned) {
  private static final int MAX_DEPTH = 4;

  static List<ParquetColumn> of(FileSchema schema) {
    List<ParquetColumn> columns = new ArrayList<>();
    List<SchemaNode> fields = schema.getRootNode().children();
    for (int index = 0; index < fields.size(); index++) {
      collect(fields.get(index), index, List.of(fields.get(index).name()), columns);
    }
    return columns;
  }

  private static void collect(
      SchemaNode field, int index, List<String> path, List<ParquetColumn> columns) {
    SchemaNode node =
        field instanceof SchemaNode.GroupNode list && list.isList() ? list.getListElement() : field;
    if (node instanceof SchemaNode.GroupNode group && group.isStruct() && path.size() < MAX_DEPTH) {
      for (SchemaNode inner : group.children()) {
        collect(
            inner, index, Stream.concat(path.stream(), Stream.of(inner.name())).toList(), columns);
      }
    } else {
      boolean isUnsigned =
          node instanceof SchemaNode.PrimitiveNode leaf
              && leaf.logicalType() instanceof LogicalType.IntType type
              && !type.isSigned();
      columns.add(new ParquetColumn(index, path, isUnsigned));
    }
  }

  String name() {
    return String.join(".", path);
  }

  /** The outermost field. */
  String field() {
    return path.getFirst();
  }

  /** The value in the reader's current row. The index holds only if no field was left out. */
  @Nullable Object read(RowReader reader, boolean byIndex) {
    if (byIndex) {
      return reader.isNull(index) ? null : descend(reader.getValue(index), 1);
    }
    return reader.isNull(field()) ? null : descend(reader.getValue(field()), 1);
  }

  private @Nullable Object descend(@Nullable Object value, int depth) {
    return switch (value) {
      case null -> null;
      case PqList list -> list.values().stream().map(item -> descend(item, depth)).toList();
      case PqStruct struct when depth < path.size() ->
          struct.isNull(path.get(depth))
              ? null
              : descend(struct.getValue(path.get(depth)), depth + 1);
      case Integer number when isUnsigned -> Integer.toUnsignedString(number);
      case Long number when isUnsigned -> Long.toUnsignedString(number);
      default -> value;
    };
  }
}

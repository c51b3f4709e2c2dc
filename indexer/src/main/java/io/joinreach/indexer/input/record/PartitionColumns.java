package io.joinreach.indexer.input.record;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table of parts, with the columns that only the names of their folders hold put after its own.
 */
public final class PartitionColumns implements Records {
  private final Table inner;
  private final JoinedParts parts;
  private final List<String> added;
  private final int place;
  private final Row row = new Row();
  private List<String> columns = List.of();

  public PartitionColumns(Table inner, JoinedParts parts, Collection<String> names) {
    this.inner = inner;
    this.parts = parts;
    this.added = names.stream().filter(name -> !inner.header().contains(name)).toList();
    this.place = inner.width();
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row own = inner.next();
    if (own == null) {
      return null;
    }
    row.clear(own.line());
    for (int field = 0; field < Math.min(own.size(), inner.width()); field++) {
      row.copyField(field < place ? field : field + added.size(), own, field);
    }
    Map<String, String> partition = parts.partOf(own).partition();
    for (int i = 0; i < added.size(); i++) {
      row.set(place + i, partition.getOrDefault(added.get(i), ""), Row.Kind.BARE);
    }
    return row;
  }

  @Override
  public List<String> columns() {
    if (columns.size() != inner.width() + added.size()) {
      columns = new ArrayList<>(IntStream.range(0, inner.width()).mapToObj(inner::name).toList());
      columns.addAll(place, added);
    }
    return columns;
  }

  @Override
  public void useOnly(BitSet wanted) throws IOException {
    inner.useOnly(wanted.get(0, place).stream().toArray());
  }

  @Override
  public Medium medium() {
    return parts.medium();
  }

  @Override
  public boolean mayGrow() {
    return parts.mayGrow();
  }

  @Override
  public void expect(String column) {
    parts.expect(column);
  }

  @Override
  public char delimiter() {
    return parts.delimiter();
  }

  @Override
  public List<Row> doubtfulComments() {
    return parts.doubtfulComments();
  }

  @Override
  public void close() throws IOException {
    parts.close();
  }
}

package io.joinreach.indexer.input.record;

import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.PartFile;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.Location;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The records of all parts of a folder, one part after another. Named columns are matched by name.
 */
public final class JoinedParts implements Records {
  /** Reads one part. */
  public interface Opener {
    Records open(ByteSource source) throws IOException;
  }

  private final List<PartFile> parts;
  private final Opener opener;
  private final boolean startsWithHeader;
  private final Input input;
  private final List<String> columns = new ArrayList<>();
  private final Row mapped = new Row();

  /** For each column of the current part, its place among all. */
  private final IntArrayList places = new IntArrayList();

  /** A part that lacks a column, for each column that one does. */
  private final Int2ObjectMap<PartFile> lacking = new Int2ObjectOpenHashMap<>();

  private final List<Row> doubtfulComments = new ArrayList<>();
  private final Records first;
  private Records current;
  private ByteSource source;
  private @Nullable BitSet used;
  private int index;
  private long lineOffset;
  private boolean ended;

  /** With {@code startsWithHeader}, all parts start with the same row. */
  public JoinedParts(List<PartFile> parts, Opener opener, boolean startsWithHeader, Input input)
      throws IOException {
    this.parts = parts;
    this.opener = opener;
    this.startsWithHeader = startsWithHeader;
    this.input = input;
    source = enter(parts.getFirst());
    try {
      first = opener.open(source);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
    current = first;
  }

  /** The part that a row came from. */
  PartFile partOf(Row row) {
    return parts.get(Input.partOf(row.line()) - 1);
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (!ended) {
      Row row = current.next();
      if (row != null) {
        row = current.columns().isEmpty() ? row : byName(row);
        row.moveTo(lineOffset + row.line());
        return row;
      }
      advance();
    }
    return null;
  }

  private void advance() throws IOException {
    for (Row comment : current.doubtfulComments()) {
      comment.moveTo(lineOffset + comment.line());
      doubtfulComments.add(comment);
    }
    close();
    if (++index == parts.size()) {
      return;
    }
    places.clear();
    source = enter(parts.get(index));
    ended = false;
    current = opener.open(source);
  }

  private ByteSource enter(PartFile part) throws IOException {
    lineOffset = input.enterPart(part.file());
    return ByteSource.open(new Location.Local(part.file()), input);
  }

  private Row byName(Row row) throws IOException {
    if (places.size() < current.columns().size()) {
      matchColumns();
    }
    mapped.clear(row.line());
    for (int field = 0; field < row.size(); field++) {
      mapped.copyField(places.getInt(field), row, field);
    }
    return mapped;
  }

  private void matchColumns() throws IOException {
    for (String name : current.columns().subList(places.size(), current.columns().size())) {
      if (!columns.contains(name)) {
        if (index > 0) {
          lacking.put(columns.size(), parts.getFirst());
        }
        columns.add(name);
      }
      places.add(columns.indexOf(name));
    }
    for (int column = 0; !mayGrow() && column < columns.size(); column++) {
      if (!places.contains(column)) {
        lacking.putIfAbsent(column, parts.get(index));
      }
    }
    if (used != null) {
      useOnly(used);
    }
  }

  @Override
  public void useOnly(BitSet wanted) throws IOException {
    used = wanted;
    if (mayGrow() || columns.isEmpty()) {
      return;
    }
    BitSet own = new BitSet();
    for (int column : wanted.stream().toArray()) {
      PartFile part = lacking.get(column);
      if (part != null) {
        throw input.error(
            0,
            "%s has no column %s"
                .formatted(
                    Wording.escape(part.file().toString()), Wording.quote(columns.get(column))),
            "keep only the parts of one table in the folder, or name one file");
      }
      if (places.contains(column)) {
        own.set(places.indexOf(column));
      }
    }
    if (!ended) {
      current.useOnly(own);
    }
  }

  @Override
  public Medium medium() {
    return first.medium();
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public boolean mayGrow() {
    return medium() == Medium.TYPED && (first.mayGrow() || current.mayGrow());
  }

  @Override
  public void expect(String column) {
    columns.add(column);
  }

  @Override
  public char delimiter() {
    return first.delimiter();
  }

  @Override
  public List<String> leadingComment() {
    return first.leadingComment();
  }

  @Override
  public boolean isAdjacency() {
    return first.isAdjacency();
  }

  @Override
  public boolean startsWithHeader() {
    return startsWithHeader || first.startsWithHeader();
  }

  @Override
  public List<Row> doubtfulComments() {
    return doubtfulComments;
  }

  @Override
  public void close() throws IOException {
    if (!ended) {
      ended = true;
      input.leavePart();
      try (ByteSource _ = source) {
        current.close();
      }
    }
  }
}

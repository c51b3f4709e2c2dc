package io.joinreach.indexer.input.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.spec.InputLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The fields of one row, as ranges of UTF-8 bytes. A reader fills the same row again and again. */
public final class Row {
  /** How a field was written. */
  public enum Kind {
    /** Bare, so it has been trimmed, and a word such as NULL may stand for no value. */
    BARE,
    /** In quotes, or typed as text: it means exactly what it says. */
    QUOTED,
    /** Several values, each ended by {@link Row#ITEM_END}. */
    LIST,
    /** A structure that is neither a name nor a score. */
    NESTED,
    /** A float too large to be exact, which serves as a score but not as a name. */
    ROUNDED,
    /** What is left of a value that was cut short, or that a spreadsheet failed to compute. */
    LOSSY
  }

  /** A byte that UTF-8 never uses. */
  private static final byte[] ITEM_END = {(byte) 0xFF};

  private static final byte[] NO_BREAK_SPACE = "\u00A0".getBytes(UTF_8);
  private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(UTF_8);

  private byte[] own = new byte[64];
  private byte[] bytes = own;
  private int used;
  private int[] starts = new int[4];
  private int[] ends = new int[4];
  private Kind[] kinds = new Kind[4];
  private int size;
  private long line;
  private int record = -1;
  private int parentRecord = -1;
  private boolean comment;
  private int firstWithOuterControl = -1;

  /** Starts a row whose fields will be ranges of the current line. */
  public void view(Lines lines) {
    clear(lines.number());
    bytes = lines.bytes();
  }

  /** Starts a row whose fields will be copied in. */
  public void clear(long line) {
    this.line = line;
    bytes = own;
    used = 0;
    size = 0;
    record = -1;
    parentRecord = -1;
    comment = false;
    firstWithOuterControl = -1;
  }

  /** Gives the row another line. */
  void moveTo(long line) {
    this.line = line;
  }

  /** Numbers a record among nested ones. Its parent is the one that it lies in, or -1. */
  public void nest(int record, int parentRecord) {
    this.record = record;
    this.parentRecord = parentRecord;
  }

  public int record() {
    return record;
  }

  public int parentRecord() {
    return parentRecord;
  }

  /** Sets a field to a range of the bytes. Any fields left out before it are empty. */
  public void set(int field, int from, int to, Kind kind) {
    if (field >= starts.length) {
      starts = Arrays.copyOf(starts, 2 * field);
      ends = Arrays.copyOf(ends, 2 * field);
      kinds = Arrays.copyOf(kinds, 2 * field);
    }
    for (; size <= field; size++) {
      starts[size] = 0;
      ends[size] = 0;
      kinds[size] = Kind.BARE;
    }
    starts[field] = from;
    ends[field] = to;
    kinds[field] = kind;
    // Bytes are signed, so this also lets through those of the spaces outside ASCII.
    if (kind == Kind.BARE && from < to && (bytes[from] <= ' ' || bytes[to - 1] <= ' ')) {
      trim(field);
    }
  }

  public void set(int field, String text, Kind kind) {
    set(field, text.getBytes(UTF_8), kind);
  }

  public void set(int field, byte[] utf8, Kind kind) {
    int from = append(utf8, 0, utf8.length);
    set(field, from, used, kind);
  }

  void copyField(int field, Row other, int otherField) {
    int from = append(other.bytes, other.starts[otherField], other.ends[otherField]);
    set(field, from, used, other.kinds[otherField]);
  }

  public void setList(int field, List<String> items) {
    int from = used;
    for (String item : items) {
      byte[] encoded = item.getBytes(UTF_8);
      append(encoded, 0, encoded.length);
      append(ITEM_END, 0, 1);
    }
    set(field, from, used, Kind.LIST);
  }

  private int append(byte[] more, int from, int to) {
    int length = to - from;
    if (used + length > own.length) {
      own = Arrays.copyOf(own, 2 * (used + length));
      bytes = own;
    }
    System.arraycopy(more, from, own, used, length);
    used += length;
    return used - length;
  }

  private void trim(int field) {
    int from = starts[field];
    int to = ends[field];
    for (int length = 1; length <= 3 && from + length <= to; length++) {
      if (isSpace(from, length)) {
        from += length;
        length = 0;
      }
    }
    for (int length = 1; length <= 3 && to - length >= from; length++) {
      if (isSpace(to - length, length)) {
        to -= length;
        length = 0;
      }
    }
    starts[field] = from;
    ends[field] = to;
    if (firstWithOuterControl < 0 && from < to && (isControl(from) || isControl(to - 1))) {
      firstWithOuterControl = field;
    }
  }

  private boolean isControl(int at) {
    return bytes[at] >= 0 && bytes[at] < ' ';
  }

  private boolean isSpace(int at, int length) {
    byte[] wide = length == 2 ? NO_BREAK_SPACE : BYTE_ORDER_MARK;
    return length == 1
        ? Spaces.isSpace(bytes[at])
        : Arrays.equals(bytes, at, at + length, wide, 0, length);
  }

  /** Drops all but the first fields. */
  public void truncate(int fields) {
    size = fields;
  }

  public void markComment() {
    comment = true;
  }

  public boolean isComment() {
    return comment;
  }

  /** The first bare field that starts or ends with a control character, or -1. */
  public int firstWithOuterControl() {
    return firstWithOuterControl < size ? firstWithOuterControl : -1;
  }

  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** The number of fields up to the last that holds something. */
  public int filledSize() {
    int filled = size;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start(int field) {
    return starts[field];
  }

  public int end(int field) {
    return ends[field];
  }

  public Kind kind(int field) {
    return field < size ? kinds[field] : Kind.BARE;
  }

  /** True too of a field past the row's end. */
  public boolean isEmpty(int field) {
    return field >= size || (starts[field] == ends[field] && kinds[field] != Kind.NESTED);
  }

  /** Whether a field is one whole value, of a length that a name may have. */
  public boolean hasName(int field) {
    return field < size
        && (kinds[field] == Kind.BARE || kinds[field] == Kind.QUOTED)
        && starts[field] < ends[field]
        && ends[field] - starts[field] <= InputLimits.NAME_BYTES;
  }

  /** A field's text; of a list, its first item. */
  public String text(int field) {
    if (isEmpty(field)) {
      return "";
    }
    int end = kinds[field] == Kind.LIST ? itemEnd(starts[field]) : ends[field];
    return new String(bytes, starts[field], end - starts[field], UTF_8);
  }

  /** Where the item of a list that starts here ends. */
  public int itemEnd(int start) {
    int end = start;
    while (bytes[end] != ITEM_END[0]) {
      end++;
    }
    return end;
  }

  public List<String> texts() {
    List<String> texts = new ArrayList<>(size);
    for (int field = 0; field < size; field++) {
      texts.add(text(field));
    }
    return texts;
  }

  /** The items of a list, or the one value of any other field that has one. */
  public List<String> items(int field) {
    if (kind(field) != Kind.LIST) {
      return isEmpty(field) ? List.of() : List.of(text(field));
    }
    List<String> items = new ArrayList<>();
    for (int at = starts[field]; at < ends[field]; at = itemEnd(at) + 1) {
      items.add(new String(bytes, at, itemEnd(at) - at, UTF_8));
    }
    return items;
  }

  /** Whether the rows have the same text, but for quotes and the case of ASCII letters. */
  boolean readsAs(Row other) {
    return size == other.size
        && ends[0] - starts[0] == other.ends[0] - other.starts[0]
        && readsAllAs(other);
  }

  private boolean readsAllAs(Row other) {
    for (int i = 0; i < size; i++) {
      int length = ends[i] - starts[i];
      if (length != other.ends[i] - other.starts[i]) {
        return false;
      }
      for (int at = 0; at < length; at++) {
        if (lower(bytes[starts[i] + at]) != lower(other.bytes[other.starts[i] + at])) {
          return false;
        }
      }
    }
    return true;
  }

  private static int lower(byte b) {
    return b >= 'A' && b <= 'Z' ? b - 'A' + 'a' : b;
  }

  /** Whether all fields are quoted, or none is. */
  boolean isQuotedAlike() {
    return Arrays.stream(kinds, 0, size).allMatch(kind -> kind == kinds[0]);
  }

  /** Whether the rows are spelled alike, quotes included. */
  boolean sameAs(Row other) {
    for (int i = 0; i < size && size == other.size; i++) {
      if (kinds[i] != other.kinds[i]
          || !Arrays.equals(
              bytes, starts[i], ends[i], other.bytes, other.starts[i], other.ends[i])) {
        return false;
      }
    }
    return size == other.size;
  }

  /** A row that stays as this one is now. */
  public Row copy() {
    Row copy = new Row();
    copy.clear(line);
    copy.nest(record, parentRecord);
    for (int field = 0; field < size; field++) {
      copy.copyField(field, this, field);
    }
    return copy;
  }
}

package io.joinreach.server.catalog;

import io.joinreach.core.name.NameMap;
import io.joinreach.core.query.Cursor;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.Query;

/**
 * The right to read one {@link Version}, with the reusable objects that a query needs. For one
 * thread at a time. Close it exactly once, and then keep nothing of it: it goes to the next call.
 */
public final class Lease implements AutoCloseable {
  /** The length of {@link #ids}. */
  public static final int CHUNK_IDS = 1024;

  private final Version version;
  private final Index index;
  private final NameMap nameMap;
  private final Query query;
  private final Cursor cursor;
  private final int[] ids = new int[CHUNK_IDS];

  Lease(Version version, Index index, NameMap nameMap) {
    this.version = version;
    this.index = index;
    this.nameMap = nameMap;
    this.query = index.newQuery();
    this.cursor = index.newCursor();
  }

  public Version version() {
    return version;
  }

  public Index index() {
    return index;
  }

  public NameMap nameMap() {
    return nameMap;
  }

  public Query query() {
    return query;
  }

  public Cursor cursor() {
    return cursor;
  }

  /** A buffer for the cursor to fill. */
  public int[] ids() {
    return ids;
  }

  public long heapBytes() {
    return cursor.heapBytes() + (long) CHUNK_IDS * Integer.BYTES;
  }

  @Override
  public void close() {
    version.release(this);
  }
}

package io.joinreach.indexer.input.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.core.name.NameHash;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Turns a stream of names into their ids on a second thread, while the first goes on parsing.
 *
 * <p>One thread takes the batches in order, so ids do not depend on timing. The {@link Names}
 * belong to that thread until {@link #finish} or {@link #close} returns.
 */
final class NameQueue implements AutoCloseable {
  static final byte[] NO_PREFIX = {};

  private static final int BATCH_NAMES = 1 << 12;
  private static final int BATCH_BYTES = 2 * (InputLimits.NAME_BYTES + 1);

  /** Enough for the parser to keep going while the hash table is being doubled. */
  private static final int BATCHES = 64;

  /** Leads U+0300, the first character that NFC can change or combine. */
  private static final int FIRST_COMBINING_BYTE = 0xCC;

  private final Names names;
  private final Input input;
  private final ExecutorService interner =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("interner").daemon().factory());
  private final List<Batch> batches = new ArrayList<>();
  private final List<Future<int[]>> ids = new ArrayList<>();
  private Batch batch = new Batch();
  private int size;

  NameQueue(Names names, Input input) {
    this.names = names;
    this.input = input;
    batches.add(batch);
  }

  int size() {
    return size;
  }

  /** Adds the name that is the prefix and a range of UTF-8 bytes. */
  void add(long line, byte[] prefix, byte[] bytes, int from, int to) throws InputException {
    if (isSurelyNormal(bytes, from, to)) {
      addNormal(line, prefix, bytes, from, to);
    } else {
      byte[] normal = input.encodeName(line, new String(bytes, from, to - from, UTF_8));
      addNormal(line, prefix, normal, 0, normal.length);
    }
  }

  /** The ids of all names added, in order. */
  int[] finish() throws InputException {
    send();
    int[] all = new int[size];
    int filled = 0;
    for (Future<int[]> part : ids) {
      int[] some = await(part);
      System.arraycopy(some, 0, all, filled, some.length);
      filled += some.length;
    }
    ids.clear();
    return all;
  }

  @Override
  public void close() {
    interner.close();
  }

  private static boolean isSurelyNormal(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      if ((bytes[at] & 0xFF) >= FIRST_COMBINING_BYTE) {
        return false;
      }
    }
    return true;
  }

  private void addNormal(long line, byte[] prefix, byte[] bytes, int from, int to)
      throws InputException {
    int length = prefix.length + to - from;
    input.checkName(line, length);
    if (batch.count == BATCH_NAMES || batch.used + length > BATCH_BYTES) {
      if (size > 2 * InputLimits.ROWS) {
        throw input.pastLimit(line, "the file", InputLimits.ROWS, "rows");
      }
      send();
      takeFreeBatch();
    }
    if (prefix.length > 0) {
      System.arraycopy(prefix, 0, batch.bytes, batch.used, prefix.length);
    }
    System.arraycopy(bytes, from, batch.bytes, batch.used + prefix.length, to - from);
    batch.hashes[batch.count] = NameHash.hash(batch.bytes, batch.used, batch.used + length);
    batch.used += length;
    batch.ends[batch.count++] = batch.used;
    size++;
  }

  private void send() {
    Batch full = batch;
    ids.add(interner.submit(() -> names.internAll(full.bytes, full.ends, full.hashes, full.count)));
  }

  private void takeFreeBatch() throws InputException {
    int sent = ids.size();
    if (sent < BATCHES) {
      batches.add(new Batch());
    } else {
      await(ids.get(sent - BATCHES));
    }
    batch = batches.get(sent % BATCHES);
    batch.count = 0;
    batch.used = 0;
  }

  private int[] await(Future<int[]> part) throws InputException {
    try {
      return part.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw input.error(0, "reading was interrupted", "run the build again");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (names.size() + BATCH_NAMES > Names.MAX_SIZE) {
        throw input.pastLimit(0, "the input", Names.MAX_SIZE, "vertices");
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  private static final class Batch {
    final byte[] bytes = new byte[BATCH_BYTES];
    final int[] ends = new int[BATCH_NAMES];
    final int[] hashes = new int[BATCH_NAMES];
    int count;
    int used;
  }
}

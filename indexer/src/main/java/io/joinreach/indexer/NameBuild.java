package io.joinreach.indexer;

import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.name.NameMap;
import io.joinreach.core.name.NameSource;
import io.joinreach.core.name.NameTable;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Writes the names. Their hash table takes longest, so another thread builds it meanwhile. */
final class NameBuild implements AutoCloseable {
  /** Readers of format 1 cannot do without the hash table. */
  static final int FIRST_FORMAT_WITHOUT_MAP = 2;

  private final NameSource names;
  private final @Nullable CompletableFuture<NameMap.Image> map;
  private volatile boolean closed;

  NameBuild(NameSource names, boolean storesMap, Path scratchDirectory) {
    this.names = names;
    map = storesMap ? startMap(scratchDirectory) : null;
  }

  private CompletableFuture<NameMap.Image> startMap(Path scratchDirectory) {
    return CompletableFuture.supplyAsync(
        () -> NameMap.build(new UntilClosed(), scratchDirectory),
        task -> Thread.ofPlatform().name("joinreach-names").daemon().start(task));
  }

  /** Waits for the names and writes them. */
  void write(SectionWriter root) {
    NameTable.write(root.child("names"), names, NameTable.sortedOrder(names));
    if (map == null) {
      return;
    }
    try {
      map.join().write(root.child("name-map"));
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Stops the other thread and waits for it, so that a failed build leaves no scratch file. */
  @Override
  public void close() {
    closed = true;
    if (map != null) {
      map.thenAccept(NameMap.Image::close).exceptionally(failure -> null).join();
    }
  }

  private final class UntilClosed implements NameSource {
    @Override
    public int size() {
      return names.size();
    }

    @Override
    public int length(int id) {
      return names.length(id);
    }

    @Override
    public void copy(int id, byte[] out, int offset) {
      if (closed) {
        throw new CancellationException();
      }
      names.copy(id, out, offset);
    }
  }
}

package io.joinreach.indexer;

import io.joinreach.core.file.SectionWriter;
import io.joinreach.core.name.NameMap;
import io.joinreach.core.name.NameSource;
import io.joinreach.core.name.NameTable;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Writes the names. Their hash table takes longest, so another thread builds it meanwhile. */
final class NameBuild implements AutoCloseable {
  private final NameSource names;
  private final CompletableFuture<NameMap.Image> map;

  NameBuild(NameSource names, Path scratchDirectory) {
    this.names = names;
    map =
        CompletableFuture.supplyAsync(
            () -> NameMap.build(names, scratchDirectory),
            task -> Thread.ofPlatform().name("joinreach-names").daemon().start(task));
  }

  /** Waits for the names and writes them. */
  void write(SectionWriter root) {
    NameTable.write(root.child("names"), names, NameTable.sortedOrder(names));
    try {
      map.join().write(root.child("name-map"));
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Frees the hash table's scratch file, now or as soon as it is finished. */
  @Override
  public void close() {
    var _ = map.thenAccept(NameMap.Image::close);
  }
}

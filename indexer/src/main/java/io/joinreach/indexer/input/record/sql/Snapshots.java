package io.joinreach.indexer.input.record.sql;

import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Location;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The databases of one build. Inputs with the same URL share one connection and one read-only
 * transaction, so they see one snapshot.
 */
public final class Snapshots implements AutoCloseable {
  private final List<InputSpec> specs;
  private final Map<String, String> environment;
  private final Map<Location, Snapshot> open = new HashMap<>();

  public Snapshots(List<InputSpec> specs, Map<String, String> environment) {
    this.specs = specs;
    this.environment = environment;
  }

  /** The rows of the table or query that an input names. */
  public Records read(DatabaseUrl url, Input input) throws IOException {
    Snapshot snapshot = open.get(url);
    if (snapshot == null) {
      List<InputSpec> sharing = specs.stream().filter(spec -> spec.location().equals(url)).toList();
      snapshot = Snapshot.open(Login.of(url, sharing, environment, input), input);
      open.put(url, snapshot);
    }
    return SqlRecords.open(snapshot, input);
  }

  /** The same for an SQLite file. */
  public Records read(Path file, Input input) throws IOException {
    Path real = file.toRealPath();
    Snapshot snapshot = open.get(new Location.Local(real));
    if (snapshot == null) {
      DatabaseUrl url = new DatabaseUrl("jdbc:sqlite:" + real.toUri().toASCIIString());
      snapshot = Snapshot.open(Login.of(url, List.of(input.spec()), environment, input), input);
      open.put(new Location.Local(real), snapshot);
    }
    return SqlRecords.open(snapshot, input);
  }

  @Override
  public void close() {
    open.values().forEach(Snapshot::close);
    open.clear();
  }
}

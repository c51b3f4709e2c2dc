package io.joinreach.indexer.input.bytes;

import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The libraries that unpack native code from their jar into a folder, and cannot do without it.
 * Hardened hosts mount the temporary folder read-only or {@code noexec}, so the launcher names a
 * second folder of the user's own. LZ4 is not here, since it falls back on Java.
 */
public enum NativeLibrary {
  ZSTD("zstd", "ZstdTempFolder", "com.github.luben.zstd.util.Native", "load"),
  SNAPPY(
      "Snappy", "org.xerial.snappy.tempdir", "org.xerial.snappy.Snappy", "getNativeLibraryVersion"),
  BROTLI(
      "Brotli",
      "com.aayushatharva.brotli4j.native.workdir",
      "com.aayushatharva.brotli4j.Brotli4jLoader",
      "ensureAvailability"),
  SQLITE("SQLite", "org.sqlite.tmpdir", "org.sqlite.SQLiteJDBCLoader", "initialize");

  private static final String SPARE_FOLDER_PROPERTY = "joinreach.cache";

  private final String label;
  private final String folderProperty;
  private final String loaderClass;
  private final String loaderMethod;

  @SuppressWarnings("ImmutableEnumChecker") // A library is loaded once for the whole JVM.
  private boolean loaded;

  NativeLibrary(String label, String folderProperty, String loaderClass, String loaderMethod) {
    this.label = label;
    this.folderProperty = folderProperty;
    this.loaderClass = loaderClass;
    this.loaderMethod = loaderMethod;
  }

  /** Loads the library now, so that it cannot fail later, on another thread and with no remedy. */
  public synchronized void load(Input input) throws InputException {
    if (loaded) {
      return;
    }
    boolean hasFolder = chooseFolder();
    if (!hasFolder && wouldPrintATrace()) {
      throw noFolder(input);
    }
    try {
      Class.forName(loaderClass).getMethod(loaderMethod).invoke(null);
      loaded = true;
    } catch (ReflectiveOperationException | Error e) {
      throw hasFolder ? unloadable(e, input) : noFolder(input);
    }
  }

  /** Tells the library where to unpack, unless the user has. Returns whether there is a place. */
  private boolean chooseFolder() {
    if (System.getProperty(folderProperty) != null || runsCode(TemporaryFolder.path(), false)) {
      return true;
    }
    String spare = System.getProperty(SPARE_FOLDER_PROPERTY);
    if (!runsCode(spare, true)) {
      return false;
    }
    System.setProperty(folderProperty, spare);
    return true;
  }

  /** Without a folder, a library may still find a copy that is installed. Snappy looks noisily. */
  private boolean wouldPrintATrace() {
    return this == SNAPPY
        && System.getProperty("org.xerial.snappy.lib.path") == null
        && !Boolean.getBoolean("org.xerial.snappy.use.systemlib");
  }

  /** On a {@code noexec} mount no file is executable, whatever its mode. */
  private static boolean runsCode(@Nullable String folder, boolean create) {
    if (folder == null || folder.isEmpty()) {
      return false;
    }
    try {
      Path place = create ? Files.createDirectories(Path.of(folder)) : Path.of(folder);
      Path probe = Files.createTempFile(place, "joinreach-", ".probe");
      try {
        return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      } finally {
        Files.delete(probe);
      }
    } catch (IOException | InvalidPathException _) {
      return false;
    }
  }

  private InputException noFolder(Input input) {
    return input.error(
        0,
        "reading it needs %s's native code, and the temporary folder %s is missing, read-only or noexec"
            .formatted(label, TemporaryFolder.path()),
        TemporaryFolder.REMEDY);
  }

  private InputException unloadable(Throwable failure, Input input) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return input.error(
        0,
        "cannot load %s's native code from %s on %s %s: %s"
            .formatted(
                label,
                System.getProperty(folderProperty, TemporaryFolder.path()),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Wording.escape(String.valueOf(cause.getMessage()))),
        "make room in that folder; or convert the input, for example to CSV, plain or with gzip");
  }
}

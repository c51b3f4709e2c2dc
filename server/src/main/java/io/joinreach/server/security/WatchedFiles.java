package io.joinreach.server.security;

import io.joinreach.core.file.Causes;
import io.joinreach.server.telemetry.Log;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Small text files that belong together and are applied again when their content changes. New
 * content must be seen twice, so a file that is being written is not taken. For one thread.
 */
final class WatchedFiles {
  private static final int MAX_BYTES = 4 << 20;

  /** Puts the files' texts to use, or throws and changes nothing. */
  interface Use {
    void apply(List<String> texts) throws IOException;
  }

  private final List<Path> files;
  private final Use use;
  private final Log log;
  private List<String> tried;
  private List<String> lastSeen;
  private boolean unreadable;

  /** Applies the files for the first time. */
  WatchedFiles(List<Path> files, Use use, Log log) throws IOException {
    this.files = files;
    this.use = use;
    this.log = log;
    tried = read(files);
    lastSeen = tried;
    use.apply(tried);
  }

  void poll() {
    List<String> texts;
    try {
      texts = read(files);
      unreadable = false;
    } catch (IOException e) {
      if (!unreadable) {
        warn(e);
      }
      unreadable = true;
      return;
    }
    if (texts.equals(lastSeen) && !texts.equals(tried)) {
      tried = texts;
      try {
        use.apply(texts);
        log.info("reloaded credentials", "file", files.getFirst());
      } catch (IOException | RuntimeException e) {
        warn(e);
      }
    }
    lastSeen = texts;
  }

  private void warn(Exception cause) {
    log.warn("refused credentials; the last good ones stay", "error", Causes.of(cause));
  }

  private static List<String> read(List<Path> files) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path file : files) {
      try (InputStream in = Files.newInputStream(file)) {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
          throw new IOException("it is larger than " + MAX_BYTES + " bytes");
        }
        texts.add(new String(bytes, StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new IOException(file + ": cannot read the file: " + Causes.of(e), e);
      }
    }
    return texts;
  }
}

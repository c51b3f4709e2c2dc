package io.joinreach.indexer.input.spec;

import java.nio.file.Path;
import java.util.Optional;

/** Where an input is kept. */
public sealed interface Location permits Location.Local, DatabaseUrl {
  /** For messages: never a password. */
  String shown();

  /** The file or folder that holds the data, if it is on this machine. */
  Optional<Path> file();

  /** A file, a pipe, a folder of parts, or {@code -} for standard input. */
  record Local(Path path) implements Location {
    public boolean isStandardInput() {
      return path.toString().equals("-");
    }

    @Override
    public Optional<Path> file() {
      return isStandardInput() ? Optional.empty() : Optional.of(path);
    }

    @Override
    public String shown() {
      return isStandardInput() ? "standard input" : path.toString();
    }
  }
}

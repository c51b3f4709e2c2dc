package io.joinreach.core.file;

/** The file was written in a format that only a later release reads. */
public final class IndexTooNewException extends IndexFileException {
  private static final long serialVersionUID = 1;

  IndexTooNewException(String file, int format) {
    super(
        file,
        "the index has format " + format + ", but this release reads up to " + IndexFile.FORMAT,
        "upgrade joinreach, or build the index again with this release");
  }
}

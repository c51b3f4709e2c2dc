package io.joinreach.core.file;

/** The file has a format from before the first release. */
public final class IndexTooOldException extends IndexFileException {
  private static final long serialVersionUID = 1;

  IndexTooOldException(String file, int format) {
    super(
        file,
        "the index has format " + format + ", but the oldest is " + IndexFile.OLDEST_FORMAT,
        "build it again with joinreach index");
  }
}

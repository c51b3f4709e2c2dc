package io.joinreach.core.file;

import java.io.IOException;

/** A file that could be read but cannot be used as an index. The message is ready for the user. */
public abstract sealed class IndexFileException extends IOException
    permits CorruptIndexException, IndexTooNewException, IndexTooOldException {
  private static final long serialVersionUID = 1;

  IndexFileException(String file, String cause, String remedy) {
    super(file + ": " + cause + "\n  " + remedy);
  }
}

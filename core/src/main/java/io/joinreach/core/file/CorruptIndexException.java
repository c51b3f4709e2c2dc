package io.joinreach.core.file;

/** The file is damaged, cut short, or no index at all. */
public final class CorruptIndexException extends IndexFileException {
  private static final long serialVersionUID = 1;

  CorruptIndexException(String file, String cause) {
    super(file, cause, "copy the index again, or build it with joinreach index");
  }
}

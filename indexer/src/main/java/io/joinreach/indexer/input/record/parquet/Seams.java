package io.joinreach.indexer.input.record.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.hardwood.metadata.FileMetaData;
import io.joinreach.indexer.input.spec.Input;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/**
 * Notices Parquet files that were joined end to end. Only the last footer is read, and its offsets
 * then point into the first file, so rows would be lost or mixed up without any error.
 */
final class Seams {
  /** One file's closing signature, the next one's opening one, and the start of its first page. */
  private static final String SEAM = "PAR1PAR1\25";

  private static final int TRAILER_BYTES = 8;
  private static final int CHUNK_BYTES = 1 << 16;

  private Seams() {}

  /** Whatever precedes the last file shows as room between its data and its footer. */
  static void refuse(Path path, FileMetaData footer, Input input) throws IOException {
    long dataEnd =
        footer.rowGroups().stream()
            .flatMap(group -> group.columns().stream())
            .mapToLong(chunk -> chunk.chunkStartOffset() + chunk.metaData().totalCompressedSize())
            .max()
            .orElse(0);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(file.length() - TRAILER_BYTES);
      long room = file.length() - TRAILER_BYTES - Integer.reverseBytes(file.readInt()) - dataEnd;
      byte[] chunk = new byte[CHUNK_BYTES + SEAM.length()];
      for (long at = 0; at < room; at += CHUNK_BYTES) {
        file.seek(at);
        int read = (int) Math.min(chunk.length, file.length() - at);
        file.readFully(chunk, 0, read);
        if (new String(chunk, 0, read, ISO_8859_1).contains(SEAM)) {
          throw input.error(
              0,
              "these are several Parquet files joined end to end, which is no Parquet file",
              "put the files in a folder as they were, and give the folder");
        }
      }
    }
  }
}

package io.joinreach.indexer.input.record.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.joinreach.indexer.input.bytes.CheckedEntry;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Inflates a workbook once without keeping any of it, so that one past a limit is refused before a
 * parser holds it in memory. The sizes that an archive states may be false.
 */
final class Inflation {
  private Inflation() {}

  static void check(Path file, Input input) throws IOException {
    try (ZipFile archive = new ZipFile(file.toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> parts = archive.stream().toList();
      if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > InputLimits.WORKBOOK_BYTES) {
        throw tooLarge(input);
      }
      long left = InputLimits.WORKBOOK_BYTES;
      for (ZipEntry part : parts) {
        try (InputStream in = new CheckedEntry(archive, part)) {
          left -= measure(in, left, part.getName().endsWith(".xml"), input);
        }
      }
    }
  }

  private static long measure(InputStream in, long most, boolean isXml, Input input)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    long lastTag = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      for (int at = read - 1; at >= 0; at--) {
        if (buffer[at] == '<') {
          lastTag = total + at;
          break;
        }
      }
      total += read;
      if (total > most) {
        throw tooLarge(input);
      }
      if (isXml && total - lastTag > InputLimits.LINE_BYTES) {
        throw input.pastLimit(0, "a cell or tag", InputLimits.LINE_BYTES, "bytes");
      }
    }
    return total;
  }

  private static InputException tooLarge(Input input) {
    return input.error(
        0,
        "the workbook inflates past the limit of %s bytes"
            .formatted(Wording.number(InputLimits.WORKBOOK_BYTES)),
        "save the sheet as CSV, which has no such limit");
  }
}

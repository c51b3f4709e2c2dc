package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or pipe, decompressed if they begin as gzip or zstd does. */
public final class ByteSource implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Signatures, read as ISO 8859-1, of what users may hand over by mistake. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "PK\3\4", "a zip archive or a spreadsheet",
          "\320\317\21\340", "an Excel workbook",
          "BZh91AY", "compressed with bzip2",
          "\3757zXZ", "compressed with xz",
          "7z\274\257", "a 7-Zip archive",
          "%PDF-", "a PDF document",
          "SQLite format 3\0", "an SQLite database",
          "ARROW1\0\0", "an Arrow file");

  private final Input input;
  private final InputStream file;
  private InputStream bytes;
  private String compression = "";
  private String start = "";
  private @Nullable Utf8Stream text;

  private ByteSource(InputStream file, Input input) {
    this.input = input;
    this.file = file;
    this.bytes = file;
  }

  public static ByteSource open(Input input) throws IOException {
    Path path = input.spec().file();
    if (!input.spec().isStandardInput() && Files.isDirectory(path)) {
      throw input.error(0, "this is a folder, not a file", "name a file in it");
    }
    ByteSource source =
        new ByteSource(
            input.spec().isStandardInput() ? System.in : Files.newInputStream(path), input);
    try {
      source.unpack();
      return source;
    } catch (IOException e) {
      source.close();
      throw e;
    }
  }

  /** Words a failure to read, from whichever library it came, for the user. */
  public static InputException explain(Input input, Exception failure) {
    Throwable cause = failure;
    while (!(cause instanceof InputException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return switch (cause) {
      case InputException worded -> worded;
      case NoSuchFileException _ -> input.error(0, "no such file", "check the path");
      case AccessDeniedException _ ->
          input.error(0, "permission denied", "make the file readable to this user");
      case EOFException _ -> input.error(0, "the file is cut short", "copy or download it again");
      default ->
          input.error(
              0,
              "cannot read the file: " + Wording.escape(String.valueOf(cause.getMessage())),
              "if it is damaged, copy or download it again");
    };
  }

  public InputStream bytes() {
    return bytes;
  }

  /** The bytes as text, in UTF-8. */
  public InputStream text() throws InputException {
    text = new Utf8Stream(bytes, start, input);
    return text;
  }

  /** The encoding of the text as far as it has been read; nothing if it was not read as text. */
  public String encoding() {
    return text == null ? "" : text.encoding();
  }

  /** The first bytes, one character each. From a slow pipe there may be only a line of them. */
  public String start() {
    return start;
  }

  /** "gzip", "zstd" or nothing. */
  public String compression() {
    return compression;
  }

  private void unpack() throws IOException {
    peek();
    if (start.startsWith("\37\213")) {
      compression = "gzip";
      bytes = new GZIPInputStream(bytes, BUFFER_BYTES);
      peek();
    } else if (start.startsWith("(\265/\375") || start.startsWith("P*M\30")) {
      compression = "zstd";
      bytes = new ZstdInputStreamNoFinalizer(bytes);
      peek();
    }
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (start.startsWith(foreign.getKey())) {
        throw input.error(
            0,
            "the file is " + foreign.getValue(),
            "unpack it or save it as CSV; files may be plain, gzip or zstd");
      }
    }
  }

  /** Reads at most up to the first line break, unless more has arrived with it. */
  private void peek() throws IOException {
    byte[] first = new byte[1024];
    int length = 0;
    start = "";
    while (length < first.length && start.indexOf('\n') < 0) {
      int read = bytes.read(first, length, first.length - length);
      if (read < 0) {
        break;
      }
      length += read;
      start = new String(first, 0, length, ISO_8859_1);
    }
    PushbackInputStream again = new Replay(bytes, first.length);
    again.unread(first, 0, length);
    bytes = again;
  }

  @Override
  public void close() throws IOException {
    if (!file.equals(System.in)) {
      bytes.close();
    }
  }

  /** Hands back what was peeked at without waiting for more. */
  private static final class Replay extends PushbackInputStream {
    Replay(InputStream in, int capacity) {
      super(in, capacity);
    }

    @Override
    public int read(byte[] out, int offset, int length) throws IOException {
      int held = buf.length - pos;
      return super.read(out, offset, held > 0 ? Math.min(held, length) : length);
    }

    /** Makes gzip look for a further member even when a pipe has yet to deliver it. */
    @Override
    public int available() {
      return 1;
    }
  }
}

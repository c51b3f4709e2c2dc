package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.joinreach.core.file.Causes;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Location;
import io.joinreach.indexer.input.spec.Wording;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The bytes of one file or pipe, out of any compression or one-file zip archive. */
public final class ByteSource implements Closeable {
  private static final String ZIP_START = "PK\3\4";

  /** Signatures, read as ISO 8859-1, of what users may hand over by mistake. */
  private static final Map<Pattern, String> FOREIGN =
      Map.of(
          Pattern.compile("\320\317\21\340"), "an xls workbook, or one with a password",
          Pattern.compile("7z\274\257"), "a 7-Zip archive",
          Pattern.compile("(?s).{257}ustar[ \\x00]"), "a tar archive",
          Pattern.compile("%PDF-"), "a PDF document",
          Pattern.compile("ARROW1\\x00"), "an Arrow file",
          Pattern.compile("ORC[\\x00-\\x08\\x0e-\\x1f]"), "an ORC file",
          Pattern.compile("Obj\\x01"), "an Avro file",
          Pattern.compile("(?s).{8}DUCK[^\\x00]\\x00"), "a DuckDB database");

  private final Input input;
  private final Location.Local location;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private InputStream bytes = InputStream.nullInputStream();
  private @Nullable Path plainFile;
  private String compression = "";
  private String start = "";
  private boolean isWorkbook;
  private @Nullable Utf8Stream decoded;
  private @Nullable DecodedText text;

  private ByteSource(Location.Local location, Input input) {
    this.input = input;
    this.location = location;
  }

  public static ByteSource open(Location.Local location, Input input) throws IOException {
    if (!location.isStandardInput() && Files.isDirectory(location.path())) {
      throw input.error(0, "this is a folder, not a file", "name a file in it");
    }
    ByteSource source = new ByteSource(location, input);
    try {
      source.unpack();
      return source;
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  /** The bytes as a stream of UTF-8, of which no more is read than is asked for. */
  InputStream utf8() throws InputException {
    decoded = new Utf8Stream(bytes, start, input);
    return decoded;
  }

  /** The bytes as text. Every call gives the same one. */
  public DecodedText text() throws IOException {
    if (text == null) {
      text = DecodedText.of(utf8());
    }
    return text;
  }

  /** The bytes as a plain file, for a format that is read from its end. This may be a copy. */
  public Path file() throws IOException {
    if (plainFile == null) {
      Path copy = emptyCopy();
      resources.push(() -> Files.deleteIfExists(copy));
      try (OutputStream out = Files.newOutputStream(copy)) {
        bytes.transferTo(out);
      }
      plainFile = copy;
    }
    return plainFile;
  }

  private Path emptyCopy() throws InputException {
    try {
      return Files.createTempFile("joinreach-", ".input");
    } catch (IOException e) {
      throw input.error(
          0,
          "reading it needs a copy in the temporary folder %s: %s"
              .formatted(TemporaryFolder.path(), Causes.of(e)),
          TemporaryFolder.REMEDY);
    }
  }

  /** The first bytes, one character each. From a slow pipe there may be only a line of them. */
  public String start() {
    return start;
  }

  /** Whether this is a zip archive with the parts of an xlsx workbook. */
  public boolean isWorkbook() {
    return isWorkbook;
  }

  private void unpack() throws IOException {
    if (location.isStandardInput()) {
      peek(System.in);
    } else {
      peek(own(Files.newInputStream(location.path())));
      plainFile = Files.isRegularFile(location.path()) ? location.path() : null;
    }
    if (start.startsWith(ZIP_START)) {
      openArchive();
    }
    Compression packing = Compression.of(start, location.shown());
    if (packing != null) {
      compression = packing.label();
      plainFile = null;
      peek(own(packing.unpack(bytes, input)));
    }
    for (Map.Entry<Pattern, String> foreign : FOREIGN.entrySet()) {
      if (foreign.getKey().matcher(start).lookingAt()) {
        throw notRead(foreign.getValue());
      }
    }
  }

  private void openArchive() throws IOException {
    ZipFile archive;
    try {
      archive = own(new ZipFile(file().toFile(), ISO_8859_1));
    } catch (ZipException e) {
      throw input.error(
          0,
          "the file starts as a zip archive or a spreadsheet does, but is damaged or cut short",
          "copy or download it again");
    }
    List<? extends ZipEntry> files =
        archive.stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
            .toList();
    isWorkbook = files.stream().anyMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"));
    if (isWorkbook) {
      return;
    }
    if (files.size() != 1) {
      throw notRead(
          archive.getEntry("content.xml") != null || archive.getEntry("xl/workbook.bin") != null
              ? "an ods or xlsb workbook"
              : "a zip archive of " + Wording.count(files.size(), "file"));
    }
    compression = "zip";
    plainFile = null;
    peek(own(new CheckedEntry(archive, files.getFirst())));
  }

  private InputException notRead(String what) {
    return input.error(
        0, "the file is " + what, "unpack it, or save its table as CSV, xlsx or Parquet");
  }

  private <T extends Closeable> T own(T resource) {
    resources.push(resource);
    return resource;
  }

  /** Reads at most up to the first line break, unless more has arrived with it. */
  private void peek(InputStream in) throws IOException {
    byte[] first = new byte[1024];
    int length = 0;
    start = "";
    while (length < first.length && start.indexOf('\n') < 0) {
      int read = in.read(first, length, first.length - length);
      if (read < 0) {
        break;
      }
      length += read;
      start = new String(first, 0, length, ISO_8859_1);
    }
    PushbackInputStream again = new Replay(in, first.length);
    again.unread(first, 0, length);
    bytes = again;
  }

  /** Leaves standard input open, and tells the summary how the bytes were packed and encoded. */
  @Override
  public void close() throws IOException {
    input.setPacking(compression, decoded == null ? "" : decoded.encoding());
    while (!resources.isEmpty()) {
      resources.pop().close();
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

    /** What lies beneath is closed by whoever opened it. */
    @Override
    public void close() {}
  }
}

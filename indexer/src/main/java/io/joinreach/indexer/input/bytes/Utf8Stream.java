package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * A text in any encoding, as valid UTF-8 without a byte-order mark.
 *
 * <p>A text that marks no encoding is UTF-8, unless its first bytes outside ASCII are not; then it
 * is what a DOT attribute declares, or else Windows-1252 for as long as it looks like it. The
 * choice waits for those bytes, wherever they are, so a pipe is read once. No byte is ever
 * replaced: what cannot be decoded is an error.
 */
final class Utf8Stream extends InputStream {
  private static final int CHUNK_BYTES = 1 << 16;

  /** A short loop that is called often is compiled sooner than a long one. */
  private static final int BLOCK_BYTES = 256;

  private final Input input;
  private final InputStream in;
  private final ByteBuffer raw = ByteBuffer.allocate(CHUNK_BYTES).flip();
  private final CharBuffer chars = CharBuffer.allocate(2 * CHUNK_BYTES);
  private final String start;
  private boolean guessing;
  private CharsetDecoder decoder;
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private boolean allAscii = true;
  private boolean atStart = true;
  private boolean ended;
  private long lineFeeds;
  private long carriageReturns;

  /** Takes a copy of the first bytes too, one character each. */
  Utf8Stream(InputStream in, String start, Input input) throws InputException {
    this.input = input;
    this.in = in;
    this.start = start;
    String named = input.option(InputOption.ENCODING);
    Charset known = named != null ? Charset.forName(named) : Encodings.marked(start);
    if (known == null && Encodings.isBinary(start)) {
      throw input.error(0, "the file is not text", "give a table, or " + Format.OTHERS);
    }
    guessing = known == null;
    decoder = (known == null ? UTF_8 : known).newDecoder();
  }

  /** The encoding, as far as the text has been read. */
  String encoding() {
    return decoder.charset().name();
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, ready.remaining());
    ready.get(out, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!ready.hasRemaining()) {
      if (ended && !raw.hasRemaining()) {
        return false;
      }
      raw.compact();
      int read = ended ? -1 : in.read(raw.array(), raw.position(), raw.remaining());
      ended = read < 0;
      raw.position(raw.position() + Math.max(read, 0)).flip();
      decode();
    }
    return true;
  }

  private void decode() throws InputException {
    boolean isUtf8 = decoder.charset().equals(UTF_8);
    if (isUtf8 && !atStart && passAscii()) {
      return;
    }
    if (guessing && !isUtf8) {
      checkWindows1252();
    }
    CoderResult result = decoder.decode(raw, chars.clear(), ended);
    allAscii &= chars.position() == raw.position();
    ready =
        isUtf8
            ? ByteBuffer.wrap(raw.array(), 0, raw.position())
            : ByteBuffer.wrap(chars.flip().toString().getBytes(UTF_8));
    if (atStart && ready.hasRemaining()) {
      atStart = false;
      if (chars.get(0) == '\uFEFF') {
        ready.position(3);
      }
    }
    countLines(ready.array(), 0, ready.limit());
    if (result.isError()) {
      if (!guessing || !isUtf8 || !allAscii) {
        throw undecodable(raw.position(), encoding());
      }
      leaveUtf8();
    }
  }

  /** Most text is ASCII, which needs no decoder. The same pass counts its lines. */
  private boolean passAscii() {
    byte[] bytes = raw.array();
    int feeds = 0;
    for (int at = 0; at < raw.limit() && feeds >= 0; at += BLOCK_BYTES) {
      int more = lineFeedsIfAscii(bytes, at, Math.min(at + BLOCK_BYTES, raw.limit()));
      feeds = more < 0 ? more : feeds + more;
    }
    if (feeds <= 0) {
      return false;
    }
    lineFeeds += feeds;
    ready = ByteBuffer.wrap(bytes, 0, raw.limit());
    raw.position(raw.limit());
    return true;
  }

  /** Negative if a byte is not ASCII. */
  private static int lineFeedsIfAscii(byte[] bytes, int from, int to) {
    int feeds = 0;
    int signs = 0;
    for (int at = from; at < to; at++) {
      signs |= bytes[at];
      feeds += (((bytes[at] & 0xFF) ^ '\n') - 1) >>> 31;
    }
    return signs < 0 ? -1 : feeds;
  }

  private void leaveUtf8() {
    Charset declared =
        Encodings.declaredInDot(start + new String(raw.array(), 0, raw.limit(), ISO_8859_1));
    guessing = declared == null;
    decoder = (declared == null ? Encodings.WINDOWS_1252 : declared).newDecoder();
    if (guessing) {
      input.warn(
          line(),
          "the file is not UTF-8; read as Windows-1252, it has " + Wording.quote(nextWord()),
          "if that is wrong, " + remedy());
    }
  }

  private void checkWindows1252() throws InputException {
    int odd = Encodings.firstUnlikeWindows1252(raw.array(), 0, raw.limit());
    if (odd >= 0) {
      countLines(raw.array(), 0, odd);
      throw undecodable(odd, "UTF-8 throughout, nor Windows-1252");
    }
  }

  private String nextWord() {
    int from = raw.position();
    int to = from + 1;
    while (from > 0 && Character.isLetter(raw.get(from - 1))) {
      from--;
    }
    while (to < raw.limit() && (raw.get(to) < 0 || Character.isLetter(raw.get(to)))) {
      to++;
    }
    return new String(raw.array(), from, to - from, Encodings.WINDOWS_1252);
  }

  private void countLines(byte[] bytes, int from, int to) {
    int feeds = 0;
    for (int at = from; at < to; at++) {
      feeds += (((bytes[at] & 0xFF) ^ '\n') - 1) >>> 31;
    }
    lineFeeds += feeds;
    for (int at = from; lineFeeds == 0 && at < to; at++) {
      carriageReturns += bytes[at] == '\r' ? 1 : 0;
    }
  }

  private long line() {
    return 1 + (lineFeeds > 0 ? lineFeeds : carriageReturns);
  }

  private InputException undecodable(int at, String encoding) {
    return input.error(
        line(), "the encoding is not %s (byte 0x%02X)".formatted(encoding, raw.get(at)), remedy());
  }

  private String remedy() {
    return input.takesFlags()
        ? "save it as UTF-8, or name its encoding, as in "
            + input.flag(InputOption.ENCODING, "windows-1251")
        : "save it as UTF-8";
  }
}

package io.joinreach.indexer.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/**
 * A text whose beginning can be studied before it is read.
 *
 * @param bytes all of it, in UTF-8
 * @param head its beginning
 * @param isWhole whether the head is all there is
 */
public record DecodedText(InputStream bytes, String head, boolean isWhole) {
  private static final int HEAD_BYTES = 1 << 17;

  public static DecodedText of(InputStream utf8) throws IOException {
    byte[] head = utf8.readNBytes(HEAD_BYTES);
    return new DecodedText(
        new SequenceInputStream(new ByteArrayInputStream(head), utf8),
        new String(head, UTF_8),
        head.length < HEAD_BYTES);
  }

  /** The head without a line that it cuts short, unless that is its only one. */
  public String wholeLines() {
    int end = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
    return isWhole || end < 0 ? head : head.substring(0, end + 1);
  }
}

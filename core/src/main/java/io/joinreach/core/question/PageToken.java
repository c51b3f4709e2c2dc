package io.joinreach.core.question;

import io.joinreach.core.query.InvalidQueryException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32C;

/**
 * A place in an answer. It holds all that is needed to go on, so any server with the same version
 * can, and a page costs its own size whatever its offset.
 *
 * <p>Results are drawn from the cursor a chunk at a time and a page may end inside one, so a place
 * is the cursor's position before a chunk and the number of results to skip from there.
 *
 * <pre>
 * int8    format, 1
 * int64   hash of the version
 * int64   hash of the query and its order
 * int16   results to skip
 * byte[]  the cursor's position; empty at the start of the answer
 * int32   CRC32C of all the above
 * </pre>
 *
 * <p>The text is that in URL-safe Base64. It grants nothing, so it is checksummed, not signed.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PageToken(long version, long query, int skip, byte[] position) {
  private static final byte FORMAT = 1;
  private static final int FIXED_BYTES = 1 + 2 * Long.BYTES + Short.BYTES + Integer.BYTES;

  static PageToken parse(String text) {
    ByteBuffer in;
    try {
      in = ByteBuffer.wrap(Base64.getUrlDecoder().decode(text));
    } catch (IllegalArgumentException _) {
      throw malformed();
    }
    int checked = in.limit() - Integer.BYTES;
    if (in.limit() < FIXED_BYTES
        || in.getInt(checked) != checksum(in.array(), checked)
        || in.get() != FORMAT) {
      throw malformed();
    }
    PageToken token =
        new PageToken(in.getLong(), in.getLong(), in.getChar(), new byte[in.limit() - FIXED_BYTES]);
    in.get(token.position);
    return token;
  }

  String text() {
    ByteBuffer out = ByteBuffer.allocate(FIXED_BYTES + position.length);
    out.put(FORMAT).putLong(version).putLong(query).putChar((char) skip).put(position);
    out.putInt(checksum(out.array(), out.position()));
    return Base64.getUrlEncoder().withoutPadding().encodeToString(out.array());
  }

  static InvalidQueryException malformed() {
    return new InvalidQueryException(
        InvalidQueryException.Fault.BAD_PAGE_TOKEN,
        "the page token is malformed; send it back as it came");
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }
}

package io.joinreach.indexer.input.bytes;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.joinreach.indexer.input.spec.Input;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a file may be compressed, each known by its first bytes. */
enum Compression {
  GZIP("\37\213"),
  ZSTD("\\(\265/\375|P\\*M\30"),
  BZIP2("BZh[1-9](?:1AY&SY|\27rE8P)"),
  XZ("\3757zXZ\0"),
  LZ4("\4\"M\30"),
  /** What Hadoop calls {@code .deflate}. Only with that extension, since text can start so too. */
  ZLIB("x[\1^\234\332]");

  private static final int BUFFER_BYTES = 1 << 16;

  /** The first bytes, as a pattern over one character for each. */
  private final Pattern signature;

  Compression(String signature) {
    this.signature = Pattern.compile(signature.replace("\0", "\\x00"));
  }

  /** Null if the file is not compressed. */
  static @Nullable Compression of(String start, String fileName) {
    for (Compression compression : values()) {
      if (compression.signature.matcher(start).lookingAt()
          && (compression != ZLIB || fileName.endsWith(".deflate"))) {
        return compression;
      }
    }
    return null;
  }

  /** Reads on through members that were joined end to end. */
  InputStream unpack(InputStream in, Input input) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPInputStream(in, BUFFER_BYTES);
      case ZSTD -> {
        NativeLibrary.ZSTD.load(input);
        yield new ZstdInputStreamNoFinalizer(in);
      }
      case ZLIB -> new InflaterInputStream(in);
      case BZIP2, XZ, LZ4 -> Rare.unpack(this, new BufferedInputStream(in, BUFFER_BYTES));
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Apart, so that the library is loaded only for a file that needs it. */
  private static final class Rare {
    static InputStream unpack(Compression compression, InputStream in) throws IOException {
      return switch (compression) {
        case BZIP2 -> new BZip2CompressorInputStream(in, true);
        case XZ ->
            XZCompressorInputStream.builder()
                .setInputStream(in)
                .setDecompressConcatenated(true)
                .get();
        default -> new FramedLZ4CompressorInputStream(in, true);
      };
    }
  }
}

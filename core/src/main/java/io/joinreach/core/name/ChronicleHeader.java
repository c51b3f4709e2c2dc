package io.joinreach.core.name;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.joinreach.core.file.Ints;
import io.joinreach.core.file.SectionReader;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks the header of a Chronicle Map image before Chronicle sees it.
 *
 * <p>The header is text that names classes, and Chronicle instantiates whatever it names. Only the
 * classes and the forms of line that {@link NameMap} writes are let through.
 *
 * <pre>
 * checksum  int64
 * length    int32   negative while unfinished, for which Chronicle would wait a minute
 * text      byte[length]
 * </pre>
 */
final class ChronicleHeader {
  private static final int LENGTH_INDEX = 2;
  private static final int TEXT_OFFSET = 12;
  private static final int MAX_TEXT_BYTES = 1 << 14;

  private static final Set<String> CLASSES =
      Set.of(
          "map.VanillaChronicleMap",
          "hash.impl.HashSplitting$ForSingleSegment",
          "hash.impl.HashSplitting$ForPowerOf2Segments",
          "hash.impl.HashSplitting$ForNonPowerOf2Segments",
          "hash.serialization.impl.ConstantSizeMarshaller",
          "hash.serialization.impl.IntegerMarshaller",
          "hash.serialization.impl.IntegerDataAccess_3_13");

  private static final Pattern OPENING =
      Pattern.compile(" *(?:\\w+: )?!net\\.openhft\\.chronicle\\.([\\w.$]+) \\{");
  private static final Pattern VALUE_OR_CLOSING =
      Pattern.compile(" *(?:\\}|\\w+: (?:[\\d.]+|true|false|\"[\\w.-]+\"|!type int)),?");

  private ChronicleHeader() {}

  /** Throws the exception of a corrupt section unless the header is one that we write. */
  static void check(MemorySegment image, SectionReader section) {
    int length = image.byteSize() < TEXT_OFFSET ? 0 : new Ints(image).get(LENGTH_INDEX);
    if (length <= 0 || length > Math.min(MAX_TEXT_BYTES, image.byteSize() - TEXT_OFFSET)) {
      throw section.corrupt("the name map has no finished header");
    }
    byte[] text = image.asSlice(TEXT_OFFSET, length).toArray(ValueLayout.JAVA_BYTE);
    int number = 0;
    for (String line : new String(text, ISO_8859_1).lines().toList()) {
      number++;
      if (!isExpected(line)) {
        throw section.corrupt(
            "line " + number + " of the name map's header is not one that joinreach writes");
      }
    }
  }

  private static boolean isExpected(String line) {
    Matcher opening = OPENING.matcher(line);
    return opening.matches()
        ? CLASSES.contains(opening.group(1))
        : VALUE_OR_CLOSING.matcher(line).matches();
  }
}

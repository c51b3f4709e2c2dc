package io.joinreach.indexer.input.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Puts the values of a typed source into a row, so that one thing has one spelling in all. */
public final class TypedValues {
  /** Past these, a float or a double no longer holds every whole number. */
  private static final double EXACT_FLOATS = 1 << 24;

  private static final double EXACT_DOUBLES = 1L << 53;

  private TypedValues() {}

  /** Takes null, a scalar, or a {@link List} of those. Anything else is a structure. */
  public static void set(Row row, int field, @Nullable Object value) {
    if (value instanceof List<?> list) {
      setList(row, field, list);
      return;
    }
    String text = text(value);
    Row.Kind kind =
        text == null ? Row.Kind.NESTED : isRounded(value) ? Row.Kind.ROUNDED : Row.Kind.QUOTED;
    row.set(field, requireNonNullElse(text, ""), kind);
  }

  private static void setList(Row row, int field, List<?> list) {
    List<String> items = new ArrayList<>();
    for (Object item : list) {
      String text = text(item);
      if (text == null || isRounded(item)) {
        set(row, field, item instanceof List ? Map.of() : item);
        return;
      }
      if (!text.isEmpty()) {
        items.add(text);
      }
    }
    row.setList(field, items);
  }

  /** Empty for no value, and null for one that is neither a name nor a score. */
  private static @Nullable String text(@Nullable Object value) {
    return switch (value) {
      case null -> "";
      case String text -> text;
      case Double _, Float _ -> floating((Number) value);
      case BigDecimal number -> number.toPlainString();
      case byte[] bytes -> binary(bytes);
      case Number _, Boolean _, Temporal _, UUID _ -> value.toString();
      default -> null;
    };
  }

  /** Whole ones are most often ids, in a column that had to hold nulls too. */
  private static String floating(Number number) {
    double value = number.doubleValue();
    if (Double.isNaN(value)) {
      return "";
    }
    return value == Math.rint(value) && !isRounded(number) && Double.isFinite(value)
        ? String.valueOf((long) value)
        : number.toString();
  }

  private static boolean isRounded(@Nullable Object value) {
    return (value instanceof Double wide && Math.abs(wide) >= EXACT_DOUBLES)
        || (value instanceof Float narrow && Math.abs(narrow) >= EXACT_FLOATS);
  }

  /** Older writers do not mark their strings as text. Other bytes, such as a hash, are in hex. */
  private static String binary(byte[] bytes) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.chars().noneMatch(c -> c < '\t')) {
        return text;
      }
    } catch (CharacterCodingException notText) {
      // Falls through to the digits.
    }
    return HexFormat.of().formatHex(bytes);
  }
}

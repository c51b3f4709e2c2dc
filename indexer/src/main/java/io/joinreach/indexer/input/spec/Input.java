package io.joinreach.indexer.input.spec;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import java.io.EOFException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One input being read: what the user said about it, and what there is to tell the user.
 *
 * <p>A <i>line</i> is counted from 1, and is the number of a record where a source has no lines. In
 * a folder of parts, its high bits say which part.
 */
public final class Input {
  private static final int LINE_BITS = 40;

  /** How much normalising may shrink a text. It takes time quadratic in a run of accents. */
  private static final int MAX_SHRINKAGE = 4;

  private final InputSpec spec;
  private final Names vertices;
  private final Map<String, Property.Builder> carried = new LinkedHashMap<>();
  private final List<String> parts = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private String format = "";
  private String packing = "";
  private String layout = "";
  private boolean isInPart;

  public Input(InputSpec spec) {
    this(spec, new Names());
  }

  /** An input that may refer to vertices which others have named by the time it is read. */
  public Input(InputSpec spec, Names vertices) {
    this.spec = spec;
    this.vertices = vertices;
  }

  /** A list of names, which has no name of its own for a flag to refer to. */
  public static Input withoutFlags(Path file) {
    return new Input(InputSpec.ranking("", file));
  }

  public InputSpec spec() {
    return spec;
  }

  public boolean isGraph() {
    return spec.role() == InputRole.GRAPH;
  }

  public boolean isRanking() {
    return spec.role() == InputRole.RANKING;
  }

  public boolean isProperty() {
    return spec.role() == InputRole.PROPERTY;
  }

  public Names vertices() {
    return vertices;
  }

  /** The known vertex with this name, or -1. */
  public int findVertex(String name) {
    return name.length() / MAX_SHRINKAGE > InputLimits.NAME_BYTES ? -1 : vertices.find(name);
  }

  /** Keeps a value that a graph's own file has for a vertex, such as its label. */
  public void carry(String property, int vertex, String value) {
    carried.computeIfAbsent(property, Property::builder).add(vertex, value);
  }

  /** What was {@linkplain #carry carried}, which this input then forgets. */
  public List<Property> takeCarried() {
    List<Property> properties = carried.values().stream().map(Property.Builder::build).toList();
    carried.clear();
    return properties;
  }

  public boolean takesFlags() {
    return !spec.name().isEmpty();
  }

  public String fileName() {
    return isInPart ? parts.getLast() : spec.location().shown();
  }

  /** Makes messages name this file of a folder. Returns what to add to a line to keep that. */
  public long enterPart(Path file) {
    parts.add(file.toString());
    isInPart = true;
    return (long) parts.size() << LINE_BITS;
  }

  public void leavePart() {
    isInPart = false;
  }

  /** The extension in lower case, beneath that of any compression; empty if there is none. */
  public String extension() {
    String name =
        fileName()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.(gz|gzip|zst|zstd|bz2|xz|lz4|zip|deflate)$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  public boolean hasTableExtension() {
    return extension().equals("csv") || extension().equals("tsv");
  }

  public @Nullable String option(InputOption option) {
    return has(option) ? spec.values(option).getFirst() : null;
  }

  public boolean has(InputOption option) {
    return spec.options().containsKey(option);
  }

  public boolean is(InputOption option, String value) {
    return value.equals(option(option));
  }

  /** The items of an option whose value is a list; none if it is not given. */
  public List<String> items(InputOption option) {
    String value = option(option);
    return value == null ? List.of() : Stream.of(value.split(",", -1)).map(String::strip).toList();
  }

  /** The flag that would give this input the value, as it is typed in a shell. */
  public String flag(InputOption option, String value) {
    return option.flag() + " " + Wording.shellWord(spec.name() + "=" + value);
  }

  /** The flag with each of these values, as alternatives. */
  public String flags(InputOption option, List<String> values) {
    return values.stream().map(value -> flag(option, value)).collect(Collectors.joining(" or "));
  }

  /** The flag that chooses this input's columns, with words in their places. */
  public String columnsFlag() {
    return flag(InputOption.COLUMNS, spec.role().columns());
  }

  /** An error at a line, counted from 1, or at line 0 for the file as a whole. */
  public InputException error(long line, String cause, String remedy) {
    return new InputException(message(line, cause, remedy));
  }

  public InputException empty() {
    String wanted = takesFlags() ? spec.role().content() : "names";
    String what = has(InputOption.SQL) ? "result" : has(InputOption.TABLE) ? "table" : "file";
    return error(
        0,
        "the %s is empty: it has no %s".formatted(what, wanted),
        "check the step that was to write it");
  }

  public InputException pastLimit(long line, String what, long limit, String unit) {
    return error(
        line,
        "%s passes the limit of %s %s".formatted(what, Wording.number(limit), unit),
        "check that the file is whole, and of the format that it was taken for");
  }

  /** Words a failure to read, from whichever library it came. */
  public InputException explain(Exception failure) {
    Throwable cause = failure;
    while (!(cause instanceof InputException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return switch (cause) {
      case InputException worded -> worded;
      case NoSuchFileException _ -> error(0, "no such file", "check the path");
      case AccessDeniedException _ ->
          error(0, "permission denied", "make the file readable to this user");
      case EOFException _ -> error(0, "the file is cut short", "copy or download it again");
      default ->
          error(
              0,
              "cannot read the file: " + Wording.escape(String.valueOf(cause.getMessage())),
              "if it is damaged, copy or download it again");
    };
  }

  /** For a quote or comment that starts at the line and runs to the end of the file. */
  public InputException neverClosed(long line, String what) {
    return error(line, "this " + what + " is never closed", "close it; the file may be cut short");
  }

  /** A flag that is passed over would leave the user thinking that it had been obeyed. */
  public void refuse(String what, InputOption... meaningless) throws InputException {
    for (InputOption option : meaningless) {
      if (has(option)) {
        throw error(0, "%s means nothing for %s".formatted(option.flag(), what), "leave it out");
      }
    }
  }

  public void refuseScoreFlags(String what) throws InputException {
    refuse(
        what,
        InputOption.SCORES,
        InputOption.DECIMAL_MARK,
        InputOption.DATE_ORDER,
        InputOption.FIRST_YEAR);
  }

  /** Refuses a name that no index can hold. */
  public void checkName(long line, int bytes) throws InputException {
    checkLength(line, "a name", bytes);
  }

  /** A name as {@link Names} keeps it. */
  public byte[] encodeName(long line, String name) throws InputException {
    return encode(line, "a name", name);
  }

  /** A value of a property, which is kept as a name is. */
  public byte[] encodeValue(long line, String value) throws InputException {
    return encode(line, "a value", value);
  }

  private byte[] encode(long line, String what, String text) throws InputException {
    checkLength(line, what, text.length() / MAX_SHRINKAGE);
    byte[] bytes = Names.encode(text);
    checkLength(line, what, bytes.length);
    return bytes;
  }

  private void checkLength(long line, String what, int bytes) throws InputException {
    if (bytes > InputLimits.NAME_BYTES) {
      throw pastLimit(line, what, InputLimits.NAME_BYTES, "bytes");
    }
  }

  /** Something odd that leaves the graph as the input gives it. Any other doubt is an error. */
  public void warn(long line, String doubt, String remedy) {
    warnings.add(message(line, doubt, remedy));
  }

  /** A fact for the summary. */
  public void note(String note) {
    notes.add(note);
  }

  public void setFormat(String format) {
    this.format = format;
  }

  /** Either may be empty. */
  public void setPacking(String compression, String encoding) {
    packing = compression + (compression.isEmpty() || encoding.isEmpty() ? "" : ", ") + encoding;
  }

  /** Says which columns or parts of the file were used. */
  public void setLayout(String layout) {
    this.layout = layout;
  }

  public String format() {
    return format;
  }

  /** Where the input is and how it was read, in one line. */
  public String description() {
    return Stream.of(format, packing, layout, spec.reverse() ? "reversed" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", ", Wording.escape(spec.location().shown()) + ": ", ""));
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> warnings() {
    return warnings;
  }

  /** A line as the cause of an error refers to it, in addition to its own. */
  public String lineName(long line) {
    return "line " + withinPart(line) + (partOf(line) == 0 ? "" : " of " + fileOf(line));
  }

  private String message(long line, String cause, String remedy) {
    return fileOf(line) + (line > 0 ? ":" + withinPart(line) : "") + ": " + cause + "\n  " + remedy;
  }

  private String fileOf(long line) {
    return Wording.escape(partOf(line) == 0 ? fileName() : parts.get(partOf(line) - 1));
  }

  /** Which part of a folder a line is in, counted from 1; or 0. */
  public static int partOf(long line) {
    return (int) (Math.max(line, 0) >>> LINE_BITS);
  }

  private static long withinPart(long line) {
    return line & ((1L << LINE_BITS) - 1);
  }
}

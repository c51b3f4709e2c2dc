package io.joinreach.indexer.input.spec;

import io.joinreach.indexer.dataset.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file being read: what the user said about it, and what there is to tell the user. */
public final class Input {
  private final InputSpec spec;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private String format = "";
  private String layout = "";

  public Input(InputSpec spec) {
    this.spec = spec;
  }

  /** A list of names, which has no name of its own for a flag to refer to. */
  public static Input withoutFlags(Path file) {
    return new Input(InputSpec.ranking("", file));
  }

  public InputSpec spec() {
    return spec;
  }

  public boolean isRanking() {
    return spec.isRanking();
  }

  public boolean takesFlags() {
    return !spec.name().isEmpty();
  }

  public String fileName() {
    return spec.isStandardInput() ? "standard input" : spec.file().toString();
  }

  /** The extension in lower case, beneath that of any compression; empty if there is none. */
  String extension() {
    String name = fileName().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|gzip|zst|zstd)$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  public boolean hasTableExtension() {
    return extension().equals("csv") || extension().equals("tsv");
  }

  public @Nullable String option(InputOption option) {
    return spec.options().get(option);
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
    String argument = spec.name() + "=" + value;
    boolean plain = argument.matches("[\\p{L}\\p{N}_=,.:/@+-]*");
    return option.flag() + " " + (plain ? argument : "'" + Wording.escape(argument) + "'");
  }

  /** The flag that chooses this input's columns, with words in their places. */
  public String columnsFlag() {
    return flag(InputOption.COLUMNS, isRanking() ? "VERTEX,SCORE" : "FROM,TO");
  }

  /** An error at a line, counted from 1, or at line 0 for the file as a whole. */
  public InputException error(long line, String cause, String remedy) {
    return new InputException(message(line, cause, remedy));
  }

  public InputException empty() {
    String wanted = !takesFlags() ? "names" : isRanking() ? "names or scores" : "arcs";
    return error(
        0, "the file is empty: it has no " + wanted, "check the step that was to write it");
  }

  public InputException pastLimit(long line, String what, long limit, String unit) {
    return error(
        line,
        "%s passes the limit of %s %s".formatted(what, Wording.number(limit), unit),
        "check that the file is whole, and of the format that it was taken for");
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

  /** Refuses a name that no index can hold. */
  public void checkName(long line, int bytes) throws InputException {
    if (bytes > InputLimits.NAME_BYTES) {
      throw pastLimit(line, "a name", InputLimits.NAME_BYTES, "bytes");
    }
  }

  /** A name as {@link Names} keeps it. */
  public byte[] encodeName(long line, String name) throws InputException {
    // Normalising takes time quadratic in a run of accents, and shrinks a name at most fourfold.
    checkName(line, name.length() / 4);
    byte[] bytes = Names.encode(name);
    checkName(line, bytes.length);
    return bytes;
  }

  /** A guess that may be wrong, and what to do if it is. */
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

  /** Says which columns or parts of the file were used. */
  public void setLayout(String layout) {
    this.layout = layout;
  }

  public String format() {
    return format;
  }

  public String layout() {
    return layout;
  }

  public List<String> notes() {
    return notes;
  }

  public List<String> warnings() {
    return warnings;
  }

  private String message(long line, String cause, String remedy) {
    return Wording.escape(fileName())
        + (line > 0 ? ":" + line : "")
        + ": "
        + cause
        + "\n  "
        + remedy;
  }
}

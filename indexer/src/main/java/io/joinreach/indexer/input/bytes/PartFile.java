package io.joinreach.indexer.input.bytes;

import io.joinreach.indexer.input.spec.Escapes;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One file of a table that is kept as a folder, as Spark and Hive write it.
 *
 * @param partition the columns that folders named {@code column=value} give all its rows
 */
public record PartFile(Path file, Map<String, String> partition) {
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  /** What stays alike in the names of parts once their numbers and ids are taken out. */
  private static final Pattern SERIAL =
      Pattern.compile("[\\da-f]*\\d[\\da-f]*|\\b[a-f]{4}\\b|(?<=^x)[a-z]{2}$");

  /**
   * The parts of a folder in the order of their paths, without markers, checksums or empty files.
   */
  public static List<PartFile> list(Path folder, Input input) throws IOException {
    refuseUnfinished(folder, input);
    List<PartFile> parts = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(path -> !Files.isDirectory(path)).sorted().toList()) {
        Path within = folder.relativize(file);
        if (!isHidden(within) && Files.size(file) > 0) {
          parts.add(new PartFile(file, partitionOf(within)));
        }
      }
    }
    if (parts.isEmpty()) {
      throw input.error(
          0, "this is a folder with no data in it", "check the step that was to write it");
    }
    for (PartFile part : parts) {
      if (!part.partition.keySet().equals(parts.getFirst().partition.keySet())) {
        throw part.unlike(parts.getFirst(), "partition folders", input);
      }
    }
    return parts;
  }

  /** Whether the files are named as the parts of one table are. */
  public static boolean areNamedAlike(List<PartFile> parts) {
    return parts.stream().map(PartFile::stem).distinct().count() == 1;
  }

  public InputException unlike(PartFile other, String what, Input input) {
    return input.error(
        0,
        "this is a folder, but %s and %s differ in their %s"
            .formatted(
                Wording.escape(other.file.toString()), Wording.escape(file.toString()), what),
        "keep only the parts of one table in it, or name one file");
  }

  private String stem() {
    String name = String.valueOf(file.getFileName());
    return name.startsWith("part") ? "part" : SERIAL.matcher(name).replaceAll("");
  }

  private static void refuseUnfinished(Path folder, Input input) throws InputException {
    if (Files.exists(folder.resolve("_temporary"))) {
      throw input.error(
          0,
          "the folder has _temporary, so the job that writes it has not finished",
          "wait for it, or run it again");
    }
    boolean iceberg =
        Files.isDirectory(folder.resolve("metadata")) && Files.isDirectory(folder.resolve("data"));
    if (iceberg
        || Stream.of("_delta_log", ".hoodie").map(folder::resolve).anyMatch(Files::exists)) {
      throw input.error(
          0,
          "the folder is a Delta, Iceberg or Hudi table, whose files hold deleted rows too",
          "write its current rows to a new folder as plain Parquet");
    }
  }

  private static boolean isHidden(Path within) {
    for (Path step : within) {
      String name = step.toString();
      if (name.startsWith(".")
          || (name.startsWith("_") && !name.contains("="))
          || name.endsWith("$folder$")) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, String> partitionOf(Path within) {
    Map<String, String> partition = new LinkedHashMap<>();
    for (int step = 0; step < within.getNameCount() - 1; step++) {
      String[] sides = within.getName(step).toString().split("=", 2);
      if (sides.length == 2) {
        partition.put(
            Escapes.percent(sides[0]), sides[1].equals(NO_VALUE) ? "" : Escapes.percent(sides[1]));
      }
    }
    return partition;
  }
}

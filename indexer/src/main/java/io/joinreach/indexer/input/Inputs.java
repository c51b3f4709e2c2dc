package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.joinreach.core.score.ScoreTable;
import io.joinreach.core.score.ScoreUnit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads the files of one build. */
public final class Inputs {
  private Inputs() {}

  /**
   * What was read, and what to tell the user about it.
   *
   * @param readings how each file was read, in the order given
   * @param warnings doubts that did not stop the reading; a later line of one is indented
   */
  public record Result(Dataset dataset, List<Reading> readings, List<String> warnings) {}

  /**
   * How one file was read, for the build summary.
   *
   * @param lines file, format, encoding and columns; a sample arc in words; then any notes
   */
  public record Reading(String name, List<String> lines) {}

  /**
   * Reads the inputs in order, so the same files always give the same vertex ids.
   *
   * @param vertices a list of the only names that answers may hold, or null
   */
  public static Result read(
      List<InputSpec> specs, @Nullable Path vertices, Consumer<String> progress)
      throws InputException {
    Names names = new Names();
    List<Relation> relations = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    for (InputSpec spec : specs) {
      progress.accept("reading " + spec.file());
      relations.add(read(spec, names));
      readings.add(new Reading(spec.name(), List.of(spec.file() + ": table, UTF-8")));
    }
    BitSet listed = null;
    if (vertices != null) {
      listed = new BitSet();
      try (BufferedReader in = open(vertices)) {
        in.lines().filter(line -> !line.isEmpty()).mapToInt(names::intern).forEach(listed::set);
      } catch (IOException e) {
        throw new InputException(vertices + ": cannot be read: " + e);
      }
    }
    return new Result(new Dataset(names, relations, listed), readings, List.of());
  }

  private static Relation read(InputSpec spec, Names names) throws InputException {
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    List<BigDecimal> scores = new ArrayList<>();
    BitSet members = new BitSet();
    char separator = spec.file().toString().contains(".csv") ? ',' : '\t';
    try (CsvReader<CsvRecord> rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowMissingFields(true)
            .ofCsvRecord(open(spec.file()))) {
      for (CsvRecord row : rows) {
        String place = spec.file() + ":";
        if (row.getFieldCount() < 2) {
          throw new InputException(place + row.getStartingLineNumber() + ": the row is short");
        }
        if (row.getStartingLineNumber() == 1 && List.of("to", "score").contains(row.getField(1))) {
          continue;
        }
        int vertex = names.intern(row.getField(0));
        if (spec.isRanking() && members.get(vertex)) {
          throw new InputException(place + row.getStartingLineNumber() + ": a second score");
        }
        members.set(vertex);
        if (spec.isRanking()) {
          from.add(vertex);
          scores.add(new BigDecimal(row.getField(1)).stripTrailingZeros());
        } else if (!row.getField(1).isEmpty()) {
          int head = names.intern(row.getField(1));
          members.set(head);
          from.add(vertex);
          to.add(head);
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | NumberFormatException e) {
      throw new InputException(spec.file() + ": cannot be read: " + e);
    }
    if (members.isEmpty()) {
      throw new InputException(spec.file() + ": the file is empty");
    }
    if (!spec.isRanking()) {
      return spec.reverse()
          ? new ArcList(spec.name(), to.toIntArray(), from.toIntArray(), members)
          : new ArcList(spec.name(), from.toIntArray(), to.toIntArray(), members);
    }
    BigDecimal[] distinct = scores.stream().sorted().distinct().toArray(BigDecimal[]::new);
    int[] levels = new int[members.length()];
    Arrays.fill(levels, -1);
    for (int row = 0; row < from.size(); row++) {
      int level = Arrays.binarySearch(distinct, scores.get(row));
      levels[from.getInt(row)] = spec.reverse() ? distinct.length - 1 - level : level;
    }
    var table = ScoreTable.decimals(ScoreUnit.NUMBER, distinct.length, i -> distinct[i]);
    return new Ranking(spec.name(), levels, spec.reverse() ? table.reversed() : table);
  }

  private static BufferedReader open(Path file) throws IOException {
    InputStream in = file.toString().equals("-") ? System.in : Files.newInputStream(file);
    InputStream plain = file.toString().endsWith(".gz") ? new GZIPInputStream(in, 1 << 16) : in;
    return new BufferedReader(new InputStreamReader(plain, UTF_8));
  }
}

package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.report.Directions;
import io.joinreach.indexer.input.report.Overlap;
import io.joinreach.indexer.input.report.Remarks;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    List<Input> inputs = new ArrayList<>(specs.stream().map(Input::new).toList());
    if (vertices != null) {
      inputs.add(Input.withoutFlags(vertices));
    }
    checkPresent(inputs);
    Names names = new Names();
    List<Relation> relations = new ArrayList<>();
    List<Reading> readings = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    BitSet listed = null;
    for (Input input : inputs) {
      progress.accept("reading " + input.fileName());
      try (ByteSource source = ByteSource.open(input)) {
        List<String> lines = new ArrayList<>();
        if (input.takesFlags()) {
          Relation relation = oriented(RelationReader.read(source, names, input), input);
          lines.add(Remarks.sample(relation, names));
          Remarks.check(relation, names, input);
          for (Relation earlier : relations) {
            Overlap.check(earlier, relation, names, input);
            Directions.check(earlier, relation, input);
          }
          relations.add(relation);
        } else {
          listed = VertexList.read(Text.of(source.text()), names, input);
        }
        lines.addFirst(describe(source, input));
        lines.addAll(input.notes());
        readings.add(new Reading(input.takesFlags() ? input.spec().name() : "--vertices", lines));
        warnings.addAll(input.warnings());
      } catch (IOException | UncheckedIOException e) {
        throw ByteSource.explain(input, e);
      }
    }
    names.compact();

    return new Result(new Dataset(names, relations, listed), readings, warnings);
  }

  /** Finds a mistyped path before any time is spent on the files ahead of it. */
  private static void checkPresent(List<Input> inputs) throws InputException {
    boolean standardInputTaken = false;
    for (Input input : inputs) {
      if (!input.spec().isStandardInput()) {
        if (Files.notExists(input.spec().file())) {
          throw ByteSource.explain(input, new NoSuchFileException(input.fileName()));
        }
      } else if (standardInputTaken) {
        throw input.error(
            0,
            "it can be read only once, and - is given twice",
            "give the other input as a file or as <(command)");
      } else {
        standardInputTaken = true;
      }
    }
  }

  /** A ranking is reversed as it is read, since its levels are numbered then. */
  private static Relation oriented(Relation relation, Input input) {
    return relation instanceof ArcList graph && input.spec().reverse()
        ? new ArcList(graph.name(), graph.to(), graph.from(), graph.members())
        : relation;
  }

  private static String describe(ByteSource source, Input input) {
    String reversed = input.spec().reverse() ? "reversed" : "";
    return Wording.escape(input.fileName())
        + ": "
        + Stream.of(
                input.format(), source.compression(), source.encoding(), input.layout(), reversed)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", "));
  }
}

package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.input.bytes.ByteSource;
import io.joinreach.indexer.input.record.sql.Snapshots;
import io.joinreach.indexer.input.report.DirectionCheck;
import io.joinreach.indexer.input.report.Overlap;
import io.joinreach.indexer.input.report.Remarks;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputRole;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Location;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the inputs of one build. */
public final class Inputs {
  /**
   * What was read, and what to tell the user about it.
   *
   * @param readings how each input was read, graphs and rankings in the order given, and then the
   *     others
   * @param warnings doubts that did not stop the reading; a later line of one is indented
   */
  public record Result(Dataset dataset, List<Reading> readings, List<String> warnings) {}

  /**
   * How one input was read, for the build summary.
   *
   * @param lines place, format, encoding and columns; a sample arc in words; then any notes
   */
  public record Reading(String name, List<String> lines) {}

  private final Names names = new Names();
  private final Map<Input, Relation> relations = new LinkedHashMap<>();
  private final List<Reading> readings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Property> properties = new ArrayList<>();
  private final CarriedLabels carried;
  private @Nullable BitSet listed;

  private Inputs(CarriedLabels carried) {
    this.carried = carried;
  }

  /** Reads with the environment of this process, and keeps labels. */
  public static Result read(
      List<InputSpec> specs, @Nullable Path vertices, Consumer<String> progress)
      throws InputException {
    return read(specs, vertices, true, System.getenv(), progress);
  }

  /**
   * Reads the graphs and rankings in order, so the same records always give the same vertex ids,
   * and then the properties.
   *
   * @param vertices a list of the only names that answers may hold, or null
   * @param keepsLabels whether the labels and aliases in the files of graphs become properties
   * @param environment where the password of a database may be
   */
  public static Result read(
      List<InputSpec> specs,
      @Nullable Path vertices,
      boolean keepsLabels,
      Map<String, String> environment,
      Consumer<String> progress)
      throws InputException {
    Set<String> relationNames =
        specs.stream()
            .filter(spec -> spec.role() != InputRole.PROPERTY)
            .map(InputSpec::name)
            .collect(Collectors.toSet());
    Inputs all = new Inputs(new CarriedLabels(relationNames, keepsLabels));
    List<Input> inputs = new ArrayList<>();
    specs.forEach(spec -> inputs.add(new Input(spec, all.names)));
    inputs.sort(Comparator.comparing(Input::isProperty));
    if (vertices != null) {
      inputs.add(Input.withoutFlags(vertices));
    }
    checkPresent(inputs);
    try (Snapshots databases = new Snapshots(specs, environment)) {
      for (Input input : inputs) {
        progress.accept("reading " + Wording.escape(input.fileName()));
        try {
          all.add(input, databases);
        } catch (IOException | UncheckedIOException e) {
          throw input.explain(e);
        }
      }
    }
    all.names.compact();
    Dataset dataset =
        new Dataset(
            all.names,
            List.copyOf(all.relations.values()),
            all.listed,
            all.carried.addTo(all.properties));
    return new Result(dataset, all.readings, all.warnings);
  }

  private void add(Input input, Snapshots databases) throws IOException {
    List<String> lines = new ArrayList<>();
    if (input.isProperty()) {
      Property property = new PropertyReader(databases, input).read();
      lines.add(Remarks.sample(property, names));
      Remarks.check(property, input);
      properties.add(property);
    } else if (input.takesFlags()) {
      Relation relation = oriented(new RelationReader(databases, input).read(), input);
      carried.take(input);
      lines.add(Remarks.sample(relation, names));
      Remarks.check(relation, input);
      for (Map.Entry<Input, Relation> earlier : relations.entrySet()) {
        Overlap.check(earlier.getValue(), earlier.getKey(), relation, input, names);
        DirectionCheck.check(earlier.getValue(), relation, input);
      }
      relations.put(input, relation);
    } else {
      try (ByteSource source = ByteSource.open((Location.Local) input.spec().location(), input)) {
        listed = VertexList.read(source.text(), names, input);
      }
    }
    lines.addFirst(input.description());
    lines.addAll(input.notes());
    readings.add(new Reading(input.takesFlags() ? input.spec().name() : "--vertices", lines));
    warnings.addAll(input.warnings());
  }

  /** Finds a mistyped path before any time is spent on the inputs ahead of it. */
  private static void checkPresent(List<Input> inputs) throws InputException {
    boolean standardInputTaken = false;
    for (Input input : inputs) {
      if (!(input.spec().location() instanceof Location.Local local)) {
        continue;
      }
      if (!local.isStandardInput() && Files.notExists(local.path())) {
        throw input.explain(new NoSuchFileException(input.fileName()));
      }
      if (local.isStandardInput() && standardInputTaken) {
        throw input.error(
            0,
            "it can be read only once, and - is given twice",
            "give the other input as a file or as <(command)");
      }
      standardInputTaken |= local.isStandardInput();
    }
  }

  /** A ranking is reversed as it is read, since its levels are numbered then. */
  private static Relation oriented(Relation relation, Input input) {
    return relation instanceof ArcList graph && input.spec().reverse()
        ? new ArcList(graph.name(), graph.to(), graph.from(), graph.members())
        : relation;
  }
}

package io.joinreach.cli;

import io.joinreach.indexer.input.spec.DatabaseUrl;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.InputRole;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags of {@code index} that name the inputs and say how to read them. */
final class InputOptions {
  @Option(
      names = "--graph",
      paramLabel = "NAME=FILE",
      description =
          "A graph: a table of arcs, or another known format. FILE may be -, a pipe, a folder of parts or a JDBC URL.")
  List<Named> graphs = new ArrayList<>();

  @Option(
      names = "--ranking",
      paramLabel = "NAME=FILE",
      description =
          "A ranking: names with numbers, dates, sizes or versions, or a plain list from first to last.")
  List<Named> rankings = new ArrayList<>();

  @Option(
      names = "--property",
      paramLabel = "NAME=FILE",
      description =
          "A property: a table of names and text values, any number for each vertex. Those of label and alias can stand for their vertex.")
  List<Named> properties = new ArrayList<>();

  @Option(
      names = "--no-labels",
      description =
          "Leave out the labels and aliases that a graph's own file has. With them, release 1.0.0 cannot read the index.")
  boolean noLabels;

  @Option(
      names = "--reverse",
      paramLabel = "NAME",
      description = "Turn a graph's arcs round, or put a ranking's highest score first.")
  List<String> reversed = new ArrayList<>();

  /** The inputs by name, in command-line order. */
  Map<String, InputSpec> specs(CommandSpec command) {
    Map<String, InputSpec> specs = namedInputs(command);
    for (String name : reversed.stream().map(Named::normal).distinct().toList()) {
      requireInput("--reverse", name, specs.keySet());
      specs.computeIfPresent(name, (_, spec) -> spec.reversed());
    }
    for (InputOption option : InputOption.values()) {
      List<Named> settings = command.findOption(option.flag()).getValue();
      for (Named setting : settings == null ? List.<Named>of() : settings) {
        requireInput(option.flag(), setting.name(), specs.keySet());
        specs.computeIfPresent(setting.name(), (_, spec) -> with(spec, option, setting.value()));
      }
    }
    return specs;
  }

  private static InputSpec with(InputSpec spec, InputOption option, String value) {
    if (!option.isRepeatable() && !spec.values(option).isEmpty()) {
      throw new UsageException(option.flag() + " is given twice for " + spec.name());
    }
    boolean isPath = option == InputOption.PASSWORD_FILE || option == InputOption.DRIVER;
    try {
      return spec.with(option, isPath ? file(value).toString() : value);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e.getMessage());
    }
  }

  /** The values of one flag by the name of their input, which each must have to itself. */
  static Map<String, String> byInput(String flag, List<Named> settings, Set<String> inputs) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Named setting : settings) {
      requireInput(flag, setting.name(), inputs);
      if (values.put(setting.name(), setting.value()) != null) {
        throw new UsageException(flag + " is given twice for " + setting.name());
      }
    }
    return values;
  }

  private Map<String, InputSpec> namedInputs(CommandSpec command) {
    Map<String, InputSpec> specs = new LinkedHashMap<>();
    Map<InputRole, Iterator<Named>> unread =
        Map.of(
            InputRole.GRAPH,
            graphs.iterator(),
            InputRole.RANKING,
            rankings.iterator(),
            InputRole.PROPERTY,
            properties.iterator());
    for (OptionSpec matched : command.commandLine().getParseResult().matchedOptions()) {
      unread.forEach((role, inputs) -> {
        if (matched.longestName().equals(role.flag())) {
          add(role, inputs.next(), specs);
        }
      });
    }
    if (graphs.isEmpty() && rankings.isEmpty()) {
      throw new UsageException("give at least one --graph or --ranking");
    }
    return specs;
  }

  private static void add(InputRole role, Named input, Map<String, InputSpec> specs) {
    Location place =
        DatabaseUrl.recognises(input.value())
            ? new DatabaseUrl(input.value())
            : new Location.Local(file(input.value()));
    if (specs.put(input.name(), InputSpec.of(role, input.name(), place)) != null) {
      throw new UsageException(
          "two inputs are called " + input.name() + "; give each its own name");
    }
  }

  /** A shell does not always expand the tilde after {@code NAME=}. */
  private static Path file(String value) {
    return value.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), value.substring(2))
        : Path.of(value);
  }

  private static void requireInput(String flag, String name, Set<String> inputs) {
    if (!inputs.contains(name)) {
      throw new UsageException(
          "%s: no input is called %s; the inputs are %s"
              .formatted(flag, name, String.join(", ", inputs)));
    }
  }

  /** Adds a flag for each {@link InputOption}. */
  static final class ReadingFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (InputOption option : InputOption.values()) {
        command.addOption(flag(option).type(List.class).auxiliaryTypes(Named.class).build());
      }
      return command;
    }

    private static OptionSpec.Builder flag(InputOption option) {
      return switch (option) {
        case FORMAT -> flag(option, "FORMAT", "Default: recognised by content");
        case COLUMNS ->
            flag(
                option,
                "FROM,TO",
                "A table's columns, by name or number from 1. More than two are levels. For a ranking: VERTEX,SCORE, or VERTEX alone to rank by row. For a property: VERTEX,VALUE");
        case HEADER -> flag(option, "CHOICE", "Whether a table's first row names its columns");
        case DELIMITER -> flag(option, "CHOICE", "What separates a table's columns");
        case QUOTES -> flag(option, "CHOICE", "Whether quotation marks enclose a table's fields");
        case COMMENTS -> flag(option, "CHOICE", "Whether a line that starts with # is a comment");
        case ENCODING -> flag(option, "CHARSET", "The file's encoding, such as windows-1251");
        case DATE_ORDER -> flag(option, "CHOICE", "What 03/04/2024 means");
        case DECIMAL_MARK -> flag(option, "CHOICE", "What 1,234 means");
        case RELATIONS ->
            flag(
                option,
                "A,B",
                "The types of relation that are arcs, in an ontology, an SBOM or a Neo4j file; or all");
        case NAMES -> flag(option, "CHOICE", "What names a node that has a label");
        case TABLE -> flag(option, "TABLE", "A database's table or view, as TABLE or SCHEMA.TABLE");
        case SQL -> flag(option, "QUERY", "A query to read in place of a table");
        case PASSWORD_FILE ->
            flag(
                option,
                "FILE",
                "Holds a database's password. Default: the variable JOINREACH_DB_PASSWORD");
        case DRIVER ->
            flag(
                option, "JAR", "A JDBC driver other than those for PostgreSQL, MariaDB and SQLite");
        case SHEET -> flag(option, "SHEET", "A workbook's sheet, by name or number from 1");
        case RECORDS ->
            flag(option, "POINTER", "Where the records are in JSON, such as /result/rows");
        case FILTER ->
            flag(
                option,
                "COLUMN=VALUE",
                "Read only the records that have this value, or with != only the others. Repeatable");
        case SHAPE -> flag(option, "CHOICE", "How records give a graph");
        case SEPARATOR ->
            flag(
                option,
                "TEXT",
                "What divides a path, or a list in a cell; none if no cell is a list");
        case NULL ->
            flag(
                option,
                "WORD",
                "A word that stands for no value, or empty if none does. Repeatable");
        case IDS -> flag(option, "CHOICE", "Whether 7, 7.0 and 007 are different ids");
        case SCORES -> flag(option, "CHOICE", "What the scores are");
        case FIRST_YEAR -> flag(option, "YEAR", "The earliest year that two digits stand for");
      };
    }

    private static OptionSpec.Builder flag(InputOption option, String label, String help) {
      String choices =
          option.choices().isEmpty() ? "" : " One of " + String.join(", ", option.choices()) + ".";
      return OptionSpec.builder(option.flag())
          .paramLabel("NAME=" + label)
          .description(help + "." + choices);
    }
  }
}

package io.joinreach.indexer.input.spec;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats that input may have, and which flags mean something for each. */
public enum Format {
  /** Rows of any dialect. Unless the user names it, this covers lists and adjacency lines too. */
  TABLE,
  CSV,
  TSV,
  LIST,
  ADJACENCY,
  JSON,
  JSONL,
  PARQUET,
  XLSX,
  /** A database at a URL, or an SQLite file. */
  DATABASE,
  DOT,
  GRAPHML,
  OBO,
  NEWICK;

  /** The formats that are not text tables, for a remedy to list. */
  public static final String OTHERS = "JSON, Parquet, xlsx, SQLite, DOT, GraphML, OBO or Newick";

  static List<String> flagValues() {
    return Arrays.stream(values()).map(Format::flagValue).toList();
  }

  public String flagValue() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The format that the user named, or null. */
  public static @Nullable Format named(Input input) {
    String value = input.option(InputOption.FORMAT);
    return value == null ? null : valueOf(value.toUpperCase(Locale.ROOT));
  }

  public boolean isText() {
    return this != PARQUET && this != XLSX && this != DATABASE;
  }

  /** Whether its records have columns to choose from. */
  public boolean hasColumns() {
    return switch (this) {
      case TABLE, CSV, TSV, LIST, JSON, JSONL, PARQUET, XLSX, DATABASE -> true;
      case ADJACENCY, DOT, GRAPHML, OBO, NEWICK -> false;
    };
  }

  /** Refuses an input that this format cannot hold, or that has a flag which it cannot obey. */
  public void check(Input input) throws InputException {
    boolean holds =
        switch (input.spec().role()) {
          case GRAPH -> this != LIST || input.is(InputOption.SHAPE, "paths");
          case RANKING -> hasColumns();
          case PROPERTY -> hasColumns() && this != LIST;
        };
    if (!holds) {
      throw cannotHold(input);
    }
    for (InputOption option : InputOption.values()) {
      if (!takes(option)) {
        input.refuse("the format " + flagValue(), option);
      }
    }
    String role = "a " + input.spec().role().noun();
    if (!input.isGraph()) {
      input.refuse(role, InputOption.RELATIONS, InputOption.SHAPE, InputOption.NAMES);
    }
    if (input.isRanking()) {
      input.refuse(role, InputOption.SEPARATOR);
    } else {
      input.refuseScoreFlags(role);
    }
    if (input.isProperty() && input.spec().reverse()) {
      throw input.error(0, "--reverse means nothing for " + role, "leave it out");
    }
  }

  public InputException cannotHold(Input input) {
    return input.error(
        0,
        "the format %s cannot hold a %s".formatted(flagValue(), input.spec().role().noun()),
        "give it with %s, or name another format with %s"
            .formatted(
                (this == LIST ? InputRole.RANKING : InputRole.GRAPH).flag(),
                input.flag(InputOption.FORMAT, "FORMAT")));
  }

  /** Whether the option can mean anything for this format. A later stage may narrow that. */
  private boolean takes(InputOption option) {
    boolean delimited = this == TABLE || this == CSV || this == TSV;
    return switch (option) {
      case FORMAT -> true;
      case ENCODING -> isText();
      case TABLE, SQL, PASSWORD_FILE, DRIVER -> this == DATABASE;
      case SHEET -> this == XLSX;
      case RECORDS -> this == JSON || this == JSONL;
      case HEADER -> hasColumns() || this == ADJACENCY;
      case DELIMITER -> delimited || this == ADJACENCY;
      case QUOTES, COMMENTS -> delimited || this == ADJACENCY || this == LIST;
      case RELATIONS -> hasColumns() || this == OBO;
      case NAMES -> this != ADJACENCY;
      case FILTER, COLUMNS, SHAPE, SEPARATOR, NULL, IDS -> hasColumns();
      case SCORES, DECIMAL_MARK, DATE_ORDER, FIRST_YEAR -> hasColumns();
    };
  }
}

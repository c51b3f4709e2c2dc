package io.joinreach.indexer.input.spec;

import io.joinreach.indexer.input.RelationReader;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.notation.DotReader;
import io.joinreach.indexer.input.notation.NewickReader;
import io.joinreach.indexer.input.notation.OboReader;
import io.joinreach.indexer.input.record.json.JsonReader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The formats that input may have. To add one, list it here and in {@link RelationReader}. */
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
  DOT,
  GRAPHML,
  OBO,
  NEWICK;

  /** The formats that are not tables, for a remedy to list. */
  public static final String OTHERS = "JSON, Parquet, DOT, GraphML, OBO or Newick";

  /** Texts that are not read, and whose lines could pass for a table. */
  private static final Map<String, Pattern> FOREIGN =
      Map.of(
          "GML", Pattern.compile("(?:(?:Creator|Version) .*\\s++){0,2}graph\\s*+\\["),
          "Pajek", Pattern.compile("(?i)\\*(?:vertices|network)\\s"),
          "NEXUS", Pattern.compile("(?i)#nexus\\s"),
          "Matrix Market", Pattern.compile("%%MatrixMarket"),
          "Turtle", Pattern.compile("@(?:prefix|base)\\s"),
          "YAML", Pattern.compile("---\\R"),
          "Mermaid", Pattern.compile("(?:graph|flowchart) (?:TD|TB|BT|LR|RL);?\\R"),
          "a Markdown code block", Pattern.compile("```"),
          "a Git LFS pointer", Pattern.compile("version https://git-lfs"));

  private static final Pattern XML =
      Pattern.compile("(?i)<(?:\\?xml|!--|!doctype|graphml|html|gexf)");

  private static final Pattern ARRAY_OF_RECORDS = Pattern.compile("\\[\\s*+[{\\[]");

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

  /** Goes by the content, and where that shows nothing by the extension. */
  public static Format of(Text text, Input input) throws InputException {
    String start = text.head().stripLeading();
    Format byExtension = ofExtension(input.extension());
    if (JsonReader.recognises(start) && byExtension != NEWICK) {
      return byExtension == JSONL && !ARRAY_OF_RECORDS.matcher(start).lookingAt() ? JSONL : JSON;
    } else if (XML.matcher(start).lookingAt()) {
      return GRAPHML;
    } else if (DotReader.recognises(start, input)) {
      return DOT;
    } else if (OboReader.recognises(start)) {
      return OBO;
    } else if (!input.isRanking() && NewickReader.recognises(text)) {
      return NEWICK;
    }
    for (Map.Entry<String, Pattern> foreign : FOREIGN.entrySet()) {
      if (foreign.getValue().matcher(start).lookingAt()) {
        throw notRead(foreign.getKey(), input);
      }
    }
    // YAML need not start with a mark, and its lines can pass for adjacency lines.
    if (input.extension().matches("ya?ml")) {
      throw notRead("YAML", input);
    }
    return byExtension;
  }

  private static InputException notRead(String format, Input input) {
    return input.error(
        1,
        "the file looks like %s, which is not read".formatted(format),
        "give a plain table, or %s; if it is a table, use %s"
            .formatted(OTHERS, input.flag(InputOption.FORMAT, "table")));
  }

  private static Format ofExtension(String extension) {
    return switch (extension) {
      case "json" -> JSON;
      case "jsonl", "ndjson" -> JSONL;
      case "dot", "gv" -> DOT;
      case "graphml", "xml" -> GRAPHML;
      case "obo" -> OBO;
      case "nwk", "newick", "tre", "nhx" -> NEWICK;
      case "adjlist" -> ADJACENCY;
      default -> TABLE;
    };
  }

  public boolean mayHoldRanking() {
    return switch (this) {
      case TABLE, CSV, TSV, LIST, JSON, JSONL, PARQUET -> true;
      case ADJACENCY, DOT, GRAPHML, OBO, NEWICK -> false;
    };
  }

  /** Whether the option can mean anything for this format. A reader may narrow that further. */
  public boolean takes(InputOption option) {
    boolean delimited = this == TABLE || this == CSV || this == TSV;
    return switch (option) {
      case FORMAT -> true;
      case ENCODING -> this != PARQUET;
      case COLUMNS, DATE_ORDER, DECIMAL_MARK -> mayHoldRanking();
      case HEADER -> mayHoldRanking() || this == ADJACENCY;
      case DELIMITER -> delimited || this == ADJACENCY;
      case QUOTES, COMMENTS -> delimited || this == ADJACENCY || this == LIST;
      case RELATIONS -> delimited || this == OBO;
      case NAMES -> this == JSON || (!mayHoldRanking() && this != ADJACENCY);
    };
  }
}

package io.joinreach.indexer.input;

import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import java.util.List;
import java.util.regex.Pattern;

/** Texts that are not read, and whose lines could pass for a table. */
final class ForeignText {
  /** The pattern is looked for anywhere in the head of a text, without the blanks at its start. */
  private record Kind(String name, Pattern pattern, String remedy) {
    Kind(String name, String pattern, String remedy) {
      this(name, Pattern.compile(pattern), remedy);
    }
  }

  private static final String CONVERT = "give a plain table, or " + Format.OTHERS;

  private static final List<Kind> KINDS =
      List.of(
          new Kind("GML", "\\A(?:(?:Creator|Version) .*\\s++){0,2}graph\\s*+\\[", CONVERT),
          new Kind("Pajek", "(?i)\\A\\*(?:vertices|network)\\s", CONVERT),
          new Kind("NEXUS", "(?i)\\A#nexus\\s", CONVERT),
          new Kind("Matrix Market", "\\A%%MatrixMarket", CONVERT),
          new Kind("DIMACS", "\\A(?:c\\b.*+\\R){0,99}+p \\w++ \\d++ \\d++\\h*+\\R[aecn] ", CONVERT),
          new Kind("Turtle", "\\A@(?:prefix|base)\\s", CONVERT),
          new Kind("N-Triples", "\\A<\\w++:[^ >]++> <\\w++:[^ >]++> .*\\.\\h*+(?:\\R|$)", CONVERT),
          new Kind(
              "YAML", "\\A---\\R|\\A(?:- )?[\\w.-]++:.*+\\R(?: *+- | ++[\\w.-]++:\\s)", CONVERT),
          new Kind("TOML or INI", "\\A\\[{1,2}[\\w. -]++]{1,2}\\s++[\\w.\"-]++ ?=", CONVERT),
          new Kind(
              "Mermaid", "\\A(?:(?:graph|flowchart) (?:TD|TB|BT|LR|RL)|mindmap);?\\R", CONVERT),
          new Kind("PlantUML", "\\A@start\\w++", CONVERT),
          new Kind("a Markdown code block", "\\A```", CONVERT),
          new Kind(
              "a Git LFS pointer",
              "\\Aversion https://git-lfs",
              "fetch the file with git lfs pull"),
          new Kind(
              "an SQL script",
              "(?i)\\A(?:\\s*+(?:--.*+|/\\*.*+|\\\\\\w.*+)){0,99}+\\s*+"
                  + "(?:(?:create|drop|alter) (?:or replace )?(?:table|database|schema) \\S++\\s*+[\\w(;]"
                  + "|create table [^\\s(]++\\(|insert (?:or \\w++ )?into \\S++\\s*+(?:\\(|values|select)"
                  + "|copy \\S++ .*from stdin|(?:pragma|set|use|begin|start transaction)\\b[^\\n;]*+;\\h*+(?:\\R|$))",
              "load it into a database, and give that: after sqlite3 data.db < SCRIPT, the file data.db"),
          new Kind(
              "records printed one field to a line",
              "(?m)^(?:\\+?-\\[ RECORD 1 ]|\\*{9,}+ 1\\. row \\*)",
              "print them as a table: without \\x in psql, and without \\G in mysql"),
          new Kind(
              "the drawing of a tree",
              "(?m)^(?:\\[INFO] )?[\\h│|]*+(?:[├└][─┬]{1,3}+|[|`+\\\\]-{1,3}+|\\+-\\+)\\h?[\\p{L}\\p{N}@._/\\[]",
              "give its paths, as find and tree -fi --noreport print them, or the tool's DOT or JSON"));

  private static final Kind YAML = new Kind("YAML", "", CONVERT);

  /** Enough for any of the patterns, and little enough to search at once. */
  private static final int SEARCHED_CHARACTERS = 1 << 13;

  private ForeignText() {}

  static void refuse(DecodedText text, Input input) throws InputException {
    String head = text.head().stripLeading();
    String start = head.substring(0, Math.min(head.length(), SEARCHED_CHARACTERS));
    for (Kind kind : KINDS) {
      if (kind.pattern.matcher(start).find()) {
        throw notRead(kind, input);
      }
    }
    // YAML need not start with a mark, and its lines can pass for adjacency lines.
    if (input.extension().matches("ya?ml")) {
      throw notRead(YAML, input);
    }
  }

  private static InputException notRead(Kind kind, Input input) {
    return input.error(
        1,
        "the file looks like %s, which is not read".formatted(kind.name),
        "%s; if it is a table, use %s"
            .formatted(kind.remedy, input.flag(InputOption.FORMAT, "table")));
  }
}

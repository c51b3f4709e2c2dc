package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.shape.TypedGraph;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads an ontology in OBO format. Arcs run from a term to those it is related to, by {@code is_a}
 * unless the user chooses other relations. Obsolete terms and their arcs are left out, and so are
 * relations that hold only on a condition.
 */
final class OboReader {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?m)\\A\\s*format-version:|^\\[Term]\\h*$");

  /**
   * Qualifiers under which a relation holds only in some cases, or says what a term does not have.
   */
  private static final Pattern CONDITION =
      Pattern.compile(
          "[{,]\\s*+(?:gci_(?:relation|filler|predicate)\\s*+=|all_only\\s*+=\\s*+\"?true|(?:maxC|c)ardinality\\s*+=\\s*+\"?0\\b)");

  private static final String IS_A = "is_a";

  private final Input input;
  private final TypedGraph graph;

  private String stanza = "";
  private long stanzaLine;
  private String id = "";
  private String name = "";
  private boolean isObsolete;
  private final List<String> altIds = new ArrayList<>();
  private final List<String> relationsAndHeads = new ArrayList<>();

  private OboReader(Input input) {
    this.input = input;
    this.graph = new TypedGraph(input);
  }

  static final class Obo implements Notation {
    @Override
    public Format format() {
      return Format.OBO;
    }

    @Override
    public boolean recognises(DecodedText text, Input input) {
      String head = text.head();
      return (head.contains("[Term]") || head.contains("format-version:"))
          && SIGNATURE.matcher(head).find();
    }

    @Override
    public ArcList read(DecodedText text, Names names, Input input) throws IOException {
      input.setFormat("OBO");
      OboReader reader = new OboReader(input);
      Lines lines = new Lines(text.bytes(), input);
      while (lines.next()) {
        reader.line(lines.number(), Spaces.strip(lines.text()));
      }
      reader.endStanza();
      return reader.graph.finish(names, List.of(IS_A));
    }
  }

  private void line(long number, String line) throws InputException {
    if (line.startsWith("[")) {
      endStanza();
      stanza = value(line);
      stanzaLine = number;
    } else if (!line.isEmpty() && !line.startsWith("!") && !stanza.isEmpty()) {
      int colon = line.indexOf(':');
      if (colon < 0) {
        throw input.error(
            number, "the line has no tag: " + Wording.quote(line), "write it as tag: value");
      }
      tag(number, line.substring(0, colon).strip(), line.substring(colon + 1));
    }
  }

  private void tag(long line, String tag, String rest) throws InputException {
    switch (tag) {
      case "id" -> {
        if (!id.isEmpty()) {
          throw input.error(line, "the stanza has a second id", "start each term with [Term]");
        }
        id = value(rest);
      }
      case "name" -> name = value(rest);
      case "alt_id" -> altIds.add(value(rest));
      case "is_obsolete" -> isObsolete = value(rest).equalsIgnoreCase("true");
      case IS_A -> relate(line, IS_A, value(rest), rest);
      case "relationship" -> {
        String[] words = value(rest).split("\\s+", 2);
        relate(line, words[0], words.length > 1 ? words[1] : "", rest);
      }
      default -> {}
    }
  }

  private void relate(long line, String relation, String head, String whole) throws InputException {
    if (!stanza.equals("[Term]")) {
      return;
    }
    if (head.isEmpty()) {
      throw input.error(line, "the relation names no term", "add the term's id");
    }
    if (CONDITION.matcher(whole).find()) {
      graph.leaveOut("conditional relation");
    } else {
      relationsAndHeads.add(relation);
      relationsAndHeads.add(head);
    }
  }

  private void endStanza() throws InputException {
    if (stanza.equals("[Term]")) {
      if (id.isEmpty()) {
        throw input.error(stanzaLine, "the term has no id", "add an id: line");
      }
      if (isObsolete) {
        graph.drop(stanzaLine, id, "obsolete term");
      } else {
        graph.vertex(stanzaLine, id, name);
        for (String altId : altIds) {
          graph.alias(stanzaLine, id, altId);
        }
      }
      for (int i = 0; !isObsolete && i < relationsAndHeads.size(); i += 2) {
        graph.relate(stanzaLine, id, relationsAndHeads.get(i), relationsAndHeads.get(i + 1));
      }
    } else if (stanza.equals("[Typedef]")) {
      graph.nameType(id, name);
    }
    id = "";
    name = "";
    isObsolete = false;
    altIds.clear();
    relationsAndHeads.clear();
  }

  /** A tag's value without its escapes, its {modifiers} and its ! comment. */
  private static String value(String text) {
    StringBuilder value = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '!' || (c == '{' && at > 0 && Character.isWhitespace(text.charAt(at - 1)))) {
        break;
      }
      if (c == '\\' && at + 1 < text.length()) {
        c =
            switch (text.charAt(++at)) {
              case 'n' -> '\n';
              case 't' -> '\t';
              case 'W' -> ' ';
              default -> text.charAt(at);
            };
      }
      value.append(c);
    }
    return Spaces.strip(value);
  }
}

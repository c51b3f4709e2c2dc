package io.joinreach.indexer.input.notation;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.Lines;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.bytes.Text;
import io.joinreach.indexer.input.shape.NodeGraph;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads an ontology in OBO format. Arcs run from a term to those it is related to, by {@code is_a}
 * unless the user chooses other relations. Obsolete terms and their arcs are left out.
 */
public final class OboReader {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?m)\\A\\s*format-version:|^\\[Term]\\h*$");
  private static final String IS_A = "is_a";

  private final Input input;
  private final NodeGraph graph;
  private final Names relations = new Names();

  /** A relation's definition may come last and give it a name, so all are kept until then. */
  private final IntArrayList triples = new IntArrayList();

  private final Map<String, String> relationNames = new HashMap<>();
  private final BitSet terms = new BitSet();
  private int obsolete;

  private String stanza = "";
  private long stanzaLine;
  private String id = "";
  private String name = "";
  private boolean isObsolete;
  private final IntArrayList relationsAndHeads = new IntArrayList();

  private OboReader(Input input) {
    this.input = input;
    this.graph = new NodeGraph(input);
  }

  public static boolean recognises(String head) {
    return (head.contains("[Term]") || head.contains("format-version:"))
        && SIGNATURE.matcher(head).find();
  }

  public static ArcList read(Text text, Names names, Input input) throws IOException {
    input.setFormat("OBO");
    OboReader reader = new OboReader(input);
    Lines lines = new Lines(text.bytes(), input);
    while (lines.next()) {
      reader.line(lines.number(), Spaces.strip(lines.text()));
    }
    reader.endStanza();
    reader.addChosenArcs();
    return reader.graph.finishByKeys(names);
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
      case "is_obsolete" -> isObsolete = value(rest).equalsIgnoreCase("true");
      case IS_A -> relate(line, IS_A, value(rest));
      case "relationship" -> {
        String[] words = value(rest).split("\\s+", 2);
        relate(line, words[0], words.length > 1 ? words[1] : "");
      }
      default -> {}
    }
  }

  private void relate(long line, String relation, String head) throws InputException {
    if (stanza.equals("[Term]")) {
      relationsAndHeads.add(relations.intern(input.encodeName(line, relation)));
      relationsAndHeads.add(graph.node(line, head));
    }
  }

  private void endStanza() throws InputException {
    if (stanza.equals("[Term]")) {
      if (id.isEmpty()) {
        throw input.error(stanzaLine, "the term has no id", "add an id: line");
      }
      int term = graph.node(stanzaLine, id);
      graph.label(stanzaLine, term, name);
      terms.set(term);
      if (isObsolete) {
        graph.drop(term);
        obsolete++;
      }
      for (int i = 0; !isObsolete && i < relationsAndHeads.size(); i += 2) {
        triples.add(term);
        triples.addElements(triples.size(), relationsAndHeads.elements(), i, 2);
      }
    } else if (stanza.equals("[Typedef]")) {
      relationNames.put(id, name.replace(' ', '_'));
    }
    id = "";
    name = "";
    isObsolete = false;
    relationsAndHeads.clear();
  }

  private void addChosenArcs() throws InputException {
    BitSet chosen = chosenRelations();
    BitSet used = (BitSet) terms.clone();
    for (int i = 0; i < triples.size(); i += 3) {
      if (chosen.get(triples.getInt(i + 1))) {
        graph.arc(0, triples.getInt(i), triples.getInt(i + 2));
        used.set(triples.getInt(i + 2));
      }
    }
    for (int node = used.nextClearBit(0); node < graph.size(); node = used.nextClearBit(node + 1)) {
      graph.drop(node);
    }
    input.setLayout("arcs from a term by " + list(chosen.stream()));
    if (chosen.cardinality() < relations.size() && !input.has(InputOption.RELATIONS)) {
      input.note(
          "not used: %s; choose with %s"
              .formatted(
                  list(
                      IntStream.range(0, relations.size())
                          .filter(relation -> !chosen.get(relation))),
                  input.flag(InputOption.RELATIONS, "is_a,...")));
    }
    if (obsolete > 0) {
      input.note("skipped " + Wording.count(obsolete, "obsolete term"));
    }
  }

  private BitSet chosenRelations() throws InputException {
    BitSet chosen = new BitSet();
    int isA = relations.intern(IS_A);
    chosen.set(isA, !input.has(InputOption.RELATIONS));
    for (String wanted : input.items(InputOption.RELATIONS)) {
      int[] found =
          IntStream.range(0, relations.size())
              .filter(r ->
                  wanted.equals("all")
                      || wanted.equals(relations.name(r))
                      || wanted.equals(shown(r)))
              .toArray();
      if (found.length == 0) {
        throw input.error(
            0,
            "no term has the relation " + Wording.quote(wanted),
            "give %s all, or some of: %s"
                .formatted(
                    InputOption.RELATIONS.flag(), list(IntStream.range(0, relations.size()))));
      }
      Arrays.stream(found).forEach(chosen::set);
    }
    return chosen;
  }

  private String shown(int relation) {
    String defined = relationNames.getOrDefault(relations.name(relation), "");
    return defined.isEmpty() ? relations.name(relation) : defined;
  }

  private String list(IntStream some) {
    return some.limit(20)
        .mapToObj(r -> Wording.shorten(shown(r)))
        .collect(Collectors.joining(", "));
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

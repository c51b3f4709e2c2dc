package io.joinreach.indexer.input.shape;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A graph whose arcs have types, of which the user or a standard chooses some. A type may be given
 * a name after its use, so all arcs are kept until the end.
 */
public final class TypedGraph {
  private static final String ALL = "all";

  private final Input input;
  private final NodeGraph graph;
  private final Names types = new Names();
  private final Map<String, String> typeNames = new HashMap<>();

  /** A tail, a type and a head for each arc. */
  private final IntArrayList triples = new IntArrayList();

  private final Map<String, String> synonyms = new HashMap<>();
  private final BitSet declared = new BitSet();
  private final Map<String, Long> leftOut = new LinkedHashMap<>();

  public TypedGraph(Input input) {
    this.input = input;
    this.graph = new NodeGraph(input);
  }

  /** A vertex that stays even if no chosen arc touches it. */
  public void vertex(long line, String key, String label) throws InputException {
    declared.set(graph.node(line, key));
    label(line, key, label);
  }

  /** The label of what is a vertex only if a chosen arc touches it. */
  public void label(long line, String key, String label) throws InputException {
    graph.label(line, graph.node(line, key), label);
  }

  /** Another id by which a vertex is known. */
  public void alias(long line, String key, String alias) throws InputException {
    graph.alias(line, graph.node(line, key), alias);
  }

  /** Leaves out a vertex, and the arcs that touch it. */
  public void drop(long line, String key, String noun) throws InputException {
    graph.drop(graph.node(line, key));
    leaveOut(noun);
  }

  /** Counts something for the summary. The noun's plural ends in s. */
  public void leaveOut(String noun) {
    leftOut.merge(noun, 1L, Long::sum);
  }

  public void relate(long line, String tail, String type, String head) throws InputException {
    if (triples.size() >= InputLimits.ROWS) {
      throw input.pastLimit(line, "the file", InputLimits.ROWS / 3, "arcs");
    }
    triples.add(graph.node(line, tail));
    triples.add(types.intern(input.encodeName(line, type)));
    triples.add(graph.node(line, head));
  }

  /** Gives a type another name, by which it is shown and may be chosen too. */
  public void nameType(String type, String name) {
    if (!name.isEmpty()) {
      typeNames.put(type, name.replace(' ', '_'));
    }
  }

  /** Lets a type be chosen by another word. */
  public void allowSynonym(String word, String type) {
    synonyms.put(word, type);
  }

  /** Keeps the types that the user chooses, or else the usual ones. */
  public ArcList finish(Names names, List<String> usual) throws InputException {
    BitSet chosen = choose(usual);
    BitSet used = (BitSet) declared.clone();
    int unused = 0;
    for (int i = 0; i < triples.size(); i += 3) {
      if (chosen.get(triples.getInt(i + 1))) {
        graph.arc(0, triples.getInt(i), triples.getInt(i + 2));
        used.set(triples.getInt(i));
        used.set(triples.getInt(i + 2));
      } else {
        unused++;
      }
    }
    for (int node = used.nextClearBit(0); node < graph.size(); node = used.nextClearBit(node + 1)) {
      graph.drop(node);
    }
    input.setLayout("arcs by " + (chosen.isEmpty() ? usual.getFirst() : list(chosen.stream())));
    if (unused > 0) {
      input.note(
          "left out %s by %s; choose with %s"
              .formatted(
                  Wording.count(unused, "arc"),
                  list(IntStream.range(0, types.size()).filter(type -> !chosen.get(type))),
                  input.flag(InputOption.RELATIONS, "TYPE,...")));
    }
    leftOut.forEach((noun, count) -> input.note("left out " + Wording.count(count, noun)));
    if (used.isEmpty() && unused > 0) {
      throw noSuchType(usual.getFirst());
    }
    return graph.finishByKeys(names);
  }

  private BitSet choose(List<String> usual) throws InputException {
    BitSet chosen = new BitSet();
    for (String word :
        input.has(InputOption.RELATIONS) ? input.items(InputOption.RELATIONS) : usual) {
      String wanted = synonyms.getOrDefault(word, word);
      int[] found =
          IntStream.range(0, types.size())
              .filter(type ->
                  wanted.equals(ALL)
                      || wanted.equals(types.name(type))
                      || wanted.equals(shown(type)))
              .toArray();
      if (found.length == 0 && !usual.contains(wanted) && !wanted.equals(ALL)) {
        throw noSuchType(wanted);
      }
      Arrays.stream(found).forEach(chosen::set);
    }
    return chosen;
  }

  private InputException noSuchType(String wanted) {
    return input.error(
        0,
        "nothing has the relation " + Wording.quote(wanted),
        "use %s, or some of: %s"
            .formatted(
                input.flag(InputOption.RELATIONS, ALL), list(IntStream.range(0, types.size()))));
  }

  private String shown(int type) {
    return typeNames.getOrDefault(types.name(type), types.name(type));
  }

  private String list(IntStream some) {
    return Wording.list(some.mapToObj(this::shown).toList());
  }
}

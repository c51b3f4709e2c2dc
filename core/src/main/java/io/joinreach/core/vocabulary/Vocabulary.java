package io.joinreach.core.vocabulary;

import io.joinreach.core.name.NameTable;
import io.joinreach.core.property.StoredProperty;
import io.joinreach.core.query.Index;
import io.joinreach.core.query.InvalidQueryException;
import io.joinreach.core.query.InvalidQueryException.Fault;
import io.joinreach.core.query.Pace;
import io.joinreach.core.query.StoredGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what names stand for in one index. A name that it lacks throws {@link
 * InvalidQueryException}, with the names that may have been meant. As safe to share between threads
 * as its way to find a vertex is.
 */
public final class Vocabulary {
  private static final int MAX_SUGGESTIONS = 5;
  private static final int MAX_LISTED_HOLDERS = 10;

  /**
   * A vertex that a search found.
   *
   * @param text its name, alias or label: whichever matched
   * @param property where the text is from, or nothing for the name
   */
  public record Match(int vertex, String text, String property) {}

  private final Index index;
  private final ToIntFunction<String> finder;

  /** The properties whose values stand for vertices, in the order in which they are tried. */
  private final List<StoredProperty> synonyms = new ArrayList<>();

  /** Finds vertices by binary search, which needs no start-up work. */
  public Vocabulary(Index index) {
    this(index, name -> index.names().find(name));
  }

  /** The {@code finder} does what {@link NameTable#find} does. */
  public Vocabulary(Index index, ToIntFunction<String> finder) {
    this.index = index;
    this.finder = finder;
    for (String name : List.of(StoredProperty.ALIAS, StoredProperty.LABEL)) {
      StoredProperty property = index.property(name);
      if (property != null) {
        synonyms.add(property);
      }
    }
  }

  public Index index() {
    return index;
  }

  /** The vertex with this name or else with this alias, or else with this label. */
  public int vertex(String name, Pace pace) {
    int vertex = finder.applyAsInt(name);
    return vertex >= 0 ? vertex : vertexBySynonym(name, pace);
  }

  /** A graph's or ranking's place in {@link Index#graphs}. */
  public int graph(String name) {
    int graph = index.graphNumber(name);
    if (graph >= 0) {
      return graph;
    }
    if (index.property(name) != null) {
      throw new InvalidQueryException(
          Fault.UNKNOWN_GRAPH,
          Suggestions.quoted(name) + " is a property, which can only be tested with = or shown",
          name,
          graphNames());
    }
    throw Suggestions.unknown(Fault.UNKNOWN_GRAPH, "graph", name, "the index has", graphNames());
  }

  /** The place in {@link Index#graphs} of a ranking whose scores are to be tested. */
  public int ranking(String name) {
    if (index.graphNumber(name) < 0 && index.property(name) == null) {
      List<String> rankings =
          index.graphs().stream().filter(StoredGraph::isRanking).map(StoredGraph::name).toList();
      throw Suggestions.unknown(Fault.UNKNOWN_GRAPH, "ranking", name, "the index has", rankings);
    }
    int graph = graph(name);
    index.graphs().get(graph).requireRanking("has no scores to test; use pred or succ");
    return graph;
  }

  /** The property of this name, or null if it is a ranking's. */
  public @Nullable StoredProperty propertyOrRanking(String name) {
    StoredProperty property = index.property(name);
    int graph = index.graphNumber(name);
    if (property != null || (graph >= 0 && index.graphs().get(graph).isRanking())) {
      return property;
    }
    List<String> known = new ArrayList<>();
    index.properties().forEach(each -> known.add(each.name()));
    index.graphs().stream().filter(StoredGraph::isRanking).forEach(each -> known.add(each.name()));
    if (graph >= 0) {
      throw new InvalidQueryException(
          Fault.UNKNOWN_PROPERTY,
          Suggestions.quoted(name) + " is a graph, and only properties and rankings have values",
          name,
          known);
    }
    throw Suggestions.unknown(
        Fault.UNKNOWN_PROPERTY, "property or ranking", name, "the index has", known);
  }

  /** Each vertex's values of a property, or its score in a ranking. */
  public IntFunction<List<String>> valuesOf(String name) {
    StoredProperty property = propertyOrRanking(name);
    if (property != null) {
      return property::valuesOf;
    }
    StoredGraph ranking = index.graphs().get(graph(name));
    return vertex -> Stream.ofNullable(ranking.score(vertex)).toList();
  }

  /**
   * Up to {@code max} vertices whose name, alias or label starts with a prefix, whatever the case
   * of its ASCII letters. Whole matches come first. It takes a few milliseconds at most.
   */
  public List<Match> startingWith(String prefix, int max) {
    List<Match> matches = search(table -> table.startingWith(prefix, max), max);
    matches.sort(Comparator.comparing(match -> !match.text().equalsIgnoreCase(prefix)));
    Set<Integer> seen = new HashSet<>();
    return matches.stream().filter(match -> seen.add(match.vertex())).limit(max).toList();
  }

  private int vertexBySynonym(String name, Pace pace) {
    for (StoredProperty property : synonyms) {
      int code = property.values().find(name);
      if (code >= 0) {
        int start = property.holdersStart(code);
        if (property.holdersEnd(code) - start > 1) {
          throw ambiguous(name, property, code);
        }
        return property.holders().get(start);
      }
    }
    pace.mayTakeLong();
    throw unknownVertex(name);
  }

  private InvalidQueryException ambiguous(String name, StoredProperty property, int code) {
    int count = property.holdersEnd(code) - property.holdersStart(code);
    List<String> holders = new ArrayList<>();
    for (int i = 0; i < Math.min(count, MAX_LISTED_HOLDERS); i++) {
      holders.add(
          index.names().name(property.holders().get((long) property.holdersStart(code) + i)));
    }
    String message =
        "%s is the %s of %s vertices: %s%s; give the name of the one that you mean"
            .formatted(
                Suggestions.quoted(name),
                property.name(),
                count,
                Suggestions.quoted(holders),
                count > holders.size() ? " and more" : "");
    return new InvalidQueryException(Fault.AMBIGUOUS_VERTEX, message, name, holders);
  }

  private InvalidQueryException unknownVertex(String name) {
    Stream<String> texts =
        search(table -> table.near(name, MAX_SUGGESTIONS), 1).stream().map(Match::text).distinct();
    List<String> near =
        (synonyms.isEmpty() ? texts : texts.sorted(Suggestions.byLikenessTo(name)))
            .limit(MAX_SUGGESTIONS)
            .toList();
    String message = "unknown vertex " + Suggestions.quoted(name) + Suggestions.didYouMean(near);
    return new InvalidQueryException(Fault.UNKNOWN_VERTEX, message, name, near);
  }

  /** Searches the names and then each synonym, whose values give up to {@code holders} matches. */
  private List<Match> search(Function<NameTable, List<String>> texts, int holders) {
    List<Match> matches = new ArrayList<>();
    for (String name : texts.apply(index.names())) {
      matches.add(new Match(index.names().find(name), name, ""));
    }
    for (StoredProperty property : synonyms) {
      int room = holders;
      for (String value : texts.apply(property.values())) {
        int code = property.values().find(value);
        int start = property.holdersStart(code);
        int count = Math.clamp(room, 1, property.holdersEnd(code) - start);
        for (int i = start; i < start + count; i++) {
          matches.add(new Match(property.holders().get(i), value, property.name()));
        }
        room -= count;
      }
    }
    return matches;
  }

  private List<String> graphNames() {
    return index.graphs().stream().map(StoredGraph::name).toList();
  }
}

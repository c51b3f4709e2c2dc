package io.joinreach.embedded;

import static io.joinreach.core.vocabulary.Suggestions.quoted;

import io.joinreach.core.query.Direction;
import io.joinreach.indexer.Indexer;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.dataset.Relation;
import io.joinreach.indexer.plan.IndexOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds an index file from arcs, scores and properties in memory. For one thread at a time.
 *
 * {@snippet :
 * IndexBuilder builder = new IndexBuilder();
 * builder.graph("depends").arc("shop", "http").arc("http", "tls");
 * builder.ranking("size").score("shop", 900).score("http", 120);
 * builder.write(Path.of("packages.jri"));
 * }
 *
 * <p>A name is any Unicode text of 1 to 65,535 bytes in UTF-8, and is compared in NFC. A call with
 * a bad argument throws {@link IllegalArgumentException} and adds nothing. The same calls give the
 * same file.
 */
public final class IndexBuilder {
  private final Roster roster = new Roster();

  /** The builders of graphs, rankings and properties, which share one set of names. */
  private final Map<String, Object> parts = new LinkedHashMap<>();

  private IndexOptions options = IndexOptions.DEFAULTS.withoutNameMap();
  private @Nullable BitSet listed;
  private @Nullable Dataset dataset;

  /** Starts an index that has nothing in it. */
  public IndexBuilder() {}

  /** The graph of this name, which is added if it is new. */
  public GraphBuilder graph(String name) {
    return part(name, GraphBuilder.class, stored -> new GraphBuilder(stored, roster));
  }

  /** The ranking of this name, which is added if it is new. */
  public RankingBuilder ranking(String name) {
    return part(name, RankingBuilder.class, stored -> new RankingBuilder(stored, roster));
  }

  /**
   * The property of this name, which is added if it is new. In a question, a value of {@code alias}
   * or {@code label} may stand for its vertex.
   */
  public PropertyBuilder property(String name) {
    return part(name, PropertyBuilder.class, stored -> new PropertyBuilder(stored, roster));
  }

  /**
   * Lets answers hold only these vertices, and those of other calls to this method. The rest still
   * lie on paths, and questions may name them.
   *
   * @param vertices each already in a graph or ranking
   */
  public IndexBuilder listOnly(Iterable<String> vertices) {
    roster.requireOpen();
    BitSet more = new BitSet();
    for (String vertex : vertices) {
      more.set(roster.existing(vertex));
    }
    if (listed == null) {
      listed = more;
    } else {
      listed.or(more);
    }
    return this;
  }

  /** Builds for {@code pred} and not for {@code succ}, which makes a smaller file. */
  public IndexBuilder onlyPredecessors() {
    return only(Direction.PREDECESSORS);
  }

  /** Builds for {@code succ} and not for {@code pred}, which makes a smaller file. */
  public IndexBuilder onlySuccessors() {
    return only(Direction.SUCCESSORS);
  }

  /**
   * Builds the index beside {@code file} and renames it into place, so a build that fails leaves
   * the old file. Nothing can be added afterwards, but the index may be written again.
   *
   * @return the index's version
   * @throws IllegalStateException if there is no graph and no ranking
   * @throws java.io.InterruptedIOException if the thread is interrupted
   */
  public String write(Path file) throws IOException {
    if (dataset == null) {
      dataset = finish();
    }
    try {
      return Indexer.build(dataset, options, file, _ -> {}).version();
    } catch (IOException e) {
      throw Interruption.orElse(e, file);
    }
  }

  private IndexBuilder only(Direction direction) {
    roster.requireOpen();
    options = options.withOnly(direction);
    return this;
  }

  private <T> T part(String name, Class<T> kind, Function<String, T> create) {
    roster.requireOpen();
    String stored = Roster.checked("the name of a graph, ranking or property", name);
    Object part = parts.computeIfAbsent(stored, create);
    if (!kind.isInstance(part)) {
      String taken =
          switch (part) {
            case GraphBuilder _ -> "graph";
            case RankingBuilder _ -> "ranking";
            default -> "property";
          };
      throw new IllegalArgumentException(
          "%s is already the name of a %s; give each its own name".formatted(quoted(name), taken));
    }
    return kind.cast(part);
  }

  private Dataset finish() {
    if (parts.values().stream().allMatch(PropertyBuilder.class::isInstance)) {
      throw new IllegalStateException("there is nothing to index; add a graph or a ranking");
    }
    List<Relation> relations = new ArrayList<>();
    List<Property> properties = new ArrayList<>();
    Names names = roster.close();
    for (Object part : parts.values()) {
      switch (part) {
        case GraphBuilder graph -> relations.add(graph.finish());
        case RankingBuilder ranking -> relations.add(ranking.finish());
        default -> properties.add(((PropertyBuilder) part).finish());
      }
    }
    return new Dataset(names, relations, listed, properties);
  }
}

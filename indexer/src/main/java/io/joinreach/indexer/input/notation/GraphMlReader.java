package io.joinreach.indexer.input.notation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.bytes.Spaces;
import io.joinreach.indexer.input.shape.NodeGraph;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputOption;
import io.joinreach.indexer.input.spec.Wording;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML with the JDK's streaming XML parser. Arcs run from source to target.
 *
 * <p>No document type is ever read, so no entity is defined and nothing is fetched.
 */
final class GraphMlReader {
  /** What may label a node, from the least telling to the most. */
  private static final List<String> LABEL_KEYS = List.of("title", "label", "name", "yed");

  private static final Pattern XML =
      Pattern.compile("(?i)\\s*+<(?:\\?xml|!--|!doctype|graphml|html|gexf)");

  private static final int YED_LABEL = LABEL_KEYS.indexOf("yed");

  private static final Pattern EXTERNAL_TYPE =
      Pattern.compile("(?s)((?:\\s*+<[?!](?!DOCTYPE).*?>){0,20}+\\s*+)(<!DOCTYPE[^\\[>]*+>)");

  private final XMLStreamReader xml;
  private final Input input;
  private final NodeGraph graph;
  private final Map<String, Integer> merits = new HashMap<>();
  private final BitSet declared = new BitSet();

  /** By node: the merit of its label, plus one. */
  private final Int2IntMap meritByNode = new Int2IntOpenHashMap();

  /** For each open element: the node that it is or is data of, or -1. */
  private final IntArrayList owners = IntArrayList.of(-1);

  /** By depth: whether edges there are undirected unless they say otherwise. */
  private final BitSet undirected = new BitSet();

  private final StringBuilder label = new StringBuilder();
  private int labelMerit = -1;
  private boolean hasEncodedIds;

  private GraphMlReader(XMLStreamReader xml, Input input) {
    this.xml = xml;
    this.input = input;
    this.graph = new NodeGraph(input);
  }

  static final class GraphMl implements Notation {
    @Override
    public Format format() {
      return Format.GRAPHML;
    }

    @Override
    public boolean recognises(DecodedText text, Input input) {
      return XML.matcher(text.head()).lookingAt();
    }

    @Override
    public ArcList read(DecodedText text, Names names, Input input) throws IOException {
      input.setFormat("GraphML");
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      // The JDK's own limits count every &amp; of a document, and refuse large honest ones.
      for (String limit :
          List.of("maxElementDepth", "totalEntitySizeLimit", "maxGeneralEntitySizeLimit")) {
        factory.setProperty("jdk.xml." + limit, 0);
      }
      try {
        Metered metered = new Metered(withoutDocumentType(text), input);
        return new GraphMlReader(factory.createXMLStreamReader(metered), input)
            .read(metered, names);
      } catch (XMLStreamException e) {
        if (e.getNestedException() instanceof IOException failure) {
          throw failure;
        }
        throw input.error(
            e.getLocation() == null ? 0 : e.getLocation().getLineNumber(),
            "malformed XML: "
                + Wording.escape(
                    String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "")),
            "correct the file; entities that it defines are never resolved, so write their text out");
      }
    }
  }

  /**
   * Removes a document type that only refers to a file. Left in, it would have the parser drop
   * unknown entities in silence, on the chance that the file defines them.
   */
  private static InputStream withoutDocumentType(DecodedText text) throws IOException {
    Matcher type = EXTERNAL_TYPE.matcher(text.head());
    if (!type.lookingAt()) {
      return text.bytes();
    }
    text.bytes().skipNBytes(type.group().getBytes(UTF_8).length);
    String sameLines = type.group(1) + type.group(2).replaceAll("[^\r\n]", "");
    return new SequenceInputStream(
        new ByteArrayInputStream(sameLines.getBytes(UTF_8)), text.bytes());
  }

  private ArcList read(Metered metered, Names names) throws XMLStreamException, InputException {
    while (xml.hasNext()) {
      metered.startToken(line());
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> start();
        case XMLStreamConstants.END_ELEMENT -> end();
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
          if (labelMerit >= 0 && label.length() <= InputLimits.NAME_BYTES) {
            label.append(xml.getText());
          }
        }
        case XMLStreamConstants.DTD ->
            throw input.error(
                line(),
                "the DOCTYPE may define entities, and none is ever resolved",
                "remove it, and write out the text of any entity");
        default -> {}
      }
    }
    boolean byLabel =
        input.has(InputOption.NAMES)
            ? input.is(InputOption.NAMES, "label")
            : graph.hasTellingLabels() && graph.hasGeneratedKeys();
    input.setLayout(byLabel ? "nodes named by label" : "nodes named by id");
    if (!input.has(InputOption.NAMES) && graph.hasTellingLabels()) {
      String other = byLabel ? "id" : "label";
      input.note(
          "to name them by %s, use %s".formatted(other, input.flag(InputOption.NAMES, other)));
    }
    return graph.finish(names, byLabel);
  }

  private void start() throws InputException {
    int depth = owners.size();
    if (depth > InputLimits.NESTING) {
      throw input.pastLimit(line(), "the nesting", InputLimits.NESTING, "levels");
    }
    String element = xml.getLocalName();
    if (depth == 1 && !element.equals("graphml")) {
      throw input.error(
          line(),
          "this is XML, but %s is not GraphML".formatted(Wording.quote(element)),
          "export it as GraphML");
    }
    int owner = owners.topInt();
    undirected.set(depth, undirected.get(depth - 1));
    switch (element) {
      case "key" -> key();
      case "graph" -> {
        undirected.set(depth, "undirected".equals(attribute("edgedefault")));
        owner = -1;
      }
      case "node" -> owner = node();
      case "edge" -> {
        edge(undirected.get(depth));
        owner = -1;
      }
      case "data" ->
          startLabel(merits.getOrDefault(Objects.requireNonNullElse(attribute("key"), ""), -1));
      case "NodeLabel" -> startLabel(YED_LABEL);
      case "hyperedge" ->
          throw input.error(line(), "a hyperedge is not an arc", "replace it with edges");
      default -> {}
    }
    owners.push(owner);
  }

  private void end() {
    int owner = owners.popInt();
    String text = Spaces.strip(label);
    if (owner >= 0 && labelMerit >= meritByNode.get(owner) && !text.isEmpty()) {
      graph.label(line(), owner, text);
      meritByNode.put(owner, labelMerit + 1);
    }
    if (xml.getLocalName().equals("node")) {
      meritByNode.remove(owner);
    }
    startLabel(-1);
  }

  private void startLabel(int merit) {
    labelMerit = merit;
    label.setLength(0);
  }

  private void key() {
    String id = attribute("id");
    if (id != null && !"edge".equals(attribute("for"))) {
      String name = Objects.requireNonNullElse(attribute("attr.name"), id);
      hasEncodedIds |= name.equals(EncodedId.ATTRIBUTE);
      merits.put(id, LABEL_KEYS.indexOf(name.toLowerCase(Locale.ROOT)));
    }
  }

  private int node() throws InputException {
    int node = nodeIn("id");
    if (declared.get(node)) {
      throw graph.declaredTwice(line(), graph.key(node));
    }
    declared.set(node);
    return node;
  }

  private void edge(boolean undirectedByDefault) throws InputException {
    int source = nodeIn("source");
    int target = nodeIn("target");
    String directed = attribute("directed");
    if (directed == null ? undirectedByDefault : directed.equals("false") || directed.equals("0")) {
      graph.edge(line(), source, target);
    } else {
      graph.arc(line(), source, target);
    }
  }

  private int nodeIn(String attribute) throws InputException {
    String id = required(attribute);
    return graph.node(line(), hasEncodedIds ? EncodedId.nameOf(id) : id);
  }

  private @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  private String required(String name) throws InputException {
    String value = attribute(name);
    if (value == null) {
      throw input.error(line(), "this %s has no %s".formatted(xml.getLocalName(), name), "add it");
    }
    return value;
  }

  private long line() {
    return xml.getLocation().getLineNumber();
  }

  /** Stops a tag or comment at the limit, since the parser would hold one of any length. */
  private static final class Metered extends InputStreamReader {
    private final Input input;
    private long line;
    private long readInToken;

    Metered(InputStream bytes, Input input) {
      super(bytes, UTF_8);
      this.input = input;
    }

    void startToken(long line) {
      this.line = line;
      readInToken = 0;
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
      if (readInToken > InputLimits.LINE_BYTES) {
        throw input.pastLimit(line, "a tag or comment", InputLimits.LINE_BYTES, "characters");
      }
      int read = super.read(out, offset, length);
      readInToken += read;
      return read;
    }
  }
}

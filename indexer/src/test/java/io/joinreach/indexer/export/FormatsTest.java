package io.joinreach.indexer.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.core.query.Index;
import io.joinreach.indexer.dataset.ArcList;
import io.joinreach.indexer.dataset.Dataset;
import io.joinreach.indexer.input.Inputs;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.TestJoin;
import java.io.IOException;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Awkward names, read back by our own readers and by others. */
class FormatsTest {
  private static final List<String> PRINTABLE =
      List.of(
          "from",
          "to",
          "say \"hi\"",
          "\"",
          "\"quoted\"",
          "back\\slash",
          "ends in \\",
          "\\\"",
          "\\N",
          "\\n",
          "東京",
          "Ελλάδα",
          "🙂",
          "<b>&amp;</b>",
          "a,b;c",
          "#1",
          "%1",
          "// no",
          "a -> b",
          "node",
          "NULL",
          "=1+1",
          "_:0",
          "__:0",
          "n0",
          "x".repeat(3999) + "🙂" + "é".repeat(20_000));
  private static final List<String> SPACED =
      List.of(" lead", "trail ", " ", "\u00A0nbsp", "\uFEFFbom", "a\tb", "a\nb", "a\r\nb", "a\n#b");
  private static final List<String> CONTROLLING =
      List.of(
          "bell\u0007 +%",
          "not\uFFFFxml",
          "nul\0",
          "\\x00",
          "\u001B[0m",
          "del\u007F",
          "next\u0085line",
          "line\u2028end",
          "\u0001" + "é".repeat(30_000),
          "_:name:bell%07",
          "_:name:%");

  private static final String STEINER = "___:0";
  private static final List<String> LONE = List.of("lone \"one\"", "alone");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void ourOwnReadersGetEveryNameAndArcBack(ExportFormat format) throws IOException {
    // DOT has no way to write NUL.
    List<String> names =
        concat(concat(PRINTABLE, SPACED), CONTROLLING).stream()
            .filter(name -> format != ExportFormat.DOT || !name.contains("\0"))
            .toList();
    Path file = export(names, format);
    Dataset read =
        Inputs.read(List.of(InputSpec.graph("join", file)), vertexList(), step -> {}).dataset();
    ArcList graph = (ArcList) read.relations().getFirst();
    assertThat(graph.members().stream().mapToObj(read.names()::name))
        .containsExactlyInAnyOrderElementsOf(concat(concat(names, LONE), List.of(STEINER)));
    assertThat(read.listed().stream().mapToObj(read.names()::name))
        .containsExactlyInAnyOrderElementsOf(concat(names, LONE));
    assertThat(
            IntStream.range(0, graph.from().length)
                .mapToObj(i ->
                    List.of(read.names().name(graph.from()[i]), read.names().name(graph.to()[i]))))
        .containsExactlyInAnyOrderElementsOf(arcs(names));
  }

  @Test
  void anXmlParserGetsEveryNameBack() throws Exception {
    List<String> names = concat(concat(PRINTABLE, SPACED), CONTROLLING);
    Document xml = parse(Files.readString(export(names, ExportFormat.GRAPHML)));
    Map<String, String> nameOf =
        elements(xml, "node")
            .collect(Collectors.toMap(node -> node.getAttribute("id"), FormatsTest::nameOf));
    assertThat(nameOf.values()).containsAll(names).containsAll(LONE);
    assertThat(elements(xml, "node").filter(node -> hasFlag(node, "steiner")))
        .map(node -> node.getAttribute("id"))
        .containsExactly(STEINER);
    assertThat(elements(xml, "edge"))
        .map(edge ->
            List.of(
                nameOf.get(edge.getAttribute("source")), nameOf.get(edge.getAttribute("target"))))
        .containsExactlyInAnyOrderElementsOf(arcs(names));
  }

  @Test
  @Tag("external")
  void graphvizDrawsEveryNameAsItIs() throws Exception {
    // Graphviz cannot lay out a node as wide as the last name, but it can read one.
    List<String> drawable = PRINTABLE.subList(0, PRINTABLE.size() - 1);
    Document svg = parse(run("dot", "-Tsvg", export(drawable, ExportFormat.DOT).toString()));
    assertThat(elements(svg, "text").map(Element::getTextContent))
        .containsExactlyInAnyOrderElementsOf(concat(drawable, LONE));

    List<String> names = concat(concat(PRINTABLE, SPACED), CONTROLLING);
    assertThat(run("gc", "-n", "-e", export(names, ExportFormat.DOT).toString()))
        .containsPattern("^ *" + (names.size() + LONE.size() + 1) + " +" + names.size() + " ");
  }

  /** Exports the join in which the first half of the names reach the second, by one hub. */
  private Path export(List<String> names, ExportFormat format) throws IOException {
    int n = names.size();
    List<String> all = concat(names, LONE);
    new TestJoin(all.size())
        .named(all::get)
        .ranking("a", IntStream.range(0, all.size()).map(v -> v < n ? v : -1).toArray())
        .ranking(
            "b", IntStream.range(0, all.size()).map(v -> (v < n / 2 ? n : 3 * n) - v).toArray())
        .build(folder.resolve("join.jri"));
    Path file = folder.resolve("join." + format);
    try (Index index = Index.open(folder.resolve("join.jri"))) {
      new Exporter(index, new ExportOptions(format, true, 1000, vertexList()), step -> {}, () -> {})
          .write(file);
    }
    return file;
  }

  private static List<List<String>> arcs(List<String> names) {
    List<List<String>> arcs = new ArrayList<>();
    for (String name : names) {
      arcs.add(arcs.size() < names.size() / 2 ? List.of(name, STEINER) : List.of(STEINER, name));
    }
    return arcs;
  }

  private Path vertexList() {
    return folder.resolve("names.txt");
  }

  private static String nameOf(Element node) {
    String id = node.getAttribute("id");
    return hasFlag(node, "encoded") ? URLDecoder.decode(id.replace("___:name:", ""), UTF_8) : id;
  }

  private static boolean hasFlag(Element node, String key) {
    return node.getFirstChild() instanceof Element data && data.getAttribute("key").equals(key);
  }

  private static Document parse(String xml) throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    return parsers.newDocumentBuilder().parse(new InputSource(new StringReader(xml)));
  }

  private static Stream<Element> elements(Document xml, String tag) {
    NodeList nodes = xml.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }

  private static String run(String... command) throws Exception {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}

package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFormatsTest extends InputTestCase {
  @Test
  void dotHasChainsFanOutSubgraphsPortsAndLoneNodes() throws IOException {
    Read read =
        graph(
            """
            /* a -> comment */ # cpp line
            STRICT DiGraph "g" {
              rankdir=LR; node [shape=box, label="x -> y"]
              a -> b:p:ne -> {c; d} [label=<<b>z</b>>][color=red] // e -> f
              subgraph one { e -> "node" } -> f
              subgraph one { g }
              h, i -> subgraph one {}
              lone
              "q\\"uo" + "te\\\\" -> "two \\
            lines\\n" -> -1.5
            }
            """);
    assertThat(read.arcs())
        .containsExactly(
            "a>b",
            "b>c",
            "b>d",
            "e>node",
            "e>f",
            "node>f",
            "h>e",
            "h>node",
            "h>g",
            "i>e",
            "i>node",
            "i>g",
            "q\"uote\\>two lines\\n",
            "two lines\\n>-1.5");
    assertThat(read.members()).contains("lone").hasSize(14);
  }

  @Test
  void dotNamesNodesByIdUnlessAsked() throws IOException {
    String text = "digraph { n0 [label=a] n1 [label=b] n0 -> n1 [label=c] }";
    assertThat(graph(text).arcs()).containsExactly("n0>n1");
    assertThat(graph(text).summary()).contains("--names g=label");
    assertThat(graph(text, "--names label").arcs()).containsExactly("a>b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph { a -- b }",
        "<graphml><graph edgedefault='undirected'><edge source='a' target='b'/></graph></graphml>",
        "<graphml><graph><edge source='a' target='b' directed='false'/></graph></graphml>",
        "{\"links\": [{\"source\": \"a\", \"target\": \"b\"}], \"directed\": false}"
      })
  void undirectedEdgesAreArcsBothWaysWithANote(String text) throws IOException {
    assertThat(graph(text).arcs()).containsExactly("a>b", "b>a");
    assertThat(graph(text).summary()).contains("1 undirected edge, read as arcs both ways");
  }

  @Test
  void faultyDotIsRefusedWithItsLine() {
    assertRefused(() -> graph("digraph {\n a -> b\n"), "found the end of the file");
    assertRefused(() -> graph("digraph {\r\n a -> \"b\n}"), ":2: this quote is never closed");
    assertRefused(() -> graph("digraph {\r\r a -- b }"), ":3: -- cannot stand in a digraph");
    assertRefused(() -> graph("digraph { my-lib -> b }"), "double quotes");
    assertRefused(() -> graph("digraph { a -> log4j-2 }"), "double quotes");
    assertRefused(() -> graph("digraph { }"), "empty");
    assertRefused(() -> graph("digraph { a }", "--columns a,b"), "--columns means nothing");
  }

  private static String graphMl(
      String first, String second, String firstLabel, String secondLabel) {
    return """
    <?xml version="1.0"?>
    <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="k" for="node" attr.name="name"/><key id="c" for="node" attr.name="colour"/>
      <graph edgedefault="directed">
        <edge source="%1$s" target="%2$s"><data key="k">edge</data></edge>
        <node id="%1$s"><data key="k">%3$s</data><data key="c">red</data></node>
        <node id="%2$s"><data key="k"> %4$s </data></node>
      </graph>
    </graphml>
    """
        .formatted(first, second, firstLabel, secondLabel);
  }

  @Test
  void graphMlUsesLabelsWhereIdsMeanNothing() throws IOException {
    assertThat(graph(graphMl("n0", "n1", "R&amp;D", "<![CDATA[<b>]]>")).arcs())
        .containsExactly("R&D><b>");
    assertThat(graph(graphMl("ann", "bob", "A", "B")).arcs()).containsExactly("ann>bob");
    assertThat(graph(graphMl("ann", "bob", "A", "B"), "--names label").arcs())
        .containsExactly("A>B");
    assertThat(graph(graphMl("1", "2", "A", "B"), "--names id").arcs()).containsExactly("1>2");
    Read same = graph(graphMl("1", "2", "A", "A"), "--names label");
    assertThat(same.arcs()).containsExactly("A>A#2");
    assertThat(same.warnings()).contains("same label");
  }

  @Test
  void xmlEntitiesAreNeverResolved() throws IOException {
    Path secret = file("secret");
    Path definitions = file("<!ENTITY e 'secret'>");
    for (String type :
        List.of(
            "[<!ENTITY e SYSTEM '" + secret.toUri() + "'>]",
            "[<!ENTITY e 'secret'>]",
            "SYSTEM '" + definitions.toUri() + "'")) {
      String doctype = "<!DOCTYPE graphml " + type + ">";
      for (String text :
          List.of(graphMl("n0", "n1", "a&e;", "b"), graphMl("a&e;", "n1", "a", "b"))) {
        assertThatThrownBy(() -> graph(text.replace("?>", "?>" + doctype)))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("entit")
            .hasMessageNotContaining("secret");
      }
    }
  }

  @Test
  void aDocumentTypeThatDefinesNothingIsPassedOverUnfetched() throws IOException {
    String type = "<!DOCTYPE graphml SYSTEM '" + folder.resolve("absent.dtd").toUri() + "'>";
    assertThat(graph(graphMl("a", "b", "", "").replace("?>", "?>" + type)).arcs())
        .containsExactly("a>b");
  }

  @Test
  void faultyGraphMlIsRefusedWithItsLine() {
    assertRefused(() -> graph("<graphml>\n<graph>\n<node id='a'>"), ":3: malformed XML");
    assertRefused(
        () -> graph("<graphml>\n<edge source='a'/></graphml>"), ":2: this edge has no target");
    assertRefused(() -> graph(graphMl("a", "a", "x", "y")), ":7: two nodes have the id");
    assertRefused(() -> graph("<?xml version='1.0'?><gexf/>"), "\"gexf\" is not GraphML");
  }

  private static final String OBO =
      """
      format-version: 1.4

      [Term]
      id: X:1
      name: wheel
      is_a: X:2 {source="a ! b"} ! part
      relationship: BFO:50 X:3 ! car
      relationship: near Y:1
      is_a: X:4

      [Term]
      id: X:2
      name: part

      [Term]
      is_a: X:2
      id: X:4
      is_obsolete: true

      [Typedef]
      id: BFO:50
      name: part of
      is_a: BFO:1
      """;

  @Test
  void oboFollowsIsAOrTheChosenRelationsAndSkipsObsoleteTerms() throws IOException {
    Read read = graph(OBO);
    assertThat(read.arcs()).containsExactly("X:1>X:2");
    assertThat(read.vertices()).containsExactlyInAnyOrder("X:1", "X:2");
    assertThat(read.summary()).contains("left out 2 arcs by part_of, near", "1 obsolete term");
    assertThat(graph(OBO, "--relations part_of").arcs()).containsExactly("X:1>X:3");
    assertThat(graph(OBO, "--relations all").arcs()).hasSize(3);
    assertThat(graph(OBO, "--names label").arcs()).containsExactly("wheel>part");
    assertRefused(() -> graph(OBO, "--relations has_part"), "\"has_part\"", "is_a, part_of, near");
    assertRefused(() -> graph("[Term]\nname: x\n"), ":1: the term has no id");
  }

  @Test
  void newickNamesUnnamedNodesAndIgnoresSupport() throws IOException {
    Read read =
        graph("[&R] ((Homo_sapiens:0.1,'it''s (x)':1e-3[a [b]])95:0.2,(7,)0.9/88,c)root;\n");
    assertThat(read.arcs())
        .containsExactly(
            "Homo_sapiens>g#1",
            "it's (x)>g#1",
            "g#1>root",
            "7>g#3",
            "g#2>g#3",
            "g#3>root",
            "c>root");
    assertThat(read.summary()).contains("2 numbers on inner nodes taken for support values");
  }

  @Test
  void newickNumbersThatCannotBeSupportAreNames() throws IOException {
    assertThat(graph("((9606)9605)1;").arcs()).containsExactly("9606>9605", "9605>1");
    assertThat(graph("(a)'95';").arcs()).containsExactly("a>95");
    assertThat(graph("(a)95;", "--names label").arcs()).containsExactly("a>95");
  }

  @Test
  void newickNodesWithTheSameLabelStayApart() throws IOException {
    Read read = graph("((a)x,(b)x,'x#2')r;");
    assertThat(read.arcs()).containsExactly("a>x", "x>r", "b>x#3", "x#3>r", "x#2>r");
    assertThat(read.warnings()).contains("kept 1 node apart");
  }

  @Test
  void newickMayBeAsDeepAsItIsLong() throws IOException {
    int depth = 200_000;
    assertThat(graph("(".repeat(depth) + "a" + ")".repeat(depth) + ";").arcs()).hasSize(depth);
  }

  @Test
  void faultyNewickIsRefused() {
    assertRefused(() -> graph("((a,b),\nc"), ":2: expected a comma or a closing bracket");
    assertRefused(() -> graph("(a,b));", "--input-format newick"), "expected a semicolon");
    assertRefused(() -> graph("(GO:x1,b);"), "branch length \"x1\"");
    assertRefused(() -> graph("(a,'b);"), "quote is never closed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{\"from\": \"a\", \"to\": \"b\"}, {\"to\": \"c\", \"from\": \"a\", \"x\": [{}]}]",
        "{\"from\": \"a\", \"to\": \"b\"}\n\n{\"from\": \"a\", \"to\": \"c\"}\n",
        "[\"a\", \"b\"]\n[\"a\", \"c\"]\n",
        "[[\"target\", \"source\"], [\"b\", \"a\"], [\"c\", \"a\"]]",
        "[{\"id\": \"a\", \"parents\": [\"b\", \"c\"]}, {\"id\": \"b\", \"parents\": []}, {\"id\": \"c\"}]",
        "[{\"source\": {\"id\": \"a\"}, \"target\": {\"id\": \"b\"}}, {\"source\": {\"id\": \"a\"}, \"target\": {\"id\": \"c\"}}]",
        "{\"count\": 2, \"data\": [{\"src\": \"a\", \"dst\": \"b\"}, {\"src\": \"a\", \"dst\": \"c\"}]}",
        "{\"a\": [\"b\", \"c\"], \"b\": [], \"c\": null}",
        "{\"edges\": [[\"a\", \"b\"], [\"a\", \"c\"]], \"nodes\": [\"c\", \"b\", \"a\"]}",
        "{\"nodes\": [{\"name\": \"c\"}, {\"name\": \"b\"}, {\"name\": \"a\"}], \"links\": [{\"source\": 2, \"target\": 1}, {\"source\": 2, \"target\": 0}]}",
        "{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"c\"}], \"links\": [{\"source\": 0, \"target\": 1}, {\"source\": 0, \"target\": 2}]}",
        "{\"edges\": [{\"data\": {\"source\": \"a\", \"target\": \"b\"}}, {\"data\": {\"source\": \"a\", \"target\": \"c\"}}]}",
      })
  void jsonOfEachShapeGivesTheSameArcs(String text) throws IOException {
    Read read = graph(text);
    assertThat(read.arcs()).containsExactly("a>b", "a>c");
    assertThat(read.vertices()).containsExactlyInAnyOrder("a", "b", "c");
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[\n {'from': 'a', 'to': 'b'},\n {'from': 'b', 'to': 'c'}\n]",
        "[['a', 'b'], ['b', 'c']]",
        "['a', 'b']\n['b', 'c']"
      })
  void aFileNamedAsJsonLinesIsReadByItsContent(String text) throws IOException {
    Path file = file("arcs.jsonl", text.replace('\'', '"').getBytes(UTF_8));
    assertThat(Read.of(InputSpec.graph("g", file)).arcs()).containsExactly("a>b", "b>c");
  }

  @Test
  void numericJsonIdsAreIdsAndKeepTheirSpelling() throws IOException {
    assertThat(
            graph(
                    "{\"nodes\": [{\"id\": 1}, {\"id\": 0}], \"links\": [{\"source\": 0, \"target\": 1}]}")
                .arcs())
        .containsExactly("0>1");
    assertThat(graph("{\"from\": 12e345, \"to\": 1.50}").arcs()).containsExactly("12e345>1.50");
  }

  @Test
  void faultyJsonIsRefused() {
    assertRefused(
        () -> graph("[{\"from\": \"a\", \"to\": \"b\"},\n{\"from\": "), ":2: malformed JSON");
    assertRefused(() -> graph("[]"), "empty");
    assertRefused(() -> graph("[{\"from\": \"a\", \"to\": [{}]}]"), "holds a structure");
    assertRefused(
        () -> graph("[{\"from\": \"a\", \"to\": \"b\"}, {\"from\": \"a\", \"to\": {\"x\": 1}}]"),
        "holds a structure");
    assertRefused(() -> graph("[{\"from\": \"a\", \"to\": \"b\", \"to\": \"c\"}]"), "\"to\" twice");
    assertRefused(() -> graph("[{\"from\": \"\\ud800\", \"to\": \"b\"}]"), "surrogate");

    assertRefused(() -> graph("{\"from\": [\"a\"], \"to\": [\"b\"]}"), "none of the shapes");
    assertRefused(
        () -> graph("{\"nodes\": [{\"name\": \"a\"}], \"links\": [[0, 1]]}"), "refers to node 1");
  }

  @Test
  void noFormatTakesAControlCharacterForASpace() throws IOException {
    assertThat(graph("(a,\1a,a\37)r;").arcs()).containsExactly("a>r", "\1a>r", "a\37>r");
    assertThat(graph("[Term]\nid: a\nis_a: a\37\n").arcs()).containsExactly("a>a\37");
    assertRefused(() -> graph("digraph { a -> a\1 }"), ":1: expected a name", "\\x01");
  }

  @Test
  void aHashThatTouchesDotIsNoComment() throws IOException {
    assertRefused(() -> graph("digraph {\n C# -> net\n}"), ":2: a # directly follows \"C\"");
    assertRefused(() -> graph("digraph {\n bgcolor=#fff\n a -> b\n}"), ":2:", "double quotes");
    assertThat(graph("digraph {\n a -> b # c -> d\n}").arcs()).containsExactly("a>b");
  }
}

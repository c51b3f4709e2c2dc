package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CarriedLabelsTest extends InputTestCase {
  private static final String OBO =
      """
      format-version: 1.2

      [Term]
      id: X:1
      name: cell ! a comment
      alt_id: X:7
      alt_id: X:8

      [Term]
      id: X:2
      name: neuron
      is_a: X:1

      [Term]
      id: X:3
      name: gone
      alt_id: X:9
      is_obsolete: true
      """;

  private InputSpec ontology() throws IOException {
    return InputSpec.graph("g", file(OBO));
  }

  @Test
  void anOntologyGivesLabelsAndAliasesOfItsLiveTerms() throws IOException {
    Read read = graph(OBO);
    assertThat(read.graph()).isEqualTo("X:2>X:1");
    assertThat(read.values("label")).isEqualTo("X:1=[cell] X:2=[neuron]");
    assertThat(read.values("alias")).isEqualTo("X:1=[X:7, X:8]");
    assertThat(read.summary()).contains("kept the property label of 2 nodes", "--no-labels");
  }

  @Test
  void oboGraphsDoLikewise() throws IOException {
    Read read =
        graph(
            json(
                """
                {'graphs': [{'nodes': [
                  {'id': 'X:1', 'lbl': 'cell', 'meta': {'basicPropertyValues': [
                    {'pred': 'oboInOwl#hasOBONamespace', 'val': 'x'},
                    {'pred': 'oboInOwl#hasAlternativeId', 'val': 'X:7'}]}},
                  {'id': 'X:2', 'lbl': 'neuron'}],
                 'edges': [{'sub': 'X:2', 'pred': 'is_a', 'obj': 'X:1'}]}]}\
                """));
    assertThat(read.values("label")).isEqualTo("X:1=[cell] X:2=[neuron]");
    assertThat(read.values("alias")).isEqualTo("X:1=[X:7]");
  }

  @Test
  void aLabelThatIsTheNameAddsNothing() throws IOException {
    Read read =
        graph(
            json(
                """
                {'bomFormat': 'CycloneDX',
                 'components': [{'bom-ref': 'web', 'name': 'web'}, {'bom-ref': 'log@2', 'name': 'log'}],
                 'dependencies': [{'ref': 'web', 'dependsOn': ['log@2']}]}\
                """));
    assertThat(read.values("label")).isEqualTo("log@2=[log]");
    assertThat(graph("((a,b)c,d);").propertyNames()).isEmpty();
    assertThat(graph(OBO, "--names label").propertyNames()).containsExactly("alias");
  }

  @Test
  void graphMlKeepsLabelsHoweverItsNodesAreNamed() throws IOException {
    String graphMl =
        """
        <graphml><key id="k" attr.name="label"/><graph edgedefault="directed">
        <node id="n0"><data key="k">a</data></node><node id="n1"><data key="k">b</data></node>
        <node id="n2"><data key="k">a</data></node><edge source="n0" target="n1"/>
        </graph></graphml>\
        """;
    assertThat(graph(graphMl, "--names id").values("label")).isEqualTo("n0=[a] n1=[b] n2=[a]");
    assertThat(graph(graphMl).values("label")).isEqualTo("a#2=[a]");
  }

  @Test
  void dotGivesItsTextButNotItsMarkup() throws IOException {
    String dot =
        """
        digraph { a [label="two\\nlines"]; b [label="<f0>x|<f1>y"]; c [label=<<b>c</b>>]; d [label="\\N"] }\
        """;
    assertThat(graph(dot).values("label")).isEqualTo("a=[two lines]");
  }

  @Test
  void theUsersValuesComeFirst() throws IOException {
    InputSpec own = InputSpec.property("label", file("X:2,nerve cell\nX:1,cell\n"));
    Read read = Read.of(ontology(), own);
    assertThat(read.propertyNames()).containsExactly("label", "alias");
    assertThat(read.values("label")).isEqualTo("X:1=[cell] X:2=[nerve cell, neuron]");
  }

  @Test
  void anInputOfThatNameKeepsIt() throws IOException {
    Read read = Read.of(ontology(), InputSpec.ranking("label", file("X:1\nX:2\n")));
    assertThat(read.propertyNames()).containsExactly("alias");
  }

  @Test
  void theUserMayLeaveThemOut() throws IOException {
    List<InputSpec> specs = List.of(ontology(), InputSpec.property("label", file("X:2,nerve\n")));
    Read read = new Read(Inputs.read(specs, null, false, Map.of(), _ -> {}));
    assertThat(read.propertyNames()).containsExactly("label");
    assertThat(read.values("label")).isEqualTo("X:2=[nerve]");
  }
}

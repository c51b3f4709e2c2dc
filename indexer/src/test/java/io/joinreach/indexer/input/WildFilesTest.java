package io.joinreach.indexer.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as other tools wrote them give, with no flags, the counts of an independent reader. */
@Tag("real-data")
class WildFilesTest {
  private static Path wild() {
    return RealData.folder().resolve("wild");
  }

  static Stream<List<String>> sources() throws IOException {
    return Files.readAllLines(wild().resolve("SOURCES.tsv")).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t", -1)).subList(0, 6));
  }

  private static Read read(String file) throws InputException {
    return Read.of(InputSpec.graph("g", wild().resolve(file)));
  }

  @ParameterizedTest
  @MethodSource("sources")
  void countsAgree(List<String> source) throws IOException {
    Read read = read(source.getFirst());

    assertThat(read.members()).hasSize(Integer.parseInt(source.get(3)));
    assertThat(read.arcs()).hasSize(Integer.parseInt(source.get(4)));
    assertThat(new HashSet<>(read.arcs())).hasSize(Integer.parseInt(source.get(5)));
  }

  @Test
  void cleanFilesOfTheStandardJoinsGiveNoWarning() throws IOException {
    for (String join : RealData.joins()) {
      assertThat(Inputs.read(RealData.inputs(join), null, _ -> {}).warnings()).as(join).isEmpty();
    }
  }

  /** Its links mean "appears with", but the file does not say so, and guessing would add arcs. */
  @Test
  void nodeLinkJsonWithoutADirectionIsReadAsWritten() throws IOException {
    Read read = read("miserables.json");
    assertThat(read.arcs()).contains("Napoleon>Myriel").doesNotContain("Myriel>Napoleon");
    assertThat(read.summary()).contains("does not say whether it is directed");
  }

  /** Readers differ on the stray 80 and the wrapped label. Neither can be meant as a name. */
  @Test
  void newickWithFaultsIsReadAsItsAuthorMeant() throws IOException {
    Read read = read("mammals-quoted.nwk");
    assertThat(read.vertices()).contains("Rangifer tarandus").doesNotContain("80");
    assertThat(read.warnings()).contains("skipped \"80\"");
  }

  /** Some readers count is_a between relations too, but a relation is no term. */
  @Test
  void oboCountsOnlyArcsBetweenTerms() throws IOException {
    assertThat(read("software.obo").arcs()).hasSize(899);
  }

  /** Counts cannot show a wrong column or direction, so each choice is pinned by one arc. */
  @ParameterizedTest
  @CsvSource({
    "p2p-Gnutella08.txt, 5>1",
    "flights-airport.csv, ABE>BHM",
    "coffee-flavors.csv, Aromas-Enzymatic>Aromas",
    "iab-content-taxonomy-3.1.tsv, 151>150",
    "neo4j-supplies_rels.csv, Supplier:1>Product:2",
    "flare.json, 2>1",
    "graphviz-hashtable.gv, node0>node1",
    "mvn-tree.graphml, org.example:demo:jar:1.0>org.apache.maven:maven-core:jar:3.9.6:compile",
    "angiosperms-apg.nwk, 1>ophioglossales"
  })
  void arcsRunTheRightWayBetweenTheRightNames(String file, String arc) throws IOException {
    assertThat(read(file).arcs()).contains(arc);
  }
}

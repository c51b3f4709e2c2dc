package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArcTablesTest extends InputTestCase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann,bob\nbob,cy\n",
        "ann\tbob\nbob\tcy",
        "ann;bob\rbob;cy\r",
        "ann|bob\r\nbob|cy\r\n",
        "ann bob\n  bob \t cy  \n",
        "from,to\nann,bob\nbob,cy\n",
        "TO,FROM\nbob,ann\ncy,bob\n",
        "Source Node ; Target Node\nann ; bob\nbob ; cy\n",
        "weight,target_id,source_id\n1,bob,ann\n2,cy,bob\n",
        "source_name,source_id,target_name,target_id\nA,ann,B,bob\nB,bob,C,cy\n",
        "parent,child\nbob,ann\ncy,bob\n",
        "employee,manager\nann,bob\nbob,cy\ncy,\n",
        "EmployeeID,Title,ReportsTo\nann,x,bob\nbob,y,cy\ncy,z,NULL\n",
        "name,id,parent_id\nAnn,ann,bob\nBob,bob,cy\nCy,cy\n",
        "package,dependency\nann,bob\nbob,cy\n",
        "caller,callee,count\nann,bob,3\nbob,cy,4\n",
        "wer,wen,anzahl\nann,bob,3\nbob,cy,4\n",
        ",from,to\n0,ann,bob\n1,bob,cy\n",
        "#,from,to\n1,ann,bob\n2,bob,cy\n",
        "ann,bob,0.5\nbob,cy,2\n",
        "ann,bob,likes\nbob,cy,knows\n",
        "ann -> bob\nbob -> cy\n",
        "\"ann\", \"bob\"\n \"bob\" ,\"cy\"\n",
        "\"from\" \"to\"\n\"ann\" \"bob\"\n\"bob\" \"cy\"\n",
        "sep=;\nann;bob\nbob;cy\n",
        "Who follows whom, 2024\n\nfrom;to\nann;bob\n\n;\n   \nbob;cy\n;\n",
        "Who follows whom\nfrom to\nann bob\nbob cy\n",
        "Report,,\nfrom,to,\nann,bob,\nbob,cy,\n",
        "# a \"remark\n# ToNodeId\tFromNodeId\nbob\tann\n# another, remark\ncy\tbob\n",
        "% a remark\nann bob\nbob cy # why\n",
        "| from | to |\n|---|---|\n| ann | bob |\n| bob | cy |\n",
        "from,to\n\u00A0ann\u00A0,bob\f\nbob,cy\n",
        "from,to\r\nann,bob\r\nbob,cy\r\n\032",
        "ann bob\nbob cy\ncy\n",
        "ann: bob\nbob: cy\ncy:\n",
      })
  void readsTheSameArcsWithoutFlagsOrWarnings(String text) throws IOException {
    Read read = graph(text);
    assertThat(read.arcs()).containsExactly("ann>bob", "bob>cy");
    assertThat(read.vertices()).containsExactlyInAnyOrder("ann", "bob", "cy");
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\nc,d",
        "start,a\nstart,end",
        "node1,node2\nnode3,node4",
        "root,1\n1,2",
        "x,y",
        "head,tail\ntail,z",
        "007,12e345\n1,2",
        "PAR1,PAR2\nPAR2,PAR3",
        "(a),b\n(c),d"
      })
  void aFileWithoutAHeaderKeepsItsFirstRow(String text) throws IOException {
    assertThat(graph(text).arcs()).containsExactly(text.replace(',', '>').split("\n", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"u,v", "node1,node2", "Chef,Mitarbeiter", "citing paper,cited paper"})
  void wordsAboveNumbersAreAHeader(String header) throws IOException {
    assertThat(graph(header + "\n1,2\n2,3\n").arcs()).containsExactly("1>2", "2>3");
  }

  @Test
  void aRowMayBeSaidToBeData() throws IOException {
    assertThat(graph("from,to\na,b\n", "--header no").arcs()).containsExactly("from>to", "a>b");
  }

  @Test
  void noBreakSpacesBetweenWordsArePointedOut() throws IOException {
    assertThat(graph("a\u00A0b c\nb c\n").warnings()).contains("no-break spaces");
  }

  @Test
  void aRepeatedHeaderIsNoArcUnlessQuoted() throws IOException {
    Read read = graph("from,to\na,b\n\uFEFFfrom,to\n\"from\",to\n");
    assertThat(read.arcs()).containsExactly("a>b", "from>to");
    assertThat(read.summary()).contains("skipped repeats of the header");
  }

  @Test
  void doubtfulColumnsAreRefusedWithTheFlagThatSettlesThem() throws IOException {
    String text = "id,name,mentor,buddy\n1,Ann,,2\n2,Bob,1,\n3,Cy,2,\n";
    assertRefused(
        () -> graph(text),
        ":1: cannot tell which columns hold the arcs: id, name, mentor, buddy\n"
            + "  choose them with --columns g=id,mentor");
    assertThat(graph(text, "--columns ID,Mentor").arcs()).containsExactly("2>1", "3>2");
    assertThat(graph(text, "--columns 3,1").arcs()).containsExactly("1>2", "2>3");
    assertRefused(() -> graph(text, "--columns id,boss"), "no column \"boss\"");
    assertRefused(() -> graph(text, "--columns id"), "two different columns");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,knows,b\nb,likes,c\n",
        "user,resource,granted_by\nann,x,bob\nbob,x,cy\nann,y,cy\n",
        "a b c\nb c d\nc d a\n",
        "id,parent1,parent2\na,b,c\nb,c,d\n"
      })
  void aThirdColumnOfVerticesIsNeverPassedOver(String text) {
    assertRefused(() -> graph(text), "cannot tell which columns", "--columns g=");
  }

  @Test
  void weightsAfterSpacesAreNotNeighbours() throws IOException {
    assertThat(graph("1 2 {'weight': 3, 'x': 1}\n2 3 {}\n").arcs()).containsExactly("1>2", "2>3");
    Read weighted = graph("1 2 3\n2 3 1\n");
    assertThat(weighted.arcs()).containsExactly("1>2", "2>3");
    assertThat(weighted.warnings()).contains("--input-format g=adjacency");
    assertThat(graph("1 2 3\n2 3 1\n", "--input-format adjacency").arcs()).hasSize(4);
  }

  @Test
  void aMergeFarDownACommitListIsRead() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 5000; i++) {
      text.append("%040x %040x\n".formatted(i + 0xa0, i + 0xa1));
    }
    text.append("%040x %040x %040x\n".formatted(1, 2, 3));
    assertThat(graph(text.toString()).arcs()).hasSize(5002);
  }

  @Test
  void aFaultyRowIsRefusedWithItsLine() {
    assertRefused(() -> graph("from,to\na,b\n\nc\n"), ":4: the row is short");
    assertRefused(() -> graph("a\tb\nNew York\nc\td\n"), ":2: the row is short");
    assertRefused(() -> graph("a\nb,c\nc,d\n"), ":1: the row is short");
    assertRefused(() -> graph("from,to\na,b\nSmith, J,c\n"), ":3: the row has 3 fields");
    assertRefused(() -> graph("a b\na New York\n"), ":2: the row has 3 fields");
    assertRefused(() -> graph("from,to\na,b\n,c\n"), ":3: the name in column \"from\" is empty");
    assertRefused(() -> graph("a\nb\n"), ":1:", "two columns");
    assertRefused(() -> graph("from,to\na,b\n\"c,d\ne,f\n"), ":3: a quote is never closed");
    assertRefused(() -> graph("from,to\na,b\n\"c\"d,e\n"), ":3: text follows", "--quotes g=no");
    assertRefused(() -> graph("a,b;c\nd,e;f\n"), "whether ; or ,", "--delimiter g=comma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " \n\n", "\uFEFF", "from,to\n", "# nothing\n", ",\n,\n"})
  void aFileWithoutRowsIsEmpty(String text) {
    assertRefused(() -> graph(text), "the file is empty");
  }

  @Test
  void quotedNamesAreKeptWhole() throws IOException {
    Read read =
        graph("from\tto\nx\ty\n\"a\tb\"\t\"c\r\nd\"\n\"#e\"\t\" f \"\n\"g\"\"\"\t\nNULL\t#h\n");
    assertThat(read.arcs()).containsExactly("x>y", "a\tb>c\r\nd", "#e> f ", "NULL>#h");
    assertThat(read.members()).contains("g\"");
  }

  @Test
  void quotesThatQuoteNothingAreTextInATsv() throws IOException {
    assertThat(graph("from\tto\n\"Weird Al\" Yankovic\t12\" single\n").arcs())
        .containsExactly("\"Weird Al\" Yankovic>12\" single");
  }

  @Test
  void namesThatStartWithAHashAreNotLostSilently() throws IOException {
    assertThat(graph("from,to\n#a,#b\nc,#a\n").arcs()).containsExactly("#a>#b", "c>#a");
    String doubtful = "from,to\na,b\n#c,d\n";
    assertRefused(() -> graph(doubtful), ":3:", "--comments g=no");
    assertThat(graph("from,to\na,b\n#b,d\n").arcs()).containsExactly("a>b");
    assertThat(graph(doubtful, "--comments no").arcs()).containsExactly("a>b", "#c>d");
  }

  @Test
  void aWordForNoParentIsANameIfItHasARow() throws IOException {
    assertThat(graph("id,parent\nUS,NA\nNA,world\nworld,\\N\n").arcs())
        .containsExactly("US>NA", "NA>world");
  }

  @Test
  void parentIdsThatPandasMadeFloatsAreIds() throws IOException {
    assertThat(graph("id,parent\n1,\n2,1.0\n3,2.0\n").arcs()).containsExactly("2>1", "3>2");
  }

  @Test
  void neo4jIdSpacesStayApartAndTypesCanBeChosen() throws IOException {
    String text = ":END_ID(Product),:TYPE,who:START_ID(Person)\n1,BOUGHT,1\n2,SOLD,1\n";
    assertThat(graph(text).arcs()).containsExactly("Person:1>Product:1", "Person:1>Product:2");
    assertThat(graph(text, "--relations SOLD").arcs()).containsExactly("Person:1>Product:2");
    assertRefused(() -> graph(text, "--relations MADE"), "BOUGHT");
    assertThat(ranking("id:ID(Product),price:int\n1,5\n").ranks()).containsExactly("Product:1=5");
  }

  @Test
  void reverseTurnsEveryArc() throws IOException {
    Read read = graph("a,b\n", "--reverse");
    assertThat(read.arcs()).containsExactly("b>a");
    assertThat(read.summary()).contains("reversed", "\"b\" reaches \"a\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph [\n node [\n id 1\n ]\n]\n",
        "*Vertices 2\n1 a\n",
        "#NEXUS\nbegin trees;\n",
        "%%MatrixMarket matrix\n2 2 1\n1 2\n",
        "---\na: b\n",
        "```\na,b\n```\n"
      })
  void formatsThatCouldPassForATableAreNamed(String text) {
    assertRefused(() -> graph(text), "which is not read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to\na,a\1\n \0a ,a\n",
        "from,to\n\"a\",a\1\n \0a ,a\n",
        "from\tto\na\ta\1\n\0a\ta\n",
        "from to\na a\1\n\0a a\n"
      })
  void aControlCharacterAtTheEndOfANameIsKeptAndPointedOut(String text) throws IOException {
    Read read = graph(text);
    assertThat(read.arcs()).containsExactly("a>a\1", "\0a>a");
    assertThat(read.warnings())
        .containsOnlyOnce("kept the control character")
        .contains(":2:", "\"a\\x01\"");
  }

  @Test
  void aControlCharacterInQuotesNeedsNoWarning() throws IOException {
    Read read = graph("from,to\na,\"a\1\"\n");
    assertThat(read.arcs()).containsExactly("a>a\1");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void withoutCommentsALineThatStartsWithPercentIsData() throws IOException {
    assertThat(graph("% a\na b\n", "--comments no").arcs()).containsExactly("%>a", "a>b");
  }

  @Test
  void aNameThatStartsLikeAFileSignatureIsAName() throws IOException {
    assertThat(graph("ARROW1,ARROW2\n").arcs()).containsExactly("ARROW1>ARROW2");
  }

  @Test
  void yamlWithoutAMarkIsKnownByItsExtension() throws IOException {
    InputSpec yaml = InputSpec.graph("g", file("deps.yml", "a: [b, c]\nb: [c]\n".getBytes(UTF_8)));
    assertRefused(() -> Read.of(yaml), "looks like YAML");
  }

  @Test
  void noLineOfAQuotedTableEndsItEarly() {
    assertRefused(() -> graph("from,to\n\"a\",b\n\uFFFF\nb,c\n"), ":3:", "U+FFFF");
  }

  @Test
  void aSpreadsheetsFaultIsNeitherALevelNorAPath() throws IOException {
    Stop levels = graphStops("level1,level2,level3\na,b,c\na,d,#REF!\n", ":3:", "\"#REF!\"");
    assertThat(levels.remedy(0).graph()).isEqualTo("b>a c>b d>a");
    assertThat(levels.remedy(1).graph()).isEqualTo("#REF!>d b>a c>b d>a");
    Stop paths = graphStops("id,path\n1,a\n2,a/b\n3,#REF!\n4,a/b/c\n", ":4:", "\"#REF!\"");
    assertThat(paths.remedy(0).graph()).isEqualTo("2>1 3 4>2");
  }
}

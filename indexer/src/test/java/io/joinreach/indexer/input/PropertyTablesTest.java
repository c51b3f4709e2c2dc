package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropertyTablesTest extends InputTestCase {
  private static final String PEOPLE = "from,to\nann,bob\nbob,cy\n";
  private static final String NUMBERS = "from,to\n2,1\n3,1\n6,2\n";

  private static final String NODES =
      dump(
          "1,1,no rank,,8,0,1,0,0,0,0,0,",
          "2,1,domain,,0,0,11,0,0,0,0,0,",
          "6,2,genus,,0,1,11,1,0,1,0,0,");

  private String graph = PEOPLE;
  private String name = "color";

  private static String dump(String... rows) {
    return String.join("\t|\n", rows).replace(",", "\t|\t") + "\t|\n";
  }

  private InputSpec vertices() throws IOException {
    return InputSpec.graph("g", file(graph));
  }

  private Read property(Path file, String... flags) throws IOException {
    return Read.of(with(InputSpec.property(name, file), flags), vertices());
  }

  private Read property(String content, String... flags) throws IOException {
    return property(file(content), flags);
  }

  private String values(String content, String... flags) throws IOException {
    return property(content, flags).values(name);
  }

  private Stop stops(String content, List<String> flags, String... parts) throws IOException {
    InputSpec spec = with(InputSpec.property(name, file(content)), flags.toArray(String[]::new));
    return Stop.after(List.of(vertices()), spec, parts);
  }

  private Stop stops(String content, String... parts) throws IOException {
    return stops(content, List.of(), parts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann,dark red\nbob,blue\n",
        "name,color\r\nann,\"dark red\"\r\nbob,blue\r\ncy,\r\n",
        "person\tshade\nann\tdark red\nbob\tblue\ncy\n",
        "Colors of 2024\n\nColor;Age;Name\ndark red;3;ann\nblue;4;bob\n",
        "dark red|ann\nblue|bob\n",
        "#name\tcolor\nann\tdark red\nbob\tblue\n",
        "ann dark red\nbob blue\n",
        "ann \"dark red\"\nbob blue\n",
        "name color age\nann \"dark red\" 3\nbob blue 4\n",
        ",name,shade\n0,ann,dark red\n1,bob,blue\n",
        ",0\nann,dark red\nbob,blue\n",
        " name | color\n------+----------\n ann  | dark red\n bob  | blue\n(2 rows)\n",
        "{'ann': 'dark red', 'bob': ['blue'], 'cy': null}",
        "{'dark red': ['ann'], 'blue': ['bob']}",
        "{'ann': {'color': 'dark red', 'age': 3}, 'bob': {'color': 'blue', 'age': 4}}",
        "[['ann', 'dark red'], ['bob', 'blue']]",
        "{'id': 'ann', 'color': 'dark red', 'n': 1}\n{'id': 'bob', 'color': 'blue'}\n{'id': 'cy'}",
        "{'nodes': [{'id': 'ann', 'color': 'dark red'}, {'id': 'bob', 'color': 'blue'}],"
            + " 'links': [{'source': 'ann', 'target': 'bob'}]}",
        "{'name': 'bob', 'color': 'blue', 'children': [{'name': 'ann', 'color': 'dark red'}]}"
      })
  void aTableInAnyLayoutGivesItsValuesWithoutAWarning(String content) throws IOException {
    Read read = property(json(content));
    assertThat(read.values(name)).isEqualTo("ann=[dark red] bob=[blue]");
    assertThat(read.warnings()).isEmpty();
    assertThat(read.vertices()).containsExactly("ann", "bob", "cy");
  }

  @Test
  void aWorkbookAndAFolderServeToo() throws IOException {
    byte[] book =
        WorkbookTest.workbook(workbook -> {
          WorkbookTest.sheet(workbook, "Notes", new Object[] {"Exported today"});
          WorkbookTest.sheet(
              workbook, "Staff", new Object[] {"name", "age", "color"}, new Object[] {"ann", 3, 7});
        });
    assertThat(property(file(book)).values(name)).isEqualTo("ann=[7]");
    for (String color : List.of("blue", "red")) {
      Path part = Files.createDirectories(folder.resolve("parts/color=" + color));
      Files.writeString(part.resolve("part-0.csv"), "name,age\nann,3\n");
    }
    assertThat(property(folder.resolve("parts")).values(name)).isEqualTo("ann=[blue, red]");
  }

  @Test
  void valuesKeepTheirOrderAndSpellingWithoutRepeats() throws IOException {
    Read read = property("ann,z\nbob,007\nann,cafe\u0301\nann,z\nbob,1.50\nann,caf\u00e9\n");
    assertThat(read.values(name)).isEqualTo("ann=[z, caf\u00e9] bob=[007, 1.50]");
    assertThat(read.summary()).contains("values in column 2", "\"ann\" has \"z\", \"caf\u00e9\"");
  }

  @Test
  void namesThatAreNoVerticesAreSkippedAndCounted() throws IOException {
    Read read = property("name,color\nann,red\nzed,blue\n,green\n");
    assertThat(read.values(name)).isEqualTo("ann=[red]");
    assertThat(read.warnings()).contains(":3: left out 2 names that no graph has, such as \"zed\"");
    assertThat(property("who,what\nann,red\n").warnings()).contains("--header color=yes");
    stops("name,color\nAnn,red\nBob,blue\n", ":2: no name", "\"Ann\"", "as in \"ann\"");
  }

  @Test
  void ofSeveralColumnsOfValuesTheUserChooses() throws IOException {
    Stop stop =
        stops("name,hair,eyes\nann,red,green\n", ":1: cannot tell which column holds the values");
    assertThat(stop.remedy(0).values(name)).isEqualTo("ann=[red]");
    assertThat(stop.remedy(1).values(name)).isEqualTo("ann=[green]");
    assertThat(values("name,part,shade\nann,hair,red\nann,eyes,green\n", "--filter part=eyes"))
        .isEqualTo("ann=[green]");
    name = "label";
    assertThat(values("id,age,name\nann,3,Ann Lee\n")).isEqualTo("ann=[Ann Lee]");
  }

  @Test
  void numbersThatAreVerticesByChanceAreNotTakenForNames() throws IOException {
    graph = NUMBERS;
    assertThat(values("2,1\n3,1\n6,3\n")).isEqualTo("2=[1] 3=[1] 6=[3]");
    assertThat(values("size,id,parent_id,color\n1,2,1,red\n2,3,1,blue\n"))
        .isEqualTo("2=[red] 3=[blue]");
    assertThat(stops("70,1\n80,2\n", "cannot tell which columns").remedy(1).values(name))
        .isEqualTo("2=[80] 1=[70]");
    stops("id,size\n70,1\n80,2\n", "--columns color=id,size");
    assertThat(
            stops("dept_id,emp_id,color\n1,2,red\n1,3,blue\n", "cannot tell which columns")
                .remedy(1)
                .values(name))
        .isEqualTo("2=[red] 3=[blue]");
  }

  @Test
  void aHeaderThatNamesAVertexNeedsTheUsersWord() throws IOException {
    graph = "from,to\nname,word\nfile,word\n";
    Stop stop = stops("name,color\nword,red\n", ":1: cannot tell whether this row is the header");
    assertThat(stop.remedy(0).values(name)).isEqualTo("word=[red]");
    assertThat(stop.remedy(1).values(name)).isEqualTo("name=[color] word=[red]");
    assertThat(values("file,red\nword,red\n")).isEqualTo("word=[red] file=[red]");
    assertThat(values("word,red\nname,color\n")).isEqualTo("name=[color] word=[red]");
  }

  @Test
  void aWordForNoValueIsKeptUnlessTheUserSays() throws IOException {
    String regions = "ann,NA\nbob,null\ncy,\\N\n";
    Read read = property(regions);
    assertThat(read.values(name)).isEqualTo("ann=[NA] bob=[null]");
    assertThat(read.warnings()).contains(":1: kept \"NA\" as a value", "--null color=null");
    assertThat(read.summary()).contains("\"\\N\" means no value");
    assertThat(values(regions, "--null null", "--null \\N")).isEqualTo("ann=[NA]");
    assertThat(property(regions, "--null empty").warnings()).isEmpty();
    assertThat(property(json("{'ann': 'NA', 'bob': null}")).warnings()).isEmpty();
    assertThat(values("name,colors\nann,\"{NA,EU}\"\n")).isEqualTo("ann=[NA, EU]");
    assertThat(stops("ann,red\nbob,#REF!\n", ":2:", "#REF!").remedy(0).values(name))
        .isEqualTo("ann=[red]");
  }

  @Test
  void aCellIsDividedOnlyWhereItIsSurelyAList() throws IOException {
    assertThat(values("ann\tred; blue\n")).isEqualTo("ann=[red; blue]");
    assertThat(values("ann\t(a); (b)\n", "--separator ;")).isEqualTo("ann=[(a), (b)]");
    assertThat(values("ann\t['red', 'blue']\nbob\t[]\n")).isEqualTo("ann=[red, blue]");
    assertThat(values("ann\t[red]\nbob\t[blue]\n")).isEqualTo("ann=[[red]] bob=[[blue]]");
    Stop plural = stops("name,colors\nbob,red\nann,red;blue\n", ":3:", "one value or a list");
    assertThat(plural.remedy(0).values(name)).isEqualTo("ann=[red, blue] bob=[red]");
    assertThat(plural.remedy(1).values(name)).isEqualTo("ann=[red;blue] bob=[red]");
    Stop interval = stops("ann\t[0,5]\n", "one value or a list");
    assertThat(interval.remedy(0).values(name)).isEqualTo("ann=[0, 5]");
    assertThat(interval.remedy(1).values(name)).isEqualTo("ann=[[0,5]]");
  }

  @Test
  void aValueIsNeverCutAtAnUnquotedDelimiter() throws IOException {
    stops(
        "ann,red\nbob,blue\ncy,red, dark\n", List.of("--columns 1,2"), ":3: the row has 3 fields");
    stops("name,color\nann,red, dark\n", ":2: the row has 3 fields");
    graph = NUMBERS;
    stops("id,color\n1,red, dark\n2,blue, light\n", "cannot tell which columns");
  }

  @Test
  void betweenSpacesTheVerticesShowWhereANameEnds() throws IOException {
    Stop even = stops("ann dark red\nbob light blue\n", "cannot tell which column");
    assertThat(even.remedy(1).values(name)).isEqualTo("ann=[red] bob=[blue]");
    assertThat(even.remedy(2).values(name)).isEqualTo("ann=[dark red] bob=[light blue]");
    assertThat(values("ann a \"dark\" red\nbob blue\n"))
        .isEqualTo("ann=[a \"dark\" red] bob=[blue]");
    graph = "from,to\nNew York,Guinea\nGuinea Bissau,Guinea\n";
    assertThat(values("New York red\nGuinea blue\n")).isEqualTo("New York=[red] Guinea=[blue]");
    stops("Guinea Bissau red\nGuinea blue\n", "cannot tell where the name ends");
  }

  @Test
  void idsThatBecameFloatsFindTheirVertices() throws IOException {
    graph = NUMBERS;
    assertThat(values("id,color\n2.0,red\n3.0,blue\n")).isEqualTo("2=[red] 3=[blue]");
    Stop stop = stops("id,color\n2.0,red\n2.1,blue\n3,green\n", ":2:", "is the vertex 2");
    assertThat(stop.remedy(0).values(name)).isEqualTo("2=[red] 3=[green]");
    assertThat(stop.remedy(1).values(name)).isEqualTo("3=[green]");
  }

  @Test
  void aCommentThatNamesAVertexNeedsTheUsersWord() throws IOException {
    graph = "from,to\nann,#tag\n";
    assertThat(stops("ann,red\n#tag,blue\n", ":2:", "a comment").remedy(1).values(name))
        .isEqualTo("ann=[red] #tag=[blue]");
  }

  @Test
  void neo4jIdsKeepTheirSpace() throws IOException {
    graph = ":START_ID(Order),:END_ID(Item)\n7,7\n";
    assertThat(values("n:ID(Item),color,:LABEL\n7,red,Item\n")).isEqualTo("Item:7=[red]");
  }

  @Test
  void verticesAndColumnsMayComeLate() throws IOException {
    String strangers =
        IntStream.range(0, 1500)
            .mapToObj(i -> json("{'who': 'p" + i + "', 'hair': 'red'}\n"))
            .collect(Collectors.joining());
    assertThat(values(strangers + json("{'who': 'cy', 'hair': 'x', 'color': 'blue'}")))
        .isEqualTo("cy=[blue]");
  }

  @Test
  void ncbiDumpsGiveRanksAndLabels() throws IOException {
    graph = NUMBERS;
    name = "rank";
    String ranks = "2=[domain] 1=[no rank] 6=[genus]";
    assertThat(values(NODES)).isEqualTo(ranks);
    assertThat(values(NODES, "--columns 1,5")).isEqualTo(ranks);
    assertThat(values(NODES, "--delimiter pipe", "--columns 1,3")).isEqualTo(ranks);
    stops(NODES, List.of("--columns 1,3"), "each bar counts", "--columns rank=tax_id,rank");
    name = "label";
    String names =
        dump(
            "2,Bacteria,Bacteria <b>,scientific name",
            "2,\"Monera\",,in-part",
            "6,Azo,,scientific name");
    assertThat(values(names)).isEqualTo("2=[Bacteria, \"Monera\"] 6=[Azo]");
    assertThat(property(names).summary()).contains("--filter 'label=name_class=scientific name'");
    assertThat(values(names, "--filter name_class=scientific name"))
        .isEqualTo("2=[Bacteria] 6=[Azo]");
    name = "alias";
    assertThat(values(dump("12,6", "30,2"), "--columns 3")).isEqualTo("2=[30] 6=[12]");
  }

  @Test
  void aFirstRowIsNotLostWhereBothColumnsHoldVertices() throws IOException {
    graph = "from,to\nann,bob\ncy,di\n";
    assertThat(values("owner,ann\nbob,cy\ndi,zed\nann,zed\n", "--columns 2,1"))
        .isEqualTo("ann=[owner] cy=[bob]");
  }

  @Test
  void anyTextIsReadOrRefusedInTwoLines() throws IOException {
    String[] pieces =
        "ann~bob~1~2.0~name~color~colors~NA~\\N~#~,~,~;~|~\t~\t~ ~ ~\n~\n~\n~\n~\"~[~]~{~}~:~---~\t|\t"
            .split("~", -1);
    List<String> flags =
        List.of(
            "--columns 1", "--columns 2,1", "--header yes", "--separator ;", "--delimiter space");
    InputSpec graphSpec = InputSpec.graph("g", file("from,to\nann,bob\n1,2\n"));
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String text =
          random
              .ints(1 + random.nextInt(14), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      InputSpec spec = InputSpec.property(name, file("trial", text.getBytes(UTF_8)));
      spec = trial % 2 == 0 ? spec : with(spec, flags.get(random.nextInt(flags.size())));
      try {
        assertThat(Read.of(graphSpec, spec).vertices())
            .as(text)
            .containsExactly("ann", "bob", "1", "2");
        read++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage().split("\n", -1)).as(text).hasSize(2);
      } catch (RuntimeException fault) {
        throw new AssertionError(spec.options() + " " + Wording.escape(text), fault);
      }
    }
    assertThat(read).isGreaterThan(50);
  }

  @Test
  void whatCannotBeAPropertyIsRefused() throws IOException {
    stops("ann\nbob\n", "there is one column");
    stops("digraph { ann -> bob }", "the format dot cannot hold a property");
    stops("ann," + "x".repeat(70_000), ":1: a value passes the limit of 65,535 bytes");
    stops(json("[{'id': 'ann', 'color': [['red']]}]"), "holds a structure");
    stops("ann,red\n", List.of("--reverse"), "--reverse means nothing for a property");
    stops("ann,red\n", List.of("--scores size"), "--scores means nothing for a property");
    assertThat(property("name,color\nann,\n").warnings()).contains("no vertex has a value");
  }
}

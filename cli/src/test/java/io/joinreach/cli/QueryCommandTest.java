package io.joinreach.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every question here goes to a file and to a server, whose outcomes must be the same. */
class QueryCommandTest extends FileAndServer {
  private static final int CHAIN = 8000;

  @Override
  void index() throws IOException {
    Fixtures.demo(folder);
    Fixtures.chain(folder, CHAIN);
    Path names =
        Files.writeString(
            folder.resolve("odd.csv"),
            """
            vertex,score
            =1+1,1
            "a ""b"", c",2
            "two
            lines",3
            in\033[31mred\u009b\u202e,4
            x;=2,5
            @types/node,6
            k=v,7
            \"""quoted\""",8
            quoted,9
            Zoë,10
            """);
    Cli.run("index", "-o", folder.resolve("odd.jri"), "--ranking", "r=" + names).succeeded();
  }

  private Outcome demo(String args) {
    return both("query", "demo", (Object[]) args.split(" "));
  }

  private Outcome batch(String index, byte[] content, Object... args) throws IOException {
    Path file = Files.write(folder.resolve("batch.txt"), content);
    return both("query", index, "--batch", file, List.of(args));
  }

  @Test
  void listsWhatComesBeforeInEveryGraph() {
    assertThat(demo("tls").lines())
        .containsExactlyInAnyOrder("tls", "db-driver", "reports", "billing", "checkout");
    assertThat(demo("billing --successors").lines())
        .containsExactlyInAnyOrder("billing", "auth", "http-client", "tls");
    assertThat(demo("search --exclude-self").lines()).isEmpty();
  }

  @Test
  void eachGraphMayHaveItsOwnTarget() {
    assertThat(demo("tls --bound built=2025-02-17").lines())
        .containsExactlyInAnyOrder("db-driver", "reports");
    assertThat(demo("--in depends=json --in built=billing").lines())
        .containsExactlyInAnyOrder("json", "billing");
    assertThat(demo("tls --any built --count").lines()).containsExactly("8");
  }

  @Test
  void ordersAndLimits() {
    assertThat(demo("tls --order-by built --limit 2").lines())
        .containsExactly("db-driver", "reports");
    assertThat(demo("tls --order-by built --descending --limit 2").lines())
        .containsExactly("tls", "checkout");
    assertThat(demo("tls --limit 3").lines()).hasSize(3);
    assertThat(demo("tls --limit 99999999999").lines()).hasSize(5);
  }

  @Test
  void printsJsonAndCsv() {
    String two = "tls --order-by built --limit 2 --format ";
    assertThat(demo(two + "json").out()).isEqualTo("{\"results\":[\"db-driver\",\"reports\"]}\n");
    assertThat(demo(two + "csv").out()).isEqualTo("vertex\ndb-driver\nreports\n");
    assertThat(demo("tls --count --format json").out()).isEqualTo("{\"count\":5}\n");
    assertThat(demo("tls --count --format csv").out()).isEqualTo("count\n5\n");
    assertThat(demo("search --exclude-self --format json").out()).isEqualTo("{\"results\":[]}\n");
    assertThat(demo("search --exclude-self --format csv").out()).isEqualTo("vertex\n");
  }

  @Test
  void checksPairs() {
    assertThat(both("check", "demo", "billing", "tls").lines()).containsExactly("true");
    assertThat(both("check", "demo", "auth", "tls").lines()).containsExactly("false");
    both("check", "demo", "auth", "tlss").failed("tlss", "tls");
  }

  @Test
  void inspects() {
    assertThat(both("inspect", "demo").out())
        .contains("13", "depends", "built", "predecessors", "successors");
    assertThat(both("inspect", "demo", "--format", "json").out())
        .matches("\\{\"version\":\"[0-9a-f]{16}\",\"vertices\":13,.*\n")
        .containsPattern(
            "\\{\"name\":\"depends\",\"method\":\"[a-z-]+\",\"vertices\":13,\"arcs\":13,")
        .contains("{\"name\":\"built\",\"method\":\"path\",\"vertices\":13,");
  }

  @Test
  void refusesQuestionsThatHaveNoAnswer() {
    demo("biling --format json").failed("biling", "billing");
    demo("tls --in depend=json --format csv").failed("depend", "depends", "built");
    demo("tls --order-by nothing").failed("nothing");
    demo("tls --order-by depends").failed("depends", "ranking");
    demo("tls --bound depends=3").failed("depends", "ranking");
    demo("tls --bound built=soon").failed("soon");
    demo("--in depends=tls").failed("built");
  }

  @Test
  void refusesFlagsThatMakeNoSense() {
    both("query", "demo").misused("VERTEX");
    demo("tls --descending").misused("--order-by");
    both("query", "demo", "tls", "--order-by", "").misused("--order-by");
    both("query", "demo", "").misused("empty");
    demo("tls --limit 0").misused("--limit");
    demo("tls --count --limit 1").misused("--count");
    demo("tls --any built --bound built=1").misused("two targets");
    demo("tls --in depends").misused("equals sign");
    demo("tls --batch -").misused("not both");
    demo("tls --format xml").misused("--format");
    demo("tls --sucessors").misused("did you mean --successors");
  }

  @Test
  void namesStayTextInEveryFormat() {
    List<Object> five = List.of("x;=2", "--order-by", "r", "--format");
    assertThat(both("query", "odd", five, "text").lines())
        .containsExactly(
            "=1+1", "a \"b\", c", "two\\nlines", "in\\u001b[31mred\\u009b\\u202e", "x;=2");
    assertThat(both("query", "odd", five, "json").out())
        .isEqualTo(
            "{\"results\":[\"=1+1\",\"a \\\"b\\\", c\",\"two\\nlines\",\"in\\u001B[31mred\\u009b\\u202e\",\"x;=2\"]}\n");
    assertThat(both("query", "odd", "@types/node", "--order-by", "r", "--format", "csv").out())
        .isEqualTo(
            "vertex\n'=1+1\n\"a \"\"b\"\", c\"\n\"two\nlines\"\nin\033[31mred\u009b\u202e\n\"x;=2\"\n'@types/node\n");
    Outcome onScreen = Cli.runWith(Map.of(), true, "query", folder.resolve("odd.jri"), five, "csv");
    assertThat(onScreen.out()).contains("in\\u001b[31mred").doesNotContain("\033");
    assertThat(both("query", "odd", "\033[2J").err()).doesNotContain("\033");
  }

  @Test
  void namesAreTakenAsTyped() {
    assertThat(both("query", "odd", "--in", "r=k=v", "--count").lines()).containsExactly("7");
    assertThat(both("query", "odd", "Zoe\u0308", "--count").lines()).containsExactly("10");
  }

  @Test
  void aBatchAnswersEachLineInOrderAndGoesOnAfterAFailure() throws IOException {
    byte[] lines = "db-driver\nnope\n\njson\tbilling\na\tb\tc\nsearch\n".getBytes(UTF_8);
    Outcome json = batch("demo", lines, "--format", "json", "--order-by", "built");
    assertThat(json.status()).isEqualTo(1);
    assertThat(json.err()).contains("2 of 5 queries failed");
    assertThat(json.out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line).isEqualTo("{\"query\":\"db-driver\",\"results\":[\"db-driver\"]}"),
            line -> assertThat(line).startsWith("{\"query\":\"nope\",\"error\":\""),
            line ->
                assertThat(line)
                    .isEqualTo("{\"query\":\"json\\tbilling\",\"results\":[\"json\",\"billing\"]}"),
            line -> assertThat(line).contains("\"error\":\"the line has 3", "depends, built"),
            line -> assertThat(line).isEqualTo("{\"query\":\"search\",\"results\":[\"search\"]}"));

    Outcome text = batch("demo", lines, "--count");
    assertThat(text.out()).isEqualTo("db-driver\t1\njson\tbilling\t2\nsearch\t1\n");
    assertThat(text.err()).contains("batch.txt:2: ", "batch.txt:5: ");
    assertThat(batch("demo", lines, "--count", "--format", "csv").out())
        .isEqualTo("query,count\ndb-driver,1\n\"json\tbilling\",2\nsearch,1\n");
  }

  @Test
  void flagsApplyToEveryLineOfABatch() throws IOException {
    assertThat(
            batch("demo", "tls\ntls\tjson\n".getBytes(UTF_8), "--any", "built", "--count").lines())
        .containsExactly("tls\t8", "tls\tjson\t8");
  }

  @Test
  void aBatchFileIsReadAsPeopleSaveIt() throws IOException {
    for (byte[] saved :
        List.of(
            "\ufeffZoë\r\na \"b\", c\r\n".getBytes(UTF_8),
            "Zoë\ra \"b\", c".getBytes(UTF_16),
            "Zoë\t\n\t\n\"a \"\"b\"\", c\"\t\n".getBytes(Charset.forName("windows-1252")),
            "  Zoë\u00a0\n \n a \"b\", c \n".getBytes(UTF_8))) {
      assertThat(batch("odd", saved, "--count").lines())
          .containsExactly("Zoë\t10", "a \"b\", c\t2");
    }
  }

  @Test
  void aBatchPrefersTheNameAsItStands() throws IOException {
    assertThat(batch("odd", "\"quoted\"\nquoted\n".getBytes(UTF_8), "--count").lines())
        .containsExactly("\"quoted\"\t8", "quoted\t9");
  }

  @Test
  void answersLargerThanAPageAreWhole() throws IOException {
    String last = Fixtures.chainName(CHAIN - 1);
    assertThat(both("query", "chain", last).lines()).hasSize(CHAIN).doesNotHaveDuplicates();
    byte[] lines = (last + "\n" + Fixtures.chainName(2)).getBytes(UTF_8);
    assertThat(batch("chain", lines).lines()).hasSize(CHAIN + 3).doesNotHaveDuplicates();
    assertThat(batch("chain", lines, "--limit", CHAIN - 1).lines()).hasSize(CHAIN + 2);
  }

  @Test
  void aLongBatchKeepsItsOrder() throws IOException {
    List<String> names = IntStream.range(0, 1000).mapToObj(Fixtures::chainName).toList();
    assertThat(batch("chain", String.join("\n", names).getBytes(UTF_8), "--count").lines())
        .isEqualTo(IntStream.range(0, 1000).mapToObj(i -> names.get(i) + "\t" + (i + 1)).toList());
  }

  @Test
  void aServerWithSeveralIndexesMustBeToldWhich() {
    Cli.run("query", "grpc://" + server.address(), "tls").failed("demo");
    Cli.run("inspect", "grpc://" + server.address() + "/demos").failed("demos");
  }
}

package io.joinreach.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.cli.testing.Cli;
import io.joinreach.cli.testing.Fixtures;
import io.joinreach.cli.testing.Launcher;
import io.joinreach.cli.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Expressions and columns. A file and a server must give the same outcome for each command. */
class WhereTest extends FileAndServer {
  private static final int CHAIN = 8000;
  private static final String UNPATCHED = "pred(depends, tls) and built <= 2025-02-17";

  @Override
  void index() throws IOException {
    Fixtures.labelledDemo(folder);
    Fixtures.chain(folder, CHAIN);
    Path scores =
        Files.writeString(folder.resolve("r.csv"), "vertex,score\n\"a\tb\",-1.5\nc,2\nd,3\n");
    Path notes =
        Files.writeString(
            folder.resolve("n.csv"),
            "vertex,note\n\"a\tb\",\"x\ty\nz\"\nc,-1+2\nc,\"q\"\"\033\"\n");
    Path listed = Files.writeString(folder.resolve("listed.txt"), "\"a\tb\"\nc\n");
    Cli.run(
            "index",
            "-o",
            folder.resolve("odd.jri"),
            "--ranking",
            "r=" + scores,
            "--property",
            "note=" + notes,
            "--vertices",
            listed)
        .succeeded();
  }

  private Outcome where(String expression, Object... args) {
    return both("query", "demo", "--where", expression, List.of(args));
  }

  private Outcome batch(String lines, Object... args) throws IOException {
    Path file = Files.writeString(folder.resolve("batch.txt"), lines);
    return both("query", "demo", "--batch", file, List.of(args));
  }

  @Test
  void anExpressionIsListedCountedOrderedAndLimited() {
    assertThat(where(UNPATCHED, "--order-by", "built").lines())
        .containsExactly("db-driver", "reports");
    assertThat(where(UNPATCHED, "--order-by", "built", "--descending", "--limit", 1).lines())
        .containsExactly("reports");
    assertThat(where(UNPATCHED, "--count", "--format", "json").lines())
        .containsExactly("{\"count\":2}");
    assertThat(where("pred(depends, db, 1)", "--exclude-self").lines())
        .containsExactlyInAnyOrder("billing", "reports");
  }

  @Test
  void aRepeatedParameterAddsAValueAndABareOneNone() {
    assertThat(where("$p", "--param", "p=tls", "--param", "$p=Database driver").lines())
        .containsExactlyInAnyOrder("tls", "db-driver");
    assertThat(where("$p", "--param", "p=").lines()).isEmpty();
    where("$p", "--param", "p=a=b or all").failed("unknown vertex \"a=b or all\"");
    where("$lib", "--param", "libs=tls")
        .failed("unknown parameter \"lib\"", "did you mean \"libs\"");
  }

  @Test
  void theCaretOfASyntaxErrorIsUnderItsPlace() {
    for (String odd : List.of("\t", "\r", "\033", "\u202e")) {
      Outcome outcome = where("pred(depends," + odd + "tls) <");
      outcome.failed("syntax error");
      List<String> lines = outcome.err().lines().toList();
      assertThat(lines).hasSize(3);
      assertThat(lines.get(2).indexOf('^')).isPositive().isEqualTo(lines.get(1).indexOf('<'));
    }
  }

  @Test
  void refusesFlagsThatDoNotGoTogether() {
    for (String flags :
        List.of("tls", "--in depends=tls", "--bound built=1", "--any built", "--successors")) {
      where("all", List.of(flags.split(" "))).misused("--where is the whole question");
    }
    both("query", "demo", "tls", "--param", "p=1").misused("--param needs --where");
    where("all", "--param", "p").misused("equals sign");
    where("all", "--show", "label", "--count").misused("--show");
    where("all", "--show", "").misused("--show");
    where("$1", "--param", "1=tls", "--batch", "-").misused("a line's fields");
    both("explain", "demo", "tls").misused("FROM and TO");
    both("explain", "demo", "auth", "tls", "--where", "all").misused("one vertex");
    both("explain", "demo", "auth", "tls", "--param", "p=1").misused("--param needs --where");
  }

  @Test
  void columnsFollowTheNameInEachFormat() {
    List<String> shown = List.of("--order-by", "built", "--show", "label,alias", "--format");
    assertThat(where(UNPATCHED, shown, "text").out())
        .isEqualTo("db-driver\tDatabase driver\tdb|sql\nreports\t\t\n");
    assertThat(where(UNPATCHED, shown, "csv").out())
        .isEqualTo("vertex,label,alias\ndb-driver,Database driver,db|sql\nreports,,\n");
    assertThat(where(UNPATCHED, shown, "json").lines())
        .containsExactly(
            """
            {"results":[{"vertex":"db-driver","show":{"label":["Database driver"],"alias":["db","sql"]}},\
            {"vertex":"reports","show":{"label":[],"alias":[]}}]}\
            """);
    assertThat(where("not all", shown, "csv").out()).isEqualTo("vertex,label,alias\n");
    where("all", "--show", "lable", "--format", "csv").failed("lable", "did you mean \"label\"");
  }

  @Test
  void valuesStayTextAndWithinTheirCell() {
    List<String> shown =
        List.of("c", "--order-by", "r", "--show", "note,r", "--show", "r", "--format");
    assertThat(both("query", "odd", shown, "text").lines())
        .containsExactly("a\\tb\tx\\ty\\nz\t-1.5", "c\t-1+2|q\"\\u001b\t2");
    assertThat(both("query", "odd", shown, "csv").out())
        .isEqualTo("vertex,note,r\n\"a\tb\",\"x\ty\nz\",-1.5\nc,\"'-1+2|q\"\"\033\",2\n");
  }

  @Test
  void columnsOfSeveralPagesAreWhole() {
    List<String> rows =
        IntStream.range(0, CHAIN).mapToObj(i -> Fixtures.chainName(i) + "\t" + i).toList();
    List<String> all = List.of("--where", "all", "--order-by", "order", "--show", "order");
    assertThat(both("query", "chain", all).lines()).isEqualTo(rows);
    assertThat(both("query", "chain", all, "--limit", CHAIN - 1).lines())
        .isEqualTo(rows.subList(0, CHAIN - 1));
  }

  @Test
  void theFieldsOfABatchLineAreParameters() throws IOException {
    Outcome outcome =
        batch(
            "tls\tauth\n\n tls \t\ntls\nnope\ttls\n",
            "--where",
            "($1 or $also) and not succ(depends, $2)",
            "--param",
            "also=markdown",
            "--count");
    assertThat(outcome.out()).isEqualTo("tls\tauth\t1\ntls\t2\n");
    assertThat(outcome.err())
        .contains(
            "batch.txt:4: unknown parameter \"2\"",
            "batch.txt:5: unknown vertex \"nope\"",
            "2 of 4 queries failed");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void aBatchReportsASyntaxErrorOnce() throws IOException {
    Outcome outcome = batch("tls\njson\n", "--where", "pred(depends, $1", "--format", "json");
    outcome.failed("syntax error");
    assertThat(outcome.err()).containsOnlyOnce("syntax error").doesNotContain("batch.txt");
  }

  @Test
  void aBatchShowsColumns() throws IOException {
    assertThat(batch("db\nsearch\n", "--show", "alias").out())
        .isEqualTo("db\tdb-driver\tdb|sql\nsearch\tsearch\t\n");
    assertThat(batch("db\n", "--where", "$1", "--show", "label", "--format", "csv").out())
        .isEqualTo("query,vertex,label\ndb,db-driver,Database driver\n");
  }

  @Test
  void explainSaysWhichTermsHoldAndWhy() {
    assertThat(
            both(
                    "explain",
                    "demo",
                    "db",
                    "--where",
                    "pred(depends, $p) and not (alias = sql or succ(depends, auth))",
                    "--param",
                    "p=tls")
                .lines())
        .containsExactly(
            "db-driver is not in the set",
            "  no   pred(depends, $p) and not (alias = sql or succ(depends, auth))",
            "  yes    pred(depends, $p)",
            "           depends: db-driver -> tls",
            "  no     not (alias = sql or succ(depends, auth))",
            "  yes      alias = sql or succ(depends, auth)",
            "  yes        alias = sql",
            "               db-driver has db, sql",
            "  no         succ(depends, auth)",
            "               depends: no path");
    assertThat(both("explain", "odd", "d", "--where", "all").lines())
        .containsExactly(
            "d is not in the set: the index was built with --vertices, without it", "  yes  all");
    both("explain", "demo", "tsl", "--where", "all").failed("did you mean \"tls\"");
  }

  @Test
  void explainGivesTheTermsAsJson() {
    assertThat(
            both(
                    "explain",
                    "demo",
                    "db",
                    "--where",
                    "pred(depends, tls) and alias = db",
                    "--format",
                    "json")
                .lines())
        .containsExactly(
            """
            {"vertex":"db-driver","member":true,"listed":true,"terms":[\
            {"depth":0,"term":"pred(depends, tls) and alias = db","holds":true},\
            {"depth":1,"term":"pred(depends, tls)","holds":true,"evidence":\
            {"from":"db-driver","to":"tls","reaches":true,"graphs":[\
            {"name":"depends","reaches":true,"path":["db-driver","tls"]}]}},\
            {"depth":1,"term":"alias = db","holds":true,"values":["db","sql"]}]}\
            """);
  }

  @Test
  @Tag("external")
  void graphvizDrawsTheTermsWithTheirPaths() throws Exception {
    String dot =
        both(
                "explain",
                "demo",
                "db",
                "--where",
                "pred(depends, tls) and label = \"<b>\"",
                "--format",
                "dot")
            .succeeded()
            .out();
    String svg =
        new Launcher(Path.of("dot"), Map.of()).runWithInput(dot, "-Tsvg").succeeded().out();
    assertThat(svg)
        .contains(
            ">label = &quot;&lt;b&gt;&quot;; db&#45;driver has Database driver<",
            ">tls<",
            "\"red\"");
    assertThat(svg.split("class=\"edge\"", -1)).hasSize(1 + 4);
  }
}

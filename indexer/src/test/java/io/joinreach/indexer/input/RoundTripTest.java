package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import io.joinreach.core.score.ScoreUnit;
import io.joinreach.indexer.input.spec.InputException;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random graphs and rankings, written in every format and spelling, are read back the same. */
class RoundTripTest extends InputTestCase {
  private static final int TRIALS = Integer.getInteger("joinreach.trials", 25);

  private final Random random = new Random(1);

  @Test
  void tablesWithAHeaderKeepAnyName() throws IOException {
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
      Sample graph = Sample.random(random, Sample.AWKWARD);
      String delimiter = pick(",", ";", "\t", "|");
      List<String> header =
          List.of(
              pick("from to", "source target", "child parent", "src_id dst_id", ":START_ID :END_ID")
                  .split(" ", -1));
      UnaryOperator<String> inCase = pick(name -> name, name -> name.toUpperCase(Locale.ROOT));
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of(inCase.apply(header.get(0)), inCase.apply(header.get(1)), "Extra"));
      graph.arcs().forEach(arc -> rows.add(List.of(arc.get(0), arc.get(1), "x")));
      graph.vertices().forEach(vertex -> rows.add(List.of(vertex, "", "")));
      String above = pick("", "sep=" + delimiter + "\n", "Some graph\n\n", "# a remark\n");
      assertReads(
          graph,
          above + table(rows, delimiter, pick(List.of(0, 1), List.of(1, 0), List.of(2, 1, 0))),
          false);
    }
  }

  @Test
  void tablesWithoutAHeaderKeepEveryRow() throws IOException {
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      Sample graph = Sample.random(random, Sample.PLAIN).withoutLoneVertices();
      String delimiter = pick(",", ";", "\t", "|", " ", "   ");
      assertReads(
          graph, pick("", "# a remark\n") + table(graph.arcs(), delimiter, List.of(0, 1)), true);
    }
  }

  @Test
  void parentTablesLeaveTheRootWithoutAParent() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample tree = Sample.tree(random, Sample.PLAIN);
      List<List<String>> rows =
          new ArrayList<>(List.of(List.of("ID", pick("Parent", "parent_id"), "Title")));
      tree.vertices()
          .forEach(v -> rows.add(List.of(v, String.join("", tree.heads(v)), "The " + v)));
      assertReads(
          tree, table(rows, pick(",", ";", "\t"), pick(List.of(0, 1), List.of(2, 1, 0))), true);
    }
  }

  @Test
  void adjacencyLines() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample graph =
          Sample.tree(
              random, pick(List.of("ann", "Bob", "Zoë", "x9"), List.of("1", "2", "3", "0")));
      Sample flipped =
          new Sample(graph.vertices(), graph.arcs().stream().map(List::reversed).toList());
      assertReads(
          flipped,
          flipped.eachVertex("\n", v -> v + " " + String.join(" ", flipped.heads(v))),
          true);
    }
  }

  @Test
  void json() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample graph = Sample.random(random, Sample.AWKWARD);
      BiFunction<String, String, String> link =
          (a, b) -> "{\"target\": %s, \"source\": %s}".formatted(quoted(b), quoted(a));
      assertReads(graph.withoutLoneVertices(), "[" + graph.eachArc(",\n", link) + "]", false);
      assertReads(graph.withoutLoneVertices(), graph.eachArc("\n", link), false);
      assertReads(graph, nodeLink(graph, "id", link), false);
      List<String> order = graph.vertices();
      assertReads(
          graph,
          nodeLink(
              graph,
              "name",
              (a, b) ->
                  "{\"source\": %d, \"target\": %d}".formatted(order.indexOf(a), order.indexOf(b))),
          false);
    }
  }

  private static String nodeLink(
      Sample graph, String key, BiFunction<String, String, String> link) {
    return "{\"nodes\": [%s],\n\"links\": [%s]}"
        .formatted(
            graph.eachVertex(",", v -> "{\"%s\": %s}".formatted(key, quoted(v))),
            graph.eachArc(",", link));
  }

  private static String quoted(String text) {
    return '"'
        + new String(
            com.fasterxml.jackson.core.io.JsonStringEncoder.getInstance().quoteAsString(text))
        + '"';
  }

  @Test
  void dot() throws IOException {
    UnaryOperator<String> id = name -> '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample graph = Sample.random(random, Sample.AWKWARD);
      String nodes = graph.eachVertex(pick(" ", ";\n"), id);
      String arcs =
          graph.eachArc(
              "\n",
              (a, b) -> id.apply(a) + pick(" -> ", ":port->") + id.apply(b) + pick("", " [a=b];"));
      assertReads(graph, "digraph {\nsubgraph cluster {%s}\n%s}".formatted(nodes, arcs), false);
      String fans =
          graph.eachVertex(
              "\n",
              v ->
                  id.apply(v)
                      + graph.heads(v).stream()
                          .distinct()
                          .map(id)
                          .collect(Collectors.joining(" ", " -> {", "}")));
      assertReads(
          new Sample(graph.vertices(), graph.arcs().stream().distinct().toList()),
          "digraph g {" + fans + "}",
          false);
    }
  }

  @Test
  void graphMl() throws IOException {
    UnaryOperator<String> xml =
        text ->
            text.codePoints()
                .mapToObj(c -> c < 'A' ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining());
    String document =
        "<?xml version='1.0'?>\n<graphml><key id='k' attr.name='label'/><graph>%s\n%s</graph></graphml>";
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample graph = Sample.random(random, Sample.AWKWARD);
      assertReads(
          graph,
          document.formatted(
              graph.eachVertex("\n", v -> "<node id='%s'/>".formatted(xml.apply(v))),
              graph.eachArc(
                  "\n",
                  (a, b) ->
                      "<edge source='%s' target='%s'/>".formatted(xml.apply(a), xml.apply(b)))),
          false);
      Sample plain = Sample.random(random, Sample.PLAIN);
      List<String> order = plain.vertices();
      assertReads(
          plain,
          document.formatted(
              plain.eachVertex(
                  "\n",
                  v ->
                      "<node id='n%d'><data key='k'>%s</data></node>"
                          .formatted(order.indexOf(v), v)),
              plain.eachArc(
                  "\n",
                  (a, b) ->
                      "<edge source='n%d' target='n%d'/>"
                          .formatted(order.indexOf(a), order.indexOf(b)))),
          true);
    }
  }

  @Test
  void obo() throws IOException {
    UnaryOperator<String> id = name -> name.replaceAll("[\\\\!{]", "\\\\$0");
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample graph =
          Sample.random(random, List.of("GO:", "é", "1", "!", "{", "\\", "#", "http://x/"));
      String terms =
          graph.eachVertex(
              "\n",
              v ->
                  "[Term]\nid: "
                      + id.apply(v)
                      + "\nrelationship: r other\n"
                      + graph.heads(v).stream()
                          .map(head -> "is_a: " + id.apply(head) + " ! x\n")
                          .collect(Collectors.joining()));
      assertReads(graph, pick("", "format-version: 1.2\n\n") + terms, true);
    }
  }

  @Test
  void newick() throws IOException {
    List<String> pieces = Sample.AWKWARD.stream().filter(piece -> !piece.contains("\n")).toList();
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample tree = Sample.tree(random, pieces);
      assertReads(
          tree, pick("", "[&R] ") + newick(tree, tree.vertices().getFirst()) + ";\n", false);
    }
  }

  private String newick(Sample tree, String vertex) {
    String children =
        tree.tails(vertex).stream()
            .map(child -> newick(tree, child))
            .collect(Collectors.joining(pick(",", ",\n ")));
    return (children.isEmpty() ? "" : "(" + children + ")")
        + "'"
        + vertex.replace("'", "''")
        + "'"
        + pick("", ":0.5", "[x]");
  }

  @Test
  void rankingsOfNumbers() throws IOException {
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      Locale locale = pick(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.of("de", "CH"));
      String pattern = pick("%.2f", "%,.2f", "=%.2f", "%,(.2f");
      assertRanks(
          () -> BigDecimal.valueOf(random.nextInt() >> random.nextInt(32), 2),
          score -> String.format(locale, pattern, score),
          ScoreUnit.NUMBER::format);
    }
  }

  @Test
  void rankingsOfDates() throws IOException {
    for (int trial = 0; trial < TRIALS; trial++) {
      var format =
          java.time.format.DateTimeFormatter.ofPattern(
              pick(
                  "yyyy-MM-dd",
                  "yyyy/M/d",
                  "dd/MM/yyyy",
                  "M/d/yyyy",
                  "dd.MM.yyyy",
                  "d MMM yyyy",
                  "MMMM d, yyyy"),
              Locale.US);
      // Only the last date is sure to show which of day and month comes first.
      List<LocalDate> dates =
          new ArrayList<>(random.ints(9, -20_000, 30_000).mapToObj(LocalDate::ofEpochDay).toList());
      dates.add(LocalDate.of(2024, 1, 31));
      assertRanks(dates.iterator()::next, format::format, LocalDate::toString);
    }
  }

  private <T extends Comparable<? super T>> void assertRanks(
      java.util.function.Supplier<T> scores, Function<T, String> written, Function<T, String> read)
      throws IOException {
    List<T> values = Stream.generate(scores).limit(10).toList();
    List<List<String>> rows = new ArrayList<>(pick(List.of(), List.of(List.of("Name", "SCORE"))));
    IntStream.range(0, values.size())
        .forEach(i -> rows.add(List.of("Zoë " + (char) ('a' + i), written.apply(values.get(i)))));
    String text = table(rows, pick(",", ";", "\t", "|"), pick(List.of(0, 1), List.of(1, 0)));
    assertThat(Read.of(InputSpec.ranking("r", save(text, true))).ranks())
        .as(text)
        .isEqualTo(
            IntStream.range(0, values.size())
                .boxed()
                .sorted(Comparator.comparing(values::get))
                .map(i -> "Zoë " + (char) ('a' + i) + "=" + read.apply(values.get(i)))
                .toList());
  }

  private String table(List<List<String>> rows, String delimiter, List<Integer> columns) {
    boolean quoteAll = random.nextInt(4) == 0;
    String padding = delimiter.startsWith(" ") ? "" : pick("", "", " ");
    String lineEnd = pick("\n", "\r\n", "\r", "\n\n");
    UnaryOperator<String> field =
        text ->
            quoteAll
                    || text.contains(delimiter)
                    || text.matches("(?s)[ #].*|.* |.*[\"\r\n\t].*|NULL")
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    return rows.stream()
        .map(row ->
            columns.stream()
                .map(row::get)
                .map(field)
                .collect(Collectors.joining(padding + delimiter + padding)))
        .collect(Collectors.joining(lineEnd, "", pick("", lineEnd)));
  }

  /** With {@code anyLineEnd}, no name holds a line break, so line ends may be changed. */
  private void assertReads(Sample graph, String text, boolean anyLineEnd) throws IOException {
    try {
      graph.assertRead(Read.of(InputSpec.graph("g", save(text, anyLineEnd))), text);
    } catch (InputException e) {
      throw new AssertionError(text, e);
    }
  }

  private Path save(String original, boolean anyLineEnd) throws IOException {
    String text = anyLineEnd ? original.replaceAll("\r?\n", pick("\n", "\r\n", "\r")) : original;
    Charset legacy = Charset.forName("windows-1252");
    byte[] bytes =
        switch (random.nextInt(6)) {
          case 0 -> ("\uFEFF" + text).getBytes(pick(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE));
          case 1 -> Normalizer.normalize(text, Normalizer.Form.NFD).getBytes(UTF_8);
          case 2 -> text.getBytes(legacy.newEncoder().canEncode(text) ? legacy : UTF_8);
          default -> text.getBytes(UTF_8);
        };
    return file(pick(bytes, SourcesTest.gzip(bytes), Zstd.compress(bytes)));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}

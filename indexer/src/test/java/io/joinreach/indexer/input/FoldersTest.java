package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputSpec;
import io.joinreach.indexer.input.spec.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A folder of parts is one table, and nothing else is taken for one. */
class FoldersTest extends InputTestCase {
  private int tables;

  /** Takes paths and contents in turn. */
  private InputSpec parts(String... files) throws IOException {
    Path table = Files.createDirectory(folder.resolve("table" + tables++));
    for (int i = 0; i < files.length; i += 2) {
      Path file = table.resolve(files[i]);
      Files.createDirectories(file.getParent());
      byte[] content = json(files[i + 1]).getBytes(UTF_8);
      Files.write(file, files[i].endsWith(".gz") ? SourcesTest.gzip(content) : content);
    }
    return InputSpec.graph("g", table);
  }

  @Test
  void textPartsAreJoinedWithOrWithoutHeaders() throws IOException {
    for (InputSpec table :
        List.of(
            parts(
                "part-0.csv",
                "wer,wen\n",
                "part-1.csv",
                "wer,wen\na,b",
                "part-2.csv.gz",
                "wer,wen\nb,c\n",
                "_SUCCESS",
                "",
                ".part-0.csv.crc",
                "x"),
            parts("000000_0", "a\tb\n", "000001_0", "", "000002_0", "b\tc\n"),
            parts("xaa", "from,to\na,b\n", "xab", "b,c\n"),
            parts("monday.csv", "from,to\na,b\n", "tuesday.csv", "from,to\nb,c\n"),
            parts("000000_0", "a\1b\n", "000001_0", "b\1c\nc\1\\N\n"))) {
      assertThat(Read.of(table).graph()).isEqualTo("a>b b>c");
    }
  }

  @Test
  void jsonPartsMayLackKeysOrOrderThemOtherwise() throws IOException {
    InputSpec table =
        parts(
            "part-0.json",
            "{'id': 'c'}\n",
            "part-1.json",
            "{'parent': 'c', 'id': 'b'}\n{'id': 'a', 'parent': 'b'}");
    assertThat(Read.of(table).graph()).isEqualTo("a>b b>c");
  }

  @Test
  void partitionFoldersAreColumns() throws IOException {
    InputSpec byDay = parts("day=1/part-0", "a,b\n", "day=2%3A/part-0", "b,c\n");
    assertThat(Read.of(byDay).graph()).isEqualTo("a>b b>c");
    assertThat(Read.of(with(byDay, "--filter day=2:")).graph()).isEqualTo("b>c");
    InputSpec byParent =
        parts(
            "parent=__HIVE_DEFAULT_PARTITION__/part-0.json",
            "{'id': 'c'}",
            "parent=c/part-0.json",
            "{'id': 'b', 'size': 1}");
    assertThat(Read.of(byParent).graph()).isEqualTo("b>c");
  }

  @Test
  void aFaultIsShownInItsPart() throws IOException {
    Stop.of(
        parts("part-0", "from,to\na,b\nc\n", "part-1", "from,to\nb,c\n"),
        "part-0:3: the row is short");
    Stop.of(
        parts("part-0", "from,to\na,b\n", "part-1", "from,to\n\"b,c\n"),
        "part-1:2: a quote is never closed");
    Location scores = parts("part-0", "a,1\n", "part-1", "b,2\na,3\n").location();
    Stop.of(InputSpec.ranking("r", scores), "part-1:2:", "line 1 of", "part-0");
  }

  @Test
  void whatIsNotOneWholeTableIsRefused() throws IOException {
    Stop.of(parts("_SUCCESS", ""), "no data");
    Stop.of(parts("part-0", "a,b\n", "_temporary/0/part-1", "b,c\n"), "has not finished");
    Stop.of(parts("part-0", "a,b\n", "_delta_log/0.json", "{}"), "deleted rows");
    Stop.of(
        parts("edges.csv", "a,b\n", "sizes.csv", "a,1\n"), "not named as the parts of one table");
    Stop.of(
        parts("part-0", "a,b\n", "part-1", "{'from': 'b', 'to': 'c'}"), "differ in their formats");
    Stop.of(parts("day=1/part-0", "a,b\n", "part-1", "b,c\n"), "differ in their partition folders");
    Stop.of(
        parts("part-0", "from,to\na,b\n", "part-1", "to,from\nc,b\n"),
        "the header of another file");
    Stop.of(parts("g1.dot", "digraph { a -> b }", "g2.dot", "digraph { b -> c }"), "name one file");
  }
}

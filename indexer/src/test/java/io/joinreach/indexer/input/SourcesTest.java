package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.joinreach.indexer.input.bytes.TextLines;
import io.joinreach.indexer.input.spec.InputLimits;
import io.joinreach.indexer.input.spec.InputSpec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest extends InputTestCase {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String LONG_START = "from,to\n" + "a,b\n".repeat(100_000);

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private Read graph(byte[] content, String... flags) throws IOException {
    return Read.of(with(InputSpec.graph("g", file(content)), flags));
  }

  @Test
  void theSummarySaysHowTheFileWasRead() throws IOException {
    Path file =
        file("org.csv.gz", gzip("\uFEFFid;name;parent\n1;Ann;\n2;Bob;1\n".getBytes(UTF_16LE)));
    assertThat(Read.of(InputSpec.graph("org", file)).summary())
        .isEqualTo(
            file
                + ": semicolon-separated table, gzip, UTF-16LE, arcs from column \"id\" to column \"parent\"\n"
                + "for example, \"2\" reaches \"1\", so \"2\" is a predecessor of \"1\"\n"
                + "1 other column not used\n"
                + "1 row with a vertex but no arc");
  }

  @Test
  void windows1252IsRecognisedWhereverItFirstShows() throws IOException {
    Read read = graph((LONG_START + "José,Œuvre\n").getBytes(WINDOWS_1252));
    assertThat(read.arcs().getLast()).isEqualTo("José>Œuvre");
    assertThat(read.warnings()).contains(":100002:", "\"José\"", "--encoding g=");
  }

  @Test
  void otherCodePagesAndMixturesAreRefusedUntilNamed() throws IOException {
    byte[] cyrillic = "from,to\nМосква,Россия\n".getBytes(Charset.forName("windows-1251"));
    assertRefused(() -> graph(cyrillic), ":2: the encoding is not", "--encoding g=");
    assertThat(graph(cyrillic, "--encoding cp1251").arcs()).containsExactly("Москва>Россия");
    byte[] utf8 = ("é,b\n" + "a,b\n".repeat(100_001)).getBytes(UTF_8);
    byte[] legacy = "é,b\n".getBytes(WINDOWS_1252);
    assertRefused(() -> graph(join(utf8, legacy)), ":100003: the encoding is not UTF-8");
    assertRefused(() -> graph(join(legacy, utf8)), ":2: the encoding is not UTF-8");
  }

  @Test
  void xmlIsInTheEncodingThatItDeclares() throws IOException {
    String text =
        "<?xml version='1.0' encoding='KOI8-R'?><graphml><edge source='да' target='нет'/></graphml>";
    assertThat(graph(text.getBytes(Charset.forName("KOI8-R"))).arcs()).containsExactly("да>нет");
  }

  @Test
  void joinedArchivesAreReadToTheEndAndCutOnesRefused() throws IOException {
    byte[] first = LONG_START.getBytes(UTF_8);
    byte[] second = "c,d\n".getBytes(UTF_8);
    for (byte[] both :
        List.of(
            join(gzip(first), gzip(second)), join(Zstd.compress(first), Zstd.compress(second)))) {
      assertThat(graph(both).arcs()).hasSize(100_001);
      assertRefused(() -> graph(Arrays.copyOf(both, both.length - 3)), "download it again");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz", "lz4-framed", "deflate", "zip"})
  void otherCompressionsAreReadAndCutOnesRefused(String method) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        method.equals("zip")
            ? new ZipOutputStream(packed)
            : new org.apache.commons.compress.compressors.CompressorStreamFactory()
                .createCompressorOutputStream(method, packed)) {
      if (out instanceof ZipOutputStream zip) {
        zip.putNextEntry(new ZipEntry("arcs.csv"));
      }
      out.write("from,to\na,b\n".getBytes(UTF_8));
    }
    assertThat(Read.of(InputSpec.graph("g", file("arcs." + method, packed.toByteArray()))).graph())
        .isEqualTo("a>b");
    Stop.of(
        InputSpec.graph(
            "g", file("cut." + method, Arrays.copyOf(packed.toByteArray(), packed.size() - 6))),
        "download it again");
  }

  @Test
  void dotIsInTheCharsetThatItDeclaresUnlessItIsUtf8() throws IOException {
    String text = "digraph { ÄÖÜß -> b; charset=\"ISO-8859-1\" }";
    for (Charset charset : List.of(WINDOWS_1252, UTF_8)) {
      assertThat(graph(text.getBytes(charset)).graph()).isEqualTo("ÄÖÜß>b");
    }
  }

  @Test
  void whatIsNoInputIsNamed() throws IOException {
    assertRefused(
        () -> Read.of(InputSpec.graph("g", folder.resolve("gone.csv"))), "gone.csv: no such file");
    assertRefused(() -> Read.of(InputSpec.graph("g", folder)), "a folder");
    assertRefused(() -> graph("PK\3\4 sheet"), "a spreadsheet");
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    assertRefused(() -> graph(noise), "not text");
    InputSpec piped = InputSpec.graph("g", Path.of("-"));
    assertRefused(() -> Read.of(piped, piped), "only once");
  }

  @Test
  void limitsStopAGigabyteEarly() {
    Map<String, String> starts =
        Map.of(
            "a,",
            "x",
            "from,to\na,\"",
            "x\n",
            "digraph { \"",
            "x",
            "digraph ",
            "{",
            "[",
            "[",
            "[\"",
            "x",
            "<graphml>",
            "<a>",
            "<graphml a='",
            "x",
            "(a,",
            "x",
            "[Term]\nid: ",
            "x");
    Map<String, String> skipped =
        Map.of(
            "digraph { /*",
            "x",
            "digraph { //",
            "x",
            "digraph { #",
            "x",
            "digraph { a",
            " ",
            "digraph { a -> \"",
            "\\\n",
            "(a,b[",
            "x",
            "(a,'",
            "\n",
            "[{\"a\": 1} /*",
            "x",
            "{\"x\": \"",
            "x",
            "<graphml><!--",
            "x");
    Stream.of(starts, skipped)
        .flatMap(map -> map.entrySet().stream())
        .forEach(entry -> {
          String start = entry.getKey();
          String repeated = entry.getValue();
          byte[] chunk = repeated.repeat(1 << 16).getBytes(UTF_8);
          List<InputStream> parts =
              new ArrayList<>(List.of(new ByteArrayInputStream(start.getBytes(UTF_8))));
          Stream.generate(() -> new ByteArrayInputStream(chunk)).limit(1 << 14).forEach(parts::add);
          InputStream in = new SequenceInputStream(Collections.enumeration(parts));
          assertRefused(
              () -> withStandardInput(in, () -> Read.of(InputSpec.graph("g", Path.of("-")))),
              "standard input:",
              "limit");
          assertThat(((ByteArrayInputStream) parts.get(1 << 10)).available())
              .as("left unread")
              .isEqualTo(chunk.length);
        });
  }

  @Test
  void aNameMayBeAsLongAsTheLimitAndNoLonger() throws IOException {
    String longest = "x".repeat(InputLimits.NAME_BYTES);
    assertThat(graph(("a," + longest + "\n").repeat(9)).vertices()).containsExactly("a", longest);
    assertRefused(
        () -> graph("a,b\nb," + longest + "x\n"), ":2: a name passes the limit of 65,535 bytes");
    assertRefused(() -> graph("digraph { " + longest + "x }"), ":1: a name passes the limit");
    assertThat(graph("digraph { a [label=" + longest + "x] }").vertices()).containsExactly("a");
    assertRefused(() -> ranking("a,1\nb," + "9".repeat(10_001)), ":2: the score passes the limit");
    String many =
        IntStream.range(0, 8000).mapToObj(i -> "n" + i).collect(Collectors.joining(" ", "{", "}"));
    assertRefused(
        () -> graph("digraph { " + many + " -> " + many + " }"), "limit of 50,000,000 arcs");
  }

  @Test
  void messagesCannotSteerATerminal() {
    assertThatThrownBy(() -> ranking("vertex,score\na,x\033[2J\n"))
        .hasMessageContaining("x\\x1b[2J");
  }

  @Test
  void aLineOfAPipeIsReturnedBeforeTheNextIsWritten() throws Exception {
    try (PipedOutputStream out = new PipedOutputStream()) {
      withStandardInput(
          new PipedInputStream(out),
          () -> {
            out.write("\uFEFFé\r".getBytes(UTF_8));
            out.write('\n');
            try (TextLines lines = TextLines.open(Path.of("-"))) {
              assertThat(lines.next()).isEqualTo("é");
              assertThat(lines.ready()).isFalse();
              out.write("\n b\r".getBytes(UTF_8));
              assertThat(lines.next()).isEmpty();
              assertThat(lines.ready()).isTrue();
              assertThat(lines.next()).isEqualTo(" b");
              assertThat(lines.lineNumber()).isEqualTo(3);
              out.close();
              assertThat(lines.next()).isNull();
            }
            return null;
          });
    }
  }

  static <T> T withStandardInput(InputStream in, java.util.concurrent.Callable<T> action)
      throws Exception {
    InputStream before = System.in;
    System.setIn(in);
    try {
      return action.call();
    } finally {
      System.setIn(before);
    }
  }
}

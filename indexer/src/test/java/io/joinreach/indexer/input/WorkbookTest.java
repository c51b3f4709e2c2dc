package io.joinreach.indexer.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.joinreach.indexer.input.spec.InputSpec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest extends InputTestCase {
  private static final Object[][] ORG = {
    {"Staff, 2024"}, {}, {"id", "name", "parent_id"}, {1, "Ann"}, {2, "Bob", 1, "a remark"}
  };

  static byte[] workbook(Consumer<Workbook> filler) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      filler.accept(workbook);
    }
    return bytes.toByteArray();
  }

  static Worksheet sheet(Workbook workbook, String name, Object[]... rows) {
    Worksheet sheet = workbook.newWorksheet(name);
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[row].length; column++) {
        switch (rows[row][column]) {
          case Number number -> sheet.value(row, column, number);
          case LocalDateTime time -> sheet.value(row, column, time);
          case String text -> sheet.value(row, column, text);
          case null, default -> {}
        }
      }
    }
    return sheet;
  }

  private static Object[] row(Object... cells) {
    return cells;
  }

  private InputSpec graphIn(Consumer<Workbook> filler) throws IOException {
    return InputSpec.graph("g", file(workbook(filler)));
  }

  @Test
  void theOnlySheetWithAHeaderIsRead() throws IOException {
    Read read =
        Read.of(
            graphIn(book -> {
              sheet(book, "Read me", row("Exported today"));
              sheet(book, "Old", ORG).setVisibilityState(VisibilityState.HIDDEN);
              sheet(book, "Org", ORG);
              sheet(book, "Sheet3");
            }));
    assertThat(read.graph()).isEqualTo("2>1");
    assertThat(read.summary()).contains("sheet \"Org\"", "left out the other sheets: Read me");
  }

  @Test
  void ofSeveralSheetsTheUserChooses() throws IOException {
    InputSpec spec =
        graphIn(book -> {
          sheet(book, "Org", ORG);
          sheet(book, "Ann's team", row("from", "to"), row("a", "b"));
        });
    Stop stop = Stop.of(spec, "cannot tell which sheet");
    assertThat(stop.remedy(0).graph()).isEqualTo("2>1");
    assertThat(stop.remedy(1).graph()).isEqualTo("a>b");
    assertThat(Read.of(with(spec, "--sheet 2")).graph()).isEqualTo("a>b");
    Stop.of(with(spec, "--sheet Orgs"), "no sheet \"Orgs\" among: Org, Ann's team");
  }

  @Test
  void numbersAndDatesAreReadAsTheyAreShown() throws IOException {
    Path file =
        file(
            workbook(book -> {
              Worksheet sheet =
                  sheet(
                      book,
                      "S",
                      row("name", "share", "day", "at"),
                      row(
                          7,
                          0.1 + 0.2,
                          LocalDateTime.of(2024, 3, 4, 0, 0),
                          LocalDateTime.of(2024, 3, 4, 17, 45)));
              sheet.style(1, 0).format("000").set();
              sheet.style(1, 1).format("0.0 \"days\"").set();
              sheet.style(1, 2).format("dd/mm/yy").set();
              sheet.style(1, 3).format("m/d/yy h:mm").set();
            }));
    for (var expected :
        Map.of("share", "0.3", "day", "2024-03-04", "at", "2024-03-04T17:45:00Z").entrySet()) {
      assertThat(
              Read.of(with(InputSpec.ranking("r", file), "--columns name," + expected.getKey()))
                  .ranks())
          .containsExactly("007=" + expected.getValue());
    }
  }

  @Test
  void aMergedCellHasItsValueInEachOfItsRows() throws IOException {
    InputSpec spec =
        graphIn(book -> {
          sheet(book, "Notes", row("x")).range(0, 0, 5, 0).merge();
          sheet(book, "S", row("parent", "child"), row("a", "b"), row(null, "c"), row(null, "a"))
              .range(1, 0, 2, 0)
              .merge();
        });
    assertThat(Read.of(spec).graph()).isEqualTo("b>a c>a");
  }

  @Test
  void aValueThatIsNotWholeIsNoName() throws IOException {
    Stop.of(graphIn(book -> sheet(book, "S", ORG).formula(4, 2, "A4")), ":5:", "never computed");
    Stop.of(
        graphIn(book -> sheet(book, "S", ORG).value(4, 2, 1.234567890123457e18)), ":5:", "rounded");
    assertThat(Read.of(graphIn(book -> sheet(book, "S", ORG).formula(4, 1, "B4"))).graph())
        .isEqualTo("2>1");
  }

  @Test
  void aWorkbookThatInflatesPastTheLimitIsRefusedWhateverItStates() throws IOException {
    byte[] tags = "<a/>".repeat(1 << 18).getBytes(UTF_8);
    byte[] honest = archive(tags, 1025);
    Stop.of(
        InputSpec.graph("g", file(honest)),
        "inflates past the limit of 1,073,741,824 bytes",
        "CSV");

    int directoryEntry = new String(honest, ISO_8859_1).lastIndexOf("PK\1\2");
    java.nio.ByteBuffer.wrap(honest)
        .order(java.nio.ByteOrder.LITTLE_ENDIAN)
        .putInt(directoryEntry + 24, 100);
    Stop.of(InputSpec.graph("g", file(honest)), "inflates past the limit");
    Stop.of(
        InputSpec.graph("g", file(archive(new byte[1 << 20], 17))),
        "a cell or tag passes the limit");
  }

  private static byte[] archive(byte[] chunk, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      for (int i = 0; i < times; i++) {
        zip.write(chunk);
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aDamagedWorkbookIsRefused() throws IOException {
    byte[] whole = workbook(book -> sheet(book, "S", ORG));
    Stop.of(
        InputSpec.graph("g", file(Arrays.copyOf(whole, whole.length / 2))), "damaged or cut short");
    Stop.of(
        InputSpec.graph("g", file(archive("<a>".getBytes(UTF_8), 1))),
        "cannot read it as an xlsx workbook");
  }
}

package io.joinreach.indexer.input.record.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * What a sheet says of its cells that fastexcel does not pass on, and without which some would pass
 * for empty. Rows and columns count from 0.
 *
 * @param mergedDownTo for the first cell of a merged range, its last row
 * @param uncomputed formulas that were saved without a value, as programs other than spreadsheets
 *     save them
 */
record SheetExtras(Long2IntMap mergedDownTo, LongSet uncomputed) {
  static SheetExtras none() {
    return new SheetExtras(new Long2IntOpenHashMap(), new LongOpenHashSet());
  }

  static long place(int row, int column) {
    return (long) row << Integer.SIZE | column;
  }

  static SheetExtras read(Path workbook, Sheet sheet) throws IOException {
    SheetExtras extras = none();
    try (ZipFile archive = new ZipFile(workbook.toFile(), ISO_8859_1)) {
      List<String> targets = new ArrayList<>();
      scan(
          archive,
          "xl/_rels/workbook.xml.rels",
          xml -> {
            if (sheet.getId().equals(xml.getAttributeValue(null, "Id"))) {
              targets.add(xml.getAttributeValue(null, "Target"));
            }
          });
      for (String target : targets) {
        scan(
            archive,
            target.startsWith("/") ? target.substring(1) : "xl/" + target,
            new Collector(extras));
      }
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
    return extras;
  }

  private interface Visitor {
    void start(XMLStreamReader xml) throws XMLStreamException;
  }

  private static void scan(ZipFile archive, String part, Visitor visitor)
      throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    ZipEntry entry = archive.getEntry(part);
    if (entry == null) {
      return;
    }
    try (InputStream in = archive.getInputStream(entry)) {
      for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.start(xml);
        }
      }
    }
  }

  private static final class Collector implements Visitor {
    private final SheetExtras extras;
    private @Nullable String address;
    private boolean isText;
    private long formula = -1;

    Collector(SheetExtras extras) {
      this.extras = extras;
    }

    @Override
    public void start(XMLStreamReader xml) throws XMLStreamException {
      switch (xml.getLocalName()) {
        case "c" -> {
          address = xml.getAttributeValue(null, "r");
          isText = "str".equals(xml.getAttributeValue(null, "t"));
          formula = -1;
        }
        case "f" -> {
          if (address != null) {
            CellAddress cell = new CellAddress(address);
            formula = place(cell.getRow(), cell.getColumn());
            extras.uncomputed.add(formula);
          }
        }
        case "v" -> {
          if (formula >= 0 && (isText || !xml.getElementText().isEmpty())) {
            extras.uncomputed.remove(formula);
          }
        }
        case "mergeCell" -> {
          CellRangeAddress range = CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref"));
          extras.mergedDownTo.put(
              place(range.getFirstRow(), range.getFirstColumn()), range.getLastRow());
        }
        default -> {}
      }
    }
  }
}

package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Names;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.record.Row;
import io.joinreach.indexer.input.record.Rows;
import io.joinreach.indexer.input.record.text.Dialect;
import io.joinreach.indexer.input.record.text.TextRecords;
import io.joinreach.indexer.input.spec.Input;
import io.joinreach.indexer.input.spec.Wording;
import java.io.IOException;
import java.util.BitSet;

/** Reads the list of the only names that answers may hold. */
final class VertexList {
  private VertexList() {}

  /** A name that no graph or ranking has is no vertex, and is left out with a warning. */
  static BitSet read(DecodedText text, Names names, Input input) throws IOException {

    BitSet listed = new BitSet();
    long unknown = 0;
    Row firstUnknown = null;
    Rows rows = new TextRecords(text, Dialect.NAMES, input);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int vertex = names.find(input.encodeName(row.line(), row.text(0)));
      if (vertex >= 0) {
        listed.set(vertex);
      } else if (unknown++ == 0) {
        firstUnknown = row.copy();
      }
    }
    if (firstUnknown != null) {
      String example = Wording.quote(firstUnknown.text(0));
      String remedy = "give one name to a line, spelled as in the graphs, with no header";
      if (listed.isEmpty()) {
        throw input.error(
            firstUnknown.line(),
            "no listed name, such as %s, is in any graph".formatted(example),
            remedy);
      }
      input.warn(
          firstUnknown.line(),
          "left out %s that no graph has, such as %s"
              .formatted(Wording.count(unknown, "name"), example),
          remedy);
    }
    if (listed.isEmpty()) {
      throw input.empty();
    }
    input.setLayout(Wording.count(listed.cardinality(), "name") + " that answers may hold");
    return listed;
  }
}

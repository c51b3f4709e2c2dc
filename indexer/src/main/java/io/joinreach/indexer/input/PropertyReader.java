package io.joinreach.indexer.input;

import io.joinreach.indexer.dataset.Property;
import io.joinreach.indexer.input.bytes.DecodedText;
import io.joinreach.indexer.input.record.Records;
import io.joinreach.indexer.input.record.Table;
import io.joinreach.indexer.input.record.sql.Snapshots;
import io.joinreach.indexer.input.select.Filter;
import io.joinreach.indexer.input.shape.Shapes;
import io.joinreach.indexer.input.spec.Format;
import io.joinreach.indexer.input.spec.Input;
import java.io.IOException;

/** Reads an input as a property of the vertices that are known. */
final class PropertyReader extends InputReader<Property> {
  PropertyReader(Snapshots databases, Input input) {
    super(databases, input);
  }

  @Override
  Property readRecords(Records records) throws IOException {
    Table table = Table.of(records, input);
    Filter filter = Filter.apply(table, input);
    Property property = Shapes.readProperty(table, filter, input);
    filter.report();
    return property;
  }

  @Override
  Property readNotation(Format format, DecodedText text) throws IOException {
    throw format.cannotHold(input);
  }
}

package io.joinreach.server.rpc;

import io.joinreach.core.query.Description;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Turn;
import io.joinreach.server.call.Wire;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.catalog.Version;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.ListIndexesRequest;
import io.joinreach.v1.ListIndexesResponse;
import java.util.Iterator;

/** ListIndexes. It reads no mapping, so it needs no lease. */
final class ListIndexesResponder implements Responder {
  private final Turn turn;
  private final Iterator<Catalog.Entry> entries;
  private long allowed;

  ListIndexesResponder(Backend backend, byte[] bytes, Turn turn) {
    ListIndexesRequest request = backend.parse(ListIndexesRequest.parser(), bytes, turn);
    if (!backend.catalog().isComplete()) {
      throw Backend.starting();
    }
    this.turn = turn;
    entries = backend.catalog().entriesFrom(request.getStart());
    allowed = request.getLimit() == 0 ? Long.MAX_VALUE : Integer.toUnsignedLong(request.getLimit());
  }

  @Override
  public Step advance(Wire out) {
    while (entries.hasNext()) {
      Catalog.Entry entry = entries.next();
      if (allowed-- == 0) {
        out.text(ListIndexesResponse.NEXT_START_FIELD_NUMBER, entry.name());
        break;
      }
      out.message(ListIndexesResponse.INDEXES_FIELD_NUMBER, describe(entry));
      if (entries.hasNext() && turn.isSpent()) {
        return Step.PAUSE;
      }
    }
    return Step.FINISH;
  }

  private static IndexInfo describe(Catalog.Entry entry) {
    IndexInfo.Builder index = IndexInfo.newBuilder().setName(entry.name());
    Version version = entry.version();
    if (version != null) {
      describe(version.description(), index);
      index.setLoadedAtUnixMillis(version.loadedAt().toEpochMilli());
    }
    Catalog.LoadError error = entry.error();
    if (error != null) {
      index.setLastLoadError(error.message()).setFailedAtUnixMillis(error.time().toEpochMilli());
    }
    return index.build();
  }

  private static void describe(Description description, IndexInfo.Builder index) {
    index
        .setVersion(description.version())
        .setVertices(description.vertices())
        .setBytes(description.bytes());
    description.graphs().forEach(graph -> describe(graph, index.addGraphsBuilder()));
    for (Description.PropertySize property : description.properties()) {
      index
          .addPropertiesBuilder()
          .setName(property.name())
          .setVertices(property.vertices())
          .setValues(property.values());
    }
    for (Description.Side side : description.directions()) {
      index
          .addDirectionsBuilder()
          .setDirection(Directions.toApi(side.direction()))
          .addAllKernels(side.kernels())
          .setTimeBound(side.timeBound())
          .setSpaceBound(side.spaceBound())
          .setBytes(side.bytes());
    }
  }

  private static void describe(Description.Graph graph, GraphInfo.Builder info) {
    info.setName(graph.name())
        .setRanking(graph.ranking())
        .setReversed(graph.reversed())
        .setVertices(graph.vertices())
        .setArcs(graph.arcs())
        .setMethod(graph.method());
    for (Description.Cover cover : graph.covers()) {
      info.addCoversBuilder()
          .setDirection(Directions.toApi(cover.direction()))
          .setGraphClass(cover.graphClass())
          .setMethod(cover.method())
          .setBytes(cover.bytes());
    }
  }
}

package io.joinreach.server.rpc;

import io.joinreach.core.query.Description;
import io.joinreach.server.call.Responder;
import io.joinreach.server.call.Wire;
import io.joinreach.server.catalog.Catalog;
import io.joinreach.server.catalog.Version;
import io.joinreach.v1.GraphInfo;
import io.joinreach.v1.IndexInfo;
import io.joinreach.v1.ListIndexesResponse;

/** ListIndexes. It reads no mapping, so it needs no lease. */
final class ListIndexesResponder implements Responder {
  private final Catalog catalog;

  ListIndexesResponder(Catalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public Step advance(Wire out) {
    if (!catalog.isComplete()) {
      throw Backend.starting();
    }
    for (Catalog.Entry entry : catalog.entries()) {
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
      out.message(ListIndexesResponse.INDEXES_FIELD_NUMBER, index.build());
    }
    return Step.FINISH;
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

package io.joinreach.indexer.input.document;

import io.joinreach.indexer.input.document.Standard.Fields;
import io.joinreach.indexer.input.document.Standard.Rule;
import io.joinreach.indexer.input.shape.TypedGraph;
import io.joinreach.indexer.input.spec.InputException;
import java.util.List;

/**
 * The manifest of a dbt project. Arcs run from a model, test or exposure to what it selects from.
 */
final class Dbt {
  private static final String DEPENDS_ON = "depends_on";

  static final Standard MANIFEST =
      new Standard(
          "dbt manifest",
          List.of(
              "/metadata/dbt_version",
              "/metadata/dbt_schema_version",
              "/nodes/*/depends_on/nodes",
              "/parent_map"),
          List.of("key", "value", "name", "depends_on.nodes"),
          List.of(DEPENDS_ON),
          List.of(
              Rule.at("/nodes/*", Dbt::resource),
              Rule.at("/sources/*", Dbt::resource),
              Rule.at("/exposures/*", Dbt::resource),
              Rule.at("/metrics/*", Dbt::resource),
              Rule.at("/semantic_models/*", Dbt::resource),
              Rule.at("/saved_queries/*", Dbt::resource),
              Rule.at("/unit_tests/*", Dbt::resource),
              Rule.at("/functions/*", Dbt::resource),
              Rule.at("/parent_map/*", Dbt::parents),
              Rule.at("/macros/*", (_, graph) -> graph.leaveOut("macro")),
              Rule.at("/disabled/*", (_, graph) -> graph.leaveOut("disabled resource"))));

  private Dbt() {}

  private static void resource(Fields resource, TypedGraph graph) throws InputException {
    graph.vertex(resource.line(), resource.required("key"), resource.text("name"));
    resource.relateEach(resource.text("key"), DEPENDS_ON, "depends_on.nodes", graph);
  }

  /** The same arcs again, which is all that some tools keep of a manifest. */
  private static void parents(Fields entry, TypedGraph graph) throws InputException {
    graph.vertex(entry.line(), entry.required("key"), "");
    entry.relateEach(entry.text("key"), DEPENDS_ON, "value", graph);
  }
}

package io.joinreach.indexer.input.document;

import io.joinreach.indexer.input.document.Standard.Fields;
import io.joinreach.indexer.input.document.Standard.Rule;
import io.joinreach.indexer.input.shape.TypedGraph;
import io.joinreach.indexer.input.spec.InputException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * An ontology as OBO Graphs JSON. Arcs run from subject to object, and deprecated terms are left
 * out.
 */
final class OboGraphs {
  private static final String ANNOTATIONS = "meta.basicPropertyValues";
  private static final String PREDICATES = ANNOTATIONS + ".pred";
  private static final String VALUES = ANNOTATIONS + ".val";

  static final Standard DOCUMENT =
      new Standard(
          "OBO Graphs",
          List.of(
              "/graphs/*/edges/*/pred",
              "/graphs/*/nodes/*/lbl",
              "/graphs/*/nodes/*/meta",
              "/graphs/*/meta"),
          List.of(
              "id",
              "lbl",
              "type",
              "meta.deprecated",
              ANNOTATIONS,
              PREDICATES,
              VALUES,
              "sub",
              "pred",
              "obj"),
          List.of("is_a"),
          List.of(
              Rule.at("/graphs/*/nodes/*", OboGraphs::node),
              Rule.at("/graphs/*/edges/*", OboGraphs::edge)));

  private static final Pattern SUBCLASS = Pattern.compile("(?:rdfs:|.*#)?subClassOf");

  private OboGraphs() {}

  private static void node(Fields node, TypedGraph graph) throws InputException {
    if (node.text("type").equals("PROPERTY")) {
      graph.nameType(node.required("id"), node.text("lbl"));
    } else if (node.text("meta.deprecated").equals("true")) {
      graph.drop(node.line(), node.required("id"), "deprecated term");
    } else {
      graph.vertex(node.line(), node.required("id"), node.text("lbl"));
      alternativeIds(node, graph);
    }
  }

  /** The two lists are in step unless some annotation lacks a part. */
  private static void alternativeIds(Fields node, TypedGraph graph) throws InputException {
    List<String> predicates = node.items(PREDICATES);
    List<String> values = node.items(VALUES);
    for (int i = 0; i < predicates.size(); i++) {
      if (!predicates.get(i).endsWith("hasAlternativeId")) {
        continue;
      }
      if (values.size() == predicates.size()) {
        graph.alias(node.line(), node.required("id"), values.get(i));
      } else {
        graph.leaveOut("alternative id");
      }
    }
  }

  private static void edge(Fields edge, TypedGraph graph) throws InputException {
    String type = edge.required("pred");
    graph.relate(
        edge.line(),
        edge.required("sub"),
        SUBCLASS.matcher(type).matches() ? "is_a" : type,
        edge.required("obj"));
  }
}

package io.joinreach.indexer.input.document;

import io.joinreach.indexer.input.document.Standard.Fields;
import io.joinreach.indexer.input.document.Standard.Rule;
import io.joinreach.indexer.input.shape.TypedGraph;
import io.joinreach.indexer.input.spec.InputException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Software bills of materials. Arcs run from a component to what it depends on. */
final class Sbom {
  /** Components inside a component are its parts, which does not make them its dependencies. */
  static final Standard CYCLONE_DX =
      new Standard(
          "CycloneDX",
          List.of("/bomFormat", "/components/*/bom-ref", "/metadata/component/bom-ref"),
          List.of("bom-ref", "name", "ref", "dependsOn", "provides"),
          List.of("dependsOn"),
          List.of(
              Rule.at("/metadata/component", Sbom::component).andUnder("components"),
              Rule.at("/components/*", Sbom::component).andUnder("components"),
              Rule.at("/services/*", Sbom::component).andUnder("services"),
              Rule.at("/dependencies/*", Sbom::dependency)));

  /** Types that only say another the other way round. */
  private static final Map<String, String> INVERSES =
      Map.of(
          "DEPENDENCY_OF", "DEPENDS_ON",
          "PREREQUISITE_FOR", "HAS_PREREQUISITE",
          "CONTAINED_BY", "CONTAINS",
          "DESCRIBED_BY", "DESCRIBES",
          "GENERATES", "GENERATED_FROM",
          "ANCESTOR_OF", "DESCENDANT_OF");

  static final Standard SPDX_2 =
      new Standard(
          "SPDX",
          List.of(
              "/spdxVersion",
              "/SPDXID",
              "/packages/*/SPDXID",
              "/files/*/SPDXID",
              "/relationships/*/spdxElementId"),
          List.of(
              "SPDXID",
              "name",
              "fileName",
              "hasFiles",
              "spdxElementId",
              "relationshipType",
              "relatedSpdxElement"),
          List.of(
              "DEPENDS_ON",
              "BUILD_DEPENDENCY_OF",
              "DEV_DEPENDENCY_OF",
              "OPTIONAL_DEPENDENCY_OF",
              "PROVIDED_DEPENDENCY_OF",
              "RUNTIME_DEPENDENCY_OF",
              "TEST_DEPENDENCY_OF",
              "HAS_PREREQUISITE",
              "STATIC_LINK",
              "DYNAMIC_LINK"),
          List.of(
              Rule.at("/packages/*", Sbom::spdxPackage),
              Rule.at(
                  "/files/*",
                  (file, graph) ->
                      graph.label(file.line(), file.required("SPDXID"), file.text("fileName"))),
              Rule.at("/relationships/*", Sbom::relationship)));

  static final Standard SPDX_3 =
      new Standard(
          "SPDX 3",
          List.of("/@graph/*/spdxId"),
          List.of("type", "spdxId", "name", "from", "relationshipType", "to"),
          List.of(
              "dependsOn",
              "hasOptionalDependency",
              "hasProvidedDependency",
              "hasPrerequisite",
              "hasStaticLink",
              "hasDynamicLink"),
          List.of(Rule.at("/@graph/*", Sbom::element)));

  /** What SPDX puts in place of an element, to say that there is none or that it does not know. */
  private static final Pattern NO_ELEMENT =
      Pattern.compile("NONE|NOASSERTION|(?:.*[/:_])?(?:None|NoAssertion)Element");

  private Sbom() {}

  private static void component(Fields component, TypedGraph graph) throws InputException {
    if (component.text("bom-ref").isEmpty()) {
      graph.leaveOut("unreferenceable component");
    } else {
      graph.vertex(component.line(), component.text("bom-ref"), component.text("name"));
    }
  }

  private static void dependency(Fields entry, TypedGraph graph) throws InputException {
    graph.vertex(entry.line(), entry.required("ref"), "");
    entry.relateEach(entry.text("ref"), "dependsOn", "dependsOn", graph);
    entry.relateEach(entry.text("ref"), "provides", "provides", graph);
  }

  private static void spdxPackage(Fields entry, TypedGraph graph) throws InputException {
    graph.vertex(entry.line(), entry.required("SPDXID"), entry.text("name"));
    entry.relateEach(entry.text("SPDXID"), "CONTAINS", "hasFiles", graph);
  }

  /** "A DEPENDENCY_OF B", with or without a scope before it, says that B depends on A. */
  private static void relationship(Fields entry, TypedGraph graph) throws InputException {
    String type = entry.required("relationshipType");
    String one = entry.required("spdxElementId");
    String other = entry.required("relatedSpdxElement");
    if (NO_ELEMENT.matcher(one).matches() || NO_ELEMENT.matcher(other).matches()) {
      graph.leaveOut("NONE or NOASSERTION relationship");
    } else if (INVERSES.containsKey(type) || type.endsWith("_DEPENDENCY_OF")) {
      graph.allowSynonym(type, INVERSES.getOrDefault(type, type));
      graph.relate(entry.line(), other, INVERSES.getOrDefault(type, type), one);
    } else {
      graph.relate(entry.line(), one, type, other);
    }
  }

  private static void element(Fields element, TypedGraph graph) throws InputException {
    if (element.text("type").endsWith("Package")) {
      graph.vertex(element.line(), element.required("spdxId"), element.text("name"));
    }
    for (String head :
        element.text("relationshipType").isEmpty() ? List.<String>of() : element.items("to")) {
      if (NO_ELEMENT.matcher(head).matches()) {
        graph.leaveOut("NONE or NOASSERTION relationship");
      } else {
        graph.relate(
            element.line(), element.required("from"), element.text("relationshipType"), head);
      }
    }
  }
}

package io.joinreach.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/**
 * Holds the directions of docs/architecture.md. It lives here because this module sees them all.
 */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("io.joinreach");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("proto")
        .definedBy("io.joinreach.v1..")
        .layer("sdk")
        .definedBy("io.joinreach.client..")
        .layer("core")
        .definedBy("io.joinreach.core..")
        .layer("indexer")
        .definedBy("io.joinreach.indexer..")
        .layer("server")
        .definedBy("io.joinreach.server..")
        .layer("cli")
        .definedBy("io.joinreach.cli..")
        .whereLayer("proto")
        .mayNotAccessAnyLayer()
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("sdk")
        .mayOnlyAccessLayers("proto")
        .whereLayer("indexer")
        .mayOnlyAccessLayers("core")
        .whereLayer("server")
        .mayOnlyAccessLayers("core", "proto")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.joinreach.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void dataMovesFromFileToKernelToQuery() {
    forbid("core.file", "core.name", "core.score", "core.kernel", "core.cover", "core.query");
    forbid("core.scan", "core.kernel", "core.cover", "core.join", "core.query");
    forbid("core.kernel", "core.name", "core.query");
    forbid("core.cover", "core.query");
    forbid("core.query", "core.explain", "core.verify", "core.set", "core.question");
  }

  @Test
  void anExpressionMovesFromTextToOperatorsToSets() {
    forbid("core.expression", "core.set", "core.operator", "core.evaluation", "core.vocabulary");
    forbid("core.set", "core.operator", "core.expression");
    forbid("core.operator", "core.expression", "core.evaluation");
  }

  @Test
  void frontDoorsOnlyTranslate() {
    for (String door : List.of("cli", "server")) {
      forbid(door, "core.set", "core.operator", "core.evaluation");
    }
  }

  @Test
  void dataMovesFromInputToGraphToCoverToPlan() {
    forbid("indexer.input", "indexer.cover", "indexer.plan", "indexer.export");
    forbid("indexer.graph", "indexer.cover", "indexer.plan", "indexer.export");
    forbid("indexer.cover", "indexer.input", "indexer.plan", "indexer.export");
  }

  @Test
  void inputMovesFromBytesToRecordsToSelectionToShape() {
    List<String> stages =
        Stream.of("spec", "bytes", "value", "record", "select", "shape", "document")
            .map("indexer.input."::concat)
            .toList();
    for (int stage = 0; stage < stages.size(); stage++) {
      forbid(stages.get(stage), stages.subList(stage + 1, stages.size()).toArray(String[]::new));
    }
    slices().matching("io.joinreach.indexer.input.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void coreAndIndexerKnowNothingOfTheNetwork() {
    noClasses()
        .that()
        .resideInAnyPackage("io.joinreach.core..", "io.joinreach.indexer..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.grpc..", "io.netty..", "com.google.protobuf..")
        .check(PRODUCT);
  }

  @Test
  void eachHeavyLibraryHasOneHome() {
    confine("net.openhft..", "io.joinreach.core.name");
    confine("jdk.incubator.vector..", "io.joinreach.core.scan");
    confine("dev.hardwood..", "io.joinreach.indexer.input.record.parquet");
    confine("org.dhatim..", "io.joinreach.indexer.input.record.sheet");
    confine("java.sql..", "io.joinreach.indexer.input.record.sql");
    confine("picocli..", "io.joinreach.cli");
    confine("org.jgrapht..", "io.joinreach.indexer..");
  }

  @Test
  void packagesAreNamedForStages() {
    classes().should().resideOutsideOfPackages("..util..", "..common..", "..impl..").check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(each -> !each.getName().equals("io.joinreach.v1"))
        .filteredOn(each -> !each.isAnnotatedWith(NullMarked.class))
        .isEmpty();
  }

  private static void forbid(String stage, String... laterStages) {
    for (String later : laterStages) {
      noClasses()
          .that()
          .resideInAPackage("io.joinreach." + stage + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("io.joinreach." + later + "..")
          .check(PRODUCT);
    }
  }

  private static void confine(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackage(home)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}

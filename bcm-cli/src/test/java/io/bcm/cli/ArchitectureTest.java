package io.bcm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The package rules of docs/architecture.md. They are checked here, where all modules meet. */
class ArchitectureTest {
  private static final JavaClasses BCM =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.bcm");

  /** The storage and the helpers that every module shares. */
  private static final String SHARED = "api";

  /** For each module, the internal types of the others that it may use, with their nested types. */
  private static final Map<String, Set<String>> DOORS =
      Map.of(
          "lanczos",
          Set.of("Certifier", "Piece", "Coupling", "Kernels", "Workers"),
          "core",
          Set.of(
              "StandardForm",
              "Piece",
              "Certifier",
              "Coupling",
              "Geometry",
              "Spheres",
              "Units",
              "Kernels",
              "Workers"),
          "problems",
          Set.of("Kernels", "Workers"),
          "formats",
          Set.of(
              "Format",
              "OpenFile",
              "Signature",
              "Unpacker",
              "UnpackedStream",
              "PackingException",
              "Preview",
              "Lines",
              "Names",
              "Pairs",
              "Writers",
              "DeclaredGraph",
              "EdgeWeights",
              "NpyArray",
              "SquareMatrices"),
          "exact",
          Set.of(
              "Kernels",
              "FloatKernels",
              "DenseCholesky",
              "CheckpointFormat",
              "Fingerprint",
              "BinaryAccess",
              "LinearRow",
              "Ranking",
              "Rows",
              "Trust"),
          "cli",
          Set.of("WarmUp", "AssignmentFile", "Generators", "Names", "Writers"));

  private static String moduleOf(JavaClass type) {
    return type.getPackageName().replaceFirst("io\\.bcm\\.(\\w+).*", "$1");
  }

  @Test
  void modulesUseEachOthersInternalsOnlyThroughTheNamedTypes() {
    Map<String, Set<String>> used = new HashMap<>();
    for (JavaClass type : BCM) {
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getPackageName().matches("io\\.bcm\\.\\w+\\.internal.*"))
          .filter(
              target ->
                  !moduleOf(target).equals(moduleOf(type)) && !moduleOf(target).equals(SHARED))
          .map(target -> target.getName().replaceAll(".*\\.|\\$.*", ""))
          .forEach(
              name -> used.computeIfAbsent(moduleOf(type), module -> new HashSet<>()).add(name));
    }
    assertThat(used).isEqualTo(DOORS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifold", "lanczos", "core", "exact"})
  void internalsAreSortedIntoPackagesWithoutCycles(String module) {
    String internal = "io.bcm." + module + ".internal";
    classes()
        .that()
        .resideInAPackage(internal + "..")
        .should()
        .resideOutsideOfPackage(internal)
        .check(BCM);
    slices().matching(internal + ".(*)").should().beFreeOfCycles().check(BCM);
  }

  @Test
  void policiesSeeOnlyNumbers() {
    classes()
        .that()
        .resideInAPackage("..core.internal.policy")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "..core.internal.policy", "io.bcm.api.internal", "java..", "org.jspecify..")
        .check(BCM);
  }

  @Test
  void theIterateKeepsItsStateToItself() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .haveSimpleName("Iterate")
        .should()
        .bePrivate()
        .check(BCM);
  }

  @Test
  void onlyTheVectorKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .haveSimpleNameNotEndingWith("VectorKernels")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(BCM);
  }
}

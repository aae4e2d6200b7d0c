package io.bcm.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The package rules of docs/architecture.md. */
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
          Set.of("Certifier", "Coupling", "Kernels", "Piece", "Workers"),
          "core",
          Set.of(
              "Certifier",
              "Coupling",
              "Geometry",
              "Kernels",
              "Piece",
              "Spheres",
              "StandardForm",
              "Units",
              "Workers"),
          "models",
          Set.of("DenseCholesky", "FloatKernels", "Kernels", "WarmUp", "Workers"),
          "io",
          Set.of("InputLimits", "Names", "Pairs", "Rows"),
          "formats",
          Set.of(
              "DeclaredGraph",
              "Detection",
              "EdgeWeights",
              "Format",
              "Lines",
              "Names",
              "NpyArray",
              "OpenFile",
              "PackingException",
              "Pairs",
              "Preview",
              "Signature",
              "Square",
              "SquareMatrices",
              "UnpackedStream",
              "Unpacker",
              "Writers"),
          "exact",
          Set.of(
              "BinaryModel",
              "Capping",
              "CheckpointFormat",
              "Elimination",
              "Fingerprint",
              "FloatKernels",
              "HardClauses",
              "Incumbent",
              "Kernels",
              "LinearRow",
              "Literals",
              "Partition",
              "ProductBound",
              "Propagation",
              "Ranking",
              "Relaxation",
              "RelaxationStage",
              "Reporter",
              "SideSearch",
              "Solve",
              "SolverWithTree",
              "Span",
              "SpinModel",
              "Step",
              "Subproblem",
              "Ties",
              "TreeStage",
              "WarmStart",
              "Workers"),
          "integrations",
          Set.of("SearchSettings"),
          "cli",
          Set.of("AssignmentFile", "Generators", "Names", "SearchSettings", "WarmUp", "Writers"),
          "spark",
          Set.of(
              "CertificateSchedule",
              "Certifier",
              "Coupling",
              "Driver",
              "DualCertifier",
              "FirstRank",
              "Geometry",
              "Goal",
              "Kernels",
              "LanczosRun",
              "Pace",
              "RandomStartBound",
              "RankDiagnosis",
              "RoundedDual",
              "Setup",
              "Solvers",
              "SweepPlan",
              "Tridiagonal",
              "Units",
              "Workers"),
          "benchmarks",
          Set.of(
              "BinaryModel",
              "CutTerms",
              "Decomposition",
              "FloatKernels",
              "Generators",
              "Geometry",
              "HardClauses",
              "Kernels",
              "Partition",
              "Relaxation",
              "Rows",
              "SpinModel",
              "Writers"));

  private static String moduleOf(JavaClass type) {
    return type.getPackageName()
        .replace("io.bcm.problems.io", "io.bcm.io")
        .replace("io.bcm.problems", "io.bcm.models")
        .replaceFirst("io\\.bcm\\.(\\w+).*", "$1");
  }

  @Test
  void everyModuleIsSeen() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of(".."))) {
      assertThat(BCM.stream().map(type -> "bcm-" + moduleOf(type)).distinct())
          .containsExactlyInAnyOrderElementsOf(
              folders
                  .filter(folder -> folder.getFileName().toString().startsWith("bcm-"))
                  .filter(folder -> Files.isDirectory(folder.resolve("src/main/java/io")))
                  .map(folder -> folder.getFileName().toString())
                  .toList());
    }
  }

  @Test
  void modulesUseEachOthersInternalsOnlyThroughTheNamedTypes() {
    Map<String, Set<String>> used = new HashMap<>();
    for (JavaClass type : BCM) {
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getPackageName().matches("io\\.bcm\\..*\\.internal.*"))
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
  @ValueSource(strings = {"manifold", "lanczos", "core", "problems", "problems.io", "exact"})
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

  /** So no class reaches another's private parts through a hook that is registered at start-up. */
  @Test
  void onlyTheLogAndTheChoiceOfKernelsAreGlobalVariables() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .haveNameNotMatching(".*\\.(Log|WarmUp)")
        .should()
        .beFinal()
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

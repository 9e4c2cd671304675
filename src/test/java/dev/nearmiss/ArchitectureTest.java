package dev.nearmiss;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports flow one way, and the library keeps to itself. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.nearmiss");

  /** A package with its subpackages. */
  private static String named(String name) {
    return name.equals("root") ? "dev.nearmiss" : "dev.nearmiss." + name + "..";
  }

  @ParameterizedTest
  @CsvSource({
    "errors, internal",
    "internal, errors",
    "inference, errors internal",
    "encounter, errors internal inference",
    "root, errors internal inference encounter",
    "propagation, errors internal inference encounter",
    "files, errors internal inference encounter propagation",
    "accuracy, errors internal inference encounter propagation",
    "study, errors internal inference encounter root",
    "events, errors internal inference encounter root propagation files",
    "avoidance, errors internal inference encounter root propagation files events",
    "fleet, errors internal inference encounter root propagation files events avoidance",
    "report, errors internal inference encounter root propagation files events fleet avoidance study accuracy"
  })
  void aPackageImportsOnlyWhatIsBelowIt(String name, String below) {
    Stream<String> own =
        Arrays.stream((name + " " + below).split(" ")).map(ArchitectureTest::named);
    Stream<String> outside = Stream.of("java..", "javax..", "org..", "com..", "j2html..");
    classes()
        .that()
        .resideInAPackage(named(name))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(Stream.concat(own, outside).toArray(String[]::new))
        .allowEmptyShould(true)
        .check(SOURCE);
  }

  /**
   * The deprecated checks only forward to the hidden ones, which throw the package's exception. A
   * trajectory shares its private constructor with one internal class, which has to name it.
   */
  @Test
  void noTwoPackagesImportEachOtherEvenThroughOthers() {
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        // An event shares its private constructor in the same way as a trajectory.
        .ignoreDependency(
            name("dev.nearmiss.events.internal.Events"),
            nameMatching("dev.nearmiss.events.(Event|Update)"))
        // The triage shares its planner with the commands, and that planner reads the fleet file.
        .ignoreDependency(
            resideInAPackage("dev.nearmiss.fleet"), resideInAPackage("..fleet.internal"))
        .ignoreDependency("dev.nearmiss.errors.Require", "dev.nearmiss.internal.Check")
        // Conjunction.of(Cdm) only forwards to the interpreter, which builds conjunctions.
        .ignoreDependency(
            name("dev.nearmiss.encounter.Conjunction"), resideInAPackage("..internal.cdm"))
        .ignoreDependency(
            nameMatching(".*\\.arcs\\.Trajectories(\\$.*)?"),
            name("dev.nearmiss.propagation.Trajectory"))
        .check(SOURCE);
  }

  @Test
  void theLibraryNeverPrintsOrUsesTheNetworkOrTheDefaultContext() {
    noClasses()
        .that()
        .resideOutsideOfPackage(named("cli"))
        .should(ACCESS_STANDARD_STREAMS)
        .check(SOURCE);
    noClasses().should().dependOnClassesThat().resideInAPackage("java.net..").check(SOURCE);
    noClasses().should().callMethod(org.orekit.data.DataContext.class, "getDefault").check(SOURCE);
  }

  @Test
  void onlyTheReadersOfJsonAndCsvNeedMoreThanOrekit() {
    noClasses()
        .that()
        .resideOutsideOfPackages(named("cli"), named("report"), named("files"))
        .and()
        .doNotHaveSimpleName("EarlierRun")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com..", "picocli..", "j2html..")
        .check(SOURCE);
    noClasses()
        .that()
        .doNotHaveSimpleName("FleetYaml")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.snakeyaml..")
        .check(SOURCE);
  }
}

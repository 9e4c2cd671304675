package dev.nearmiss;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;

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

  private static String named(String name) {
    return name.equals("root") ? "dev.nearmiss" : "dev.nearmiss." + name;
  }

  @ParameterizedTest
  @CsvSource({
    "errors, errors",
    "inference, errors",
    "encounter, errors inference",
    "root, errors inference encounter",
    "propagation, errors inference encounter",
    "files, errors inference encounter propagation",
    "study, errors inference encounter root",
    "report, errors inference encounter root study"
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
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com..", "picocli..", "j2html..")
        .check(SOURCE);
  }
}

package dev.takt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.takt");

  /** From the bottom up. A package may use only those in its own layer and below. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("dev.takt.problem"),
          List.of("dev.takt.certificate"),
          List.of("dev.takt.search"),
          List.of("dev.takt.support"),
          List.of("dev.takt.general", "dev.takt.spark"),
          List.of("dev.takt.flowshop", "dev.takt.hybrid", "dev.takt.parallel", "dev.takt.model"),
          List.of("dev.takt.cpsat", "dev.takt.ojalgo"),
          List.of("dev.takt"),
          List.of("dev.takt.io", "dev.takt.report"),
          List.of("dev.takt.study"),
          List.of("dev.takt.claims"),
          List.of("dev.takt.cli"));

  @Test
  void dependenciesPointFromTheCommandLineTowardTheProblem() {
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      String[] above =
          LAYERS.subList(i + 1, LAYERS.size()).stream()
              .flatMap(List::stream)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.get(i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(MAIN);
    }
    slices().matching("dev.takt.(*)..").should().beFreeOfCycles().check(MAIN);
    noClasses()
        .should()
        .resideOutsideOfPackages(LAYERS.stream().flatMap(List::stream).toArray(String[]::new))
        .check(MAIN);
  }

  @Test
  void theLibraryHasNoGlobalStateAndPrintsNothing() {
    fields().that().areStatic().should().beFinal().check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.takt.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(MAIN);
  }
}

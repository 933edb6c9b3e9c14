package dev.takt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Checker;
import dev.takt.problem.Factory;
import dev.takt.problem.Features;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.takt");

  @Test
  void packagesHaveNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
  }

  /** The first column of the manual's table of packages, whose rows may use only those above. */
  @Test
  void packagesUseOnlyThoseAboveThemInTheManual() throws IOException {
    String page = Files.readString(Path.of("docs/architecture.md"));
    Map<String, Integer> rows = new HashMap<>();
    List<String> lines =
        page.substring(page.indexOf("## Packages"), page.indexOf("The packages in bold"))
            .lines()
            .filter(line -> line.startsWith("| "))
            .toList();
    for (String line : lines) {
      Pattern.compile("`([a-z.]+)`")
          .matcher(line.split("\\|", 3)[1])
          .results()
          .forEach(
              name ->
                  rows.put(
                      name.group(1).replaceFirst("^(?!dev\\.)", "dev.takt."), lines.indexOf(line)));
    }
    for (JavaClass type : MAIN) {
      assertThat(rows).containsKey(type.getPackageName());
      assertThat(type.getDirectDependenciesFromSelf())
          .filteredOn(use -> !use.getTargetClass().getPackageName().equals(type.getPackageName()))
          .filteredOn(
              use ->
                  rows.getOrDefault(use.getTargetClass().getPackageName(), -1)
                      >= rows.get(type.getPackageName()))
          .isEmpty();
    }
  }

  @Test
  void theCheckerReadsOnlyWhatAProblemStates() {
    classes()
        .that()
        .resideInAPackage("dev.takt.check")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.takt.check",
            "dev.takt.model",
            "dev.takt.factory",
            "java..",
            "it.unimi..",
            "org.jspecify..")
        .check(MAIN);
    noClasses()
        .that()
        .resideInAnyPackage("dev.takt.check", "dev.takt.model")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(WorkingTime.class)
        .check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.takt.check", "dev.takt.problem")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.takt.check")
        .check(MAIN);
    assertThat(MAIN.get(Checker.class).getMethodCallsFromSelf())
        .extracting(call -> call.getTarget().resolveMember().orElseThrow().getOwner())
        .noneMatch(
            owner ->
                owner.getPackageName().equals("dev.takt.timing")
                    || owner.isEquivalentTo(Objective.class));
  }

  /** A user's program reads its problem as a file, so its driver is a writer too. */
  @Test
  void onlyReadersAndWritersKnowAFormatsVersion() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.takt.io..", "dev.takt.files")
        .and()
        .doNotBelongToAnyOf(Features.class)
        .and()
        .doNotHaveSimpleName("Program")
        .should()
        .accessField(Features.class, "FORMAT_1")
        .orShould()
        .accessField(Features.class, "FORMAT_2")
        .check(MAIN);
  }

  @Test
  void theOlderWayToAProblemsDataIsOnlyForUsers() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Problem.class, Factory.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Factory.class)
        .check(MAIN);
  }

  @Test
  void everyPackageSaysWhatBelongsInIt() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(file -> file.resolveSibling("package-info.java")))
          .allMatch(Files::exists);
    }
  }

  /** A name that matches nothing is ignored by the JVM, and only makes proofs start slowly. */
  @Test
  void everyMethodThatTheLauncherNamesExists() throws IOException, InterruptedException {
    String flags =
        Shell.run(
            Path.of("target"),
            "bash",
            "-c",
            "source ../src/main/dist/bin/takt; printf '%s\\n' \"${jvm_flags[@]}\"");
    List<MatchResult> named =
        Pattern.compile(",(\\*\\w+)::([\\w*]+)").matcher(flags).results().toList();
    assertThat(named).hasSizeGreaterThan(20);
    for (MatchResult match : named) {
      assertThat(
              MAIN.stream()
                  .filter(type -> type.getName().matches(match.group(1).replace("*", ".*")))
                  .flatMap(type -> type.getMethods().stream())
                  .map(method -> method.getName()))
          .as(match.group())
          .anyMatch(name -> name.matches(match.group(2).replace("*", ".*")));
    }
  }

  /** The other sources cannot refer to these classes, so no compiler checks their names. */
  @Test
  void theNamesThatVectorsLoadsAreThoseOfTheVectorClasses() throws IOException {
    List<String> loaded = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Pattern.compile("\"([a-z.]+\\.(?:Vector\\w+|\\w+Kernel))\"")
            .matcher(Files.readString(file))
            .results()
            .forEach(name -> loaded.add("dev.takt." + name.group(1)));
      }
    }
    assertThat(
            MAIN.stream()
                .filter(
                    type ->
                        type.getDirectDependenciesFromSelf().stream()
                            .anyMatch(
                                use ->
                                    use.getTargetClass()
                                        .getPackageName()
                                        .equals("jdk.incubator.vector")))
                .map(type -> type.getName()))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(loaded);
  }

  @Test
  void theLibraryHasNoGlobalStateAndPrintsNothing() {
    fields().that().areStatic().should().beFinal().check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.takt.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(MAIN);
  }
}

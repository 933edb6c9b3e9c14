package dev.takt.io.schedule;

import dev.takt.io.cells.Sheet;
import dev.takt.io.cells.Sheet.Row;
import dev.takt.io.cells.SheetNames;
import dev.takt.io.cells.Spelling;
import dev.takt.io.cells.Words;
import dev.takt.io.cells.XlsxSheet;
import dev.takt.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the jobs, stages and machines that the cells of a schedule's sheet name. */
final class PlanNames {
  private final Problem problem;
  private final Spelling spelling;
  private final SheetNames jobs;
  private final SheetNames stages;
  private @Nullable SheetNames families;
  private final Map<Integer, SheetNames> machines = new HashMap<>();
  private final Map<String, List<Integer>> stagesByMachine = new HashMap<>();

  PlanNames(Sheet sheet, Problem problem) {
    this.problem = problem;
    spelling = sheet instanceof XlsxSheet ? Spelling.XLSX : Spelling.CSV;
    jobs = names(problem.jobs(), problem::jobName, problem::jobIndex);
    stages = names(problem.stages(), problem::stageName, problem::stageIndex);
  }

  String job(String cell) {
    return jobs.find(cell);
  }

  /** For a name that a person has typed. */
  String jobInAnyCase(String cell) {
    String name = job(cell);
    return problem.jobIndex(name) >= 0 ? name : inAnyCase(name, problem.jobs(), problem::jobName);
  }

  /** The one name that differs from the text only in case, or else the text. */
  static String inAnyCase(String text, int count, IntFunction<String> name) {
    List<String> fitting =
        IntStream.range(0, count).mapToObj(name).filter(text::equalsIgnoreCase).toList();
    return fitting.size() == 1 ? fitting.get(0) : text;
  }

  String stage(String cell) {
    return stages.find(cell);
  }

  /** A family that no job has any more is found in the setup tables. */
  String family(String cell) {
    if (families == null) {
      List<String> all =
          Stream.concat(
                  IntStream.range(0, problem.operations()).mapToObj(problem::family),
                  IntStream.range(0, problem.stages())
                      .boxed()
                      .flatMap(stage -> problem.rules(stage).setups().stream())
                      .flatMap(table -> table.families().stream()))
              .distinct()
              .toList();
      families = new SheetNames(spelling, all.size(), all::get, Set.copyOf(all)::contains);
    }
    return families.find(cell);
  }

  /** Takes -1 for a stage that the problem lacks. */
  String machine(int stage, String cell) {
    return stage < 0 || Sheet.clean(cell).isEmpty()
        ? Sheet.clean(cell)
        : machines
            .computeIfAbsent(
                stage,
                at ->
                    names(
                        problem.namesMachines(at) ? problem.machines(at) : 0,
                        on -> problem.machineName(at, on),
                        name -> problem.machineIndex(at, name)))
            .find(cell);
  }

  /** The stage that has a machine of that name, or else is itself so named; or -1. */
  int stageOfMachine(Row row, int column) {
    List<Integer> found =
        stagesByMachine.computeIfAbsent(
            row.verbatim(column),
            cell ->
                IntStream.range(0, problem.stages())
                    .filter(
                        at ->
                            problem.namesMachines(at)
                                && problem.machineIndex(at, machine(at, cell)) >= 0)
                    .boxed()
                    .toList());
    if (found.size() > 1) {
      throw row.error(
          "several stages have a machine "
              + Words.quoted(row.cell(column))
              + "; name the one that is meant in a column 'stage'");
    }
    return found.isEmpty() ? problem.stageIndex(stage(row.verbatim(column))) : found.get(0);
  }

  private SheetNames names(int count, IntFunction<String> name, ToIntFunction<String> index) {
    return new SheetNames(spelling, count, name, text -> index.applyAsInt(text) >= 0);
  }
}

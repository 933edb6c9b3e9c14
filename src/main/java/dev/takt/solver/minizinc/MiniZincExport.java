package dev.takt.solver.minizinc;

import dev.takt.bounds.ModelStart;
import dev.takt.model.Choices;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.MachineGroups;
import dev.takt.solver.mip.DisjunctiveModel;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes any problem as one MiniZinc file, with its data. models/minizinc.md states the model. */
public final class MiniZincExport {
  /**
   * What model.mzn states, whose groups of machines and global constraints a solver does better
   * with.
   */
  private static final Features SHOP =
      Features.FACTORY.with(
          Feature.LIMIT, Feature.TOTAL_EARLINESS, Feature.WEIGHTED_TERMS, Feature.DATED_SHIFTS);

  /** What plant.mzn states. */
  private static final Features FEATURES =
      SHOP.with(
          Feature.TOTAL_SETUP,
          Feature.REJECTIONS,
          Feature.MODES,
          Feature.SKILLS,
          Feature.RESOURCE_HOURS,
          Feature.SETUP_NEEDS,
          Feature.MATERIALS,
          Feature.TIME_LAGS,
          Feature.MACHINE_LINKS,
          Feature.FOLLOWS,
          Feature.LOTS,
          Feature.BATCHES,
          Feature.SAME_LINE);

  private final ModelStart start;
  private final Problem problem;
  private final MachineGroups groups;
  private final ModelText text;

  /** Builds the model, or throws if it is too large. */
  public MiniZincExport(ModelStart start) {
    this.start = start;
    problem = start.problem();
    FEATURES.require(problem, "the minizinc model");
    groups = groups(problem);
    text = new ModelText(hasChoices(problem) ? "plant.mzn" : "model.mzn");
    if (hasChoices(problem)) {
      new PlantData(problem, start.windows(), text).add();
    } else {
      new ShopData(problem, start.windows(), groups, text).add();
    }
    String range =
        start.schedule() == null
            ? "int"
            : Math.max(start.lower(), start.windows().leastObjective()) + ".." + start.upper();
    text.statement(
        "var " + range + ": objective :: add_to_output = " + sum(problem.levels().get(0)));
    for (Level level : problem.limits()) {
      text.statement("constraint " + sum(level) + " <= " + level.limit());
    }
    text.statement(
        "solve :: restart_geometric(1.5, 100) :: seq_search([\n    "
            + String.join(",\n    ", search())
            + "])\n  minimize objective");
  }

  /**
   * The schedule of a solution, which may be invalid, or null if its arrays are another model's.
   */
  public static @Nullable Schedule schedule(
      Problem problem, long[] starts, long[] chosen, long[] others) {
    MachineGroups groups = groups(problem);
    Choices choices =
        hasChoices(problem) ? PlantData.choices(problem, others) : new Choices(problem);
    boolean fits =
        starts.length == problem.operations()
            && chosen.length == starts.length
            && IntStream.range(0, starts.length)
                .allMatch(
                    op ->
                        chosen[op] >= 1 && chosen[op] <= groups.machines[problem.stage(op)].length);
    return fits && choices != null
        ? groups.schedule(
            starts, Arrays.stream(chosen).mapToInt(group -> (int) group - 1).toArray(), choices)
        : null;
  }

  /**
   * Whether the problem's solutions have the array {@code chosen}, beside {@code start} and {@code
   * group}.
   */
  public static boolean hasChoices(Problem problem) {
    return !SHOP.covers(problem);
  }

  /** Writes the file. */
  public void write(Writer out) throws IOException {
    out.write("% Takt's model of " + problem + ". " + start.description() + "\n");
    out.write(
        "%% In your unit, one tick is %s and one unit of the objective is %s.\n"
            .formatted(problem.time(1).toPlainString(), problem.value(1).toPlainString()));
    if (Math.max(
            start.windows().horizon(), Math.min(start.upper(), start.windows().mostObjective()))
        >= Integer.MAX_VALUE - 1) {
      out.write(
          "% The numbers are too large for a solver with 32 bits, such as Gecode or Chuffed.\n");
    }
    text.write(out);
  }

  private static MachineGroups groups(Problem problem) {
    return new MachineGroups(problem, stage -> hasChoices(problem));
  }

  private String sum(Level level) {
    return level.terms().stream()
        .map(
            term ->
                (term.coefficient() == 1 ? "" : term.coefficient() + " * ")
                    + term(term.objective()))
        .collect(Collectors.joining(" + "));
  }

  private String term(Objective term) {
    int jobs = problem.jobs();
    boolean isNew = text.section(term.toString());
    if (term.usesDueDates() && text.section("due-dates")) {
      text.value("DATED", ModelText.set(IntStream.range(0, jobs).filter(problem::hasDue)));
      text.array("due", jobs, job -> problem.hasDue(job) ? problem.due(job) : 0);
    }
    if (isNew && (term == Objective.TOTAL_EARLINESS || term == Objective.REJECTIONS)) {
      text.array(
          term == Objective.REJECTIONS ? "reject_cost" : "early_weight",
          jobs,
          job -> term.factor(problem, job));
    }
    if (term.isSum() && term.isRegular() && term.dependsOnEnds() && text.section("weights")) {
      text.array("weight", jobs, problem::weight);
    }
    return term.toString().replace('-', '_');
  }

  private List<String> search() {
    List<String> steps = new ArrayList<>();
    Schedule given = start.schedule();
    if (given != null) {
      Schedule grouped = groups.withinGroups(given);
      text.section("start");
      text.array("given_start", problem.operations(), grouped::start);
      text.array("given_group", problem.operations(), op -> groups.of(grouped, op) + 1);
      if (hasChoices(problem)) {
        long[] choices = PlantData.choices(grouped);
        text.array("given_choices", choices.length, i -> choices[i]);
      }
      steps.add("warm_start(start ++ group, given_start ++ given_group)");
      steps.add("bool_search([is_given], input_order, indomain_max)");
    }
    if (hasChoices(problem)) {
      steps.add(
          "int_search([bool2int(not runs[j]) | j in JOB] ++ mode ++ group ++ start, dom_w_deg, indomain_split)");
      return steps;
    }
    if (DisjunctiveModel.needsCommonOrder(problem)) {
      steps.add("int_search(sequence, input_order, indomain_min)");
    }
    String neighbours = ShopData.hasSetups(problem) ? " ++ previous" : "";
    steps.add("int_search(work ++ start ++ group" + neighbours + ", dom_w_deg, indomain_split)");
    return steps;
  }
}

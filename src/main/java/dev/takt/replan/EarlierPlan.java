package dev.takt.replan;

import dev.takt.factory.MachineState;
import dev.takt.model.Attribute;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan that was made for a problem, or for an earlier state of it.
 *
 * @param now the present that it was made at, if it says so
 * @param states what the machines were set up for then
 * @param actuals its skips, and what has been typed into it since
 */
public record EarlierPlan(
    List<PlanRow> rows,
    @Nullable Number now,
    List<EarlierPlan.State> states,
    List<Actual> actuals) {
  /** No plan at all. */
  public static final EarlierPlan NONE = new EarlierPlan(List.of(), null, List.of(), List.of());

  /**
   * A machine's state, by names.
   *
   * @param stated the family that the problem's file gave it, which may have been out of date
   */
  public record State(String stage, String machine, MachineState state, @Nullable String stated) {}

  /** The plan that a schedule is. Its skips are looked up in that problem. */
  public static EarlierPlan of(Schedule schedule, Problem current) {
    Problem problem = schedule.problem();
    long[] setups = schedule.setups();
    List<Actual> skips = new ArrayList<>();
    for (int op = 0; op < problem.count(Attribute.SKIP); op++) {
      int job = current.jobIndex(problem.jobName(problem.job(op)));
      int own =
          job < 0 ? -1 : current.firstOperation(job) + op - problem.firstOperation(problem.job(op));
      if (problem.facts().isSkipped(op)
          && own >= 0
          && own < current.endOperation(job)
          && current.stageName(current.stage(own)).equals(problem.stageName(problem.stage(op)))) {
        skips.add(Actual.of(own, Actual.State.SKIPPED));
      }
    }
    return new EarlierPlan(
        IntStream.range(0, setups.length)
            .filter(op -> !schedule.isLeftOut(op))
            .mapToObj(op -> row(schedule, op, setups[op]))
            .toList(),
        problem.exactTime(problem.now()),
        states(problem, problem),
        skips);
  }

  /**
   * The states that a result of the problem records. The other problem is the one that its file
   * stated.
   */
  public static List<State> states(Problem problem, Problem stated) {
    List<State> states = new ArrayList<>();
    for (int stage = 0; problem.facts().any() && stage < problem.stages(); stage++) {
      for (int on = 0; problem.mindsFamilies(stage) && on < problem.machines(stage); on++) {
        MachineState state = problem.begun().state(stage, on);
        MachineState given = stated.facts().states(stage).get(on);
        if (state.family() != null || !state.setups().isEmpty()) {
          states.add(
              new State(
                  problem.stageName(stage),
                  problem.machineName(stage, on),
                  state,
                  given == null ? null : given.family()));
        }
      }
    }
    return states;
  }

  /** When it was made, in ticks; 0 if it does not say. */
  long madeAt(Problem problem) {
    return now == null ? 0 : problem.ticksUpTo(now);
  }

  /** Whether it says of some operation or machine what has happened. */
  public boolean statesFacts() {
    return !states.isEmpty()
        || !actuals.isEmpty()
        || rows.stream().anyMatch(row -> row.standing().status() != PlanRow.Status.OPEN);
  }

  private static PlanRow row(Schedule schedule, int op, long setup) {
    Problem problem = schedule.problem();

    boolean held = setup > 0 && problem.setupNeeds(problem.stage(op)).size() > 0;
    return new PlanRow(
        problem.jobName(problem.job(op)),
        problem.stageName(problem.stage(op)),
        schedule.machine(op),
        problem.exactTime(schedule.start(op)),
        problem.exactTime(schedule.end(op)),
        new PlanRow.Identity(
            problem.operationStep(op),
            problem.operationName(op),
            op - problem.firstOperation(problem.job(op))),
        new PlanRow.Way(
            schedule.mode(op),
            names(problem, schedule.members(op)),
            problem.family(op),
            problem.exactTime(setup),
            held ? problem.exactTime(schedule.setupStart(op, setup)) : null,
            names(problem, schedule.setupMembers(op))),
        Replanner.standing(problem, op),
        false);
  }

  private static List<String> names(Problem problem, int[] resources) {
    return Arrays.stream(resources).mapToObj(problem::resourceName).toList();
  }
}

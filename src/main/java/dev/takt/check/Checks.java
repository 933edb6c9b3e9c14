package dev.takt.check;

import dev.takt.model.Choices;
import dev.takt.model.ProblemData;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/** Runs every family of checks on the schedules of one problem. Safe for use by several threads. */
public final class Checks {
  private final ProblemData problem;
  private final Calendars calendars;
  private final SetupCheck setups;
  private final Past past;

  public Checks(ProblemData problem) {
    this.problem = problem;
    calendars = new Calendars(problem);
    setups = new SetupCheck(problem);
    past = new Past(problem, calendars);
  }

  /**
   * Lists what is wrong with these starts and machines, in words.
   *
   * @param sequence the order of jobs that the schedule claims all stages to follow
   */
  public List<String> violations(
      long[] start, int[] machine, Choices choices, Supplier<Optional<int[]>> sequence) {
    Subject schedule = new Subject(problem, calendars, past, start, machine, choices);
    if (ChoiceCheck.isInRange(schedule) && MachineCheck.isInRange(schedule)) {
      ChoiceCheck.run(schedule);
      RouteCheck.run(schedule);
      LinkCheck.run(schedule);
      DateCheck.run(schedule);
      FactCheck.run(schedule);
      int[] order = sequence.get().orElse(null);
      boolean inOrder = order != null && PermutationCheck.follows(schedule, order);
      long before = schedule.faults;
      MachineCheck.run(schedule, setups, inOrder);
      if (problem.isPermutation() && !inOrder && schedule.faults == before) {
        PermutationCheck.report(schedule);
      }
      CalendarCheck.run(schedule);
      ResourceCheck.run(schedule);
      MaterialCheck.run(schedule);
    }
    return schedule.violations();
  }

  /** Each job's end under these starts and machines. */
  public IntToLongFunction jobEnds(long[] start, int[] machine, Choices choices) {
    return new Subject(problem, calendars, past, start, machine, choices)::jobEnd;
  }

  /** The working time of all setups. */
  public long setupTime(long[] start, int[] machine, Choices choices) {
    Subject schedule = new Subject(problem, calendars, past, start, machine, choices);
    MachineCheck.run(schedule, setups, false);
    return schedule.setupTime;
  }
}

package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.Literal;
import dev.takt.bounds.JobChains;
import dev.takt.bounds.Windows;
import dev.takt.model.Choices;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.MachineGroups;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operations' variables in the {@link IntervalModel}, and the way between their values and a
 * schedule. Every variable is made here together with its hint, so the hint is always complete.
 */
final class Variables {
  final CpModel model = new CpModel();
  final IntVar[] start;
  final LinearArgument[] end;
  final IntervalVar[] interval;

  /** By stage and group: the machines. */
  final int[][][] groups;

  final Options[] options;

  /** By job: the condition that it is not rejected. */
  final Literal[][] accepted;

  /** What fills in the choices that the options do not hold, from a solution. */
  final List<BiConsumer<ToLongFunction<LinearArgument>, Choices>> readers = new ArrayList<>();

  /** By operation: when it leaves its machine. */
  final LinearArgument[] leave;

  final @Nullable Schedule hint;
  private final MachineGroups grouping;
  private final Problem problem;
  private final Windows windows;

  /** By stage and machine: the durations there, ascending. */
  private final Map<List<Integer>, long[]> lengths = new HashMap<>();

  Variables(Problem problem, Windows windows, @Nullable Schedule hint) {
    this.problem = problem;
    this.windows = windows;
    start = new IntVar[problem.operations()];
    end = new LinearArgument[start.length];
    interval = new IntervalVar[start.length];
    leave = new LinearArgument[start.length];
    options = new Options[start.length];
    accepted = new Literal[problem.jobs()][0];
    boolean fine = isFineGrained(problem);
    grouping =
        new MachineGroups(
            problem,
            stage -> fine && (long) problem.usefulMachines(stage) * problem.operations() <= 2000);
    groups = grouping.machines;
    this.hint = hint == null ? null : grouping.withinGroups(hint);
  }

  /**
   * Whether operations last so many ticks that trying start times one by one, as CP-SAT does under
   * a cumulative constraint, would never end. Then every machine is a group, if the model stays
   * small.
   */
  static boolean isFineGrained(Problem problem) {
    // Shifts make the horizon long whatever the durations are.
    long span =
        problem.features().contains(Feature.SHIFTS)
            ? Arrays.stream(JobChains.lengths(problem)).sum()
            : problem.horizon();
    return span / problem.operations() > 2000;
  }

  IntVar integer(long least, long most, String name, ToLongFunction<Schedule> value) {
    return hinted(model.newIntVar(least, most, name), value);
  }

  IntVar hinted(IntVar variable, ToLongFunction<Schedule> value) {
    if (hint != null) {
      model.addHint(variable, value.applyAsLong(hint));
    }
    return variable;
  }

  BoolVar bool(String name, Predicate<Schedule> value) {
    BoolVar variable = model.newBoolVar(name);
    if (hint != null) {
      model.addHint(variable, value.test(hint));
    }
    return variable;
  }

  /** The least value of the operation's start. */
  long earliest(int op) {
    return windows.isOptional(problem.job(op)) ? 0 : windows.earliestStart(op);
  }

  /** The most that any time of the job can be. */
  long latest(int job) {
    return Math.max(0, windows.latestJobEnd(job));
  }

  /**
   * The durations, from that one up, that a batch on the machine of the operation's stage can have.
   */
  long[] batchLengths(int op, int machine, long least) {
    int stage = problem.stage(op);
    long[] all =
        lengths.computeIfAbsent(
            List.of(stage, machine),
            unused ->
                IntStream.range(0, start.length)
                    .filter(other -> problem.stage(other) == stage)
                    .boxed()
                    .flatMapToLong(
                        other ->
                            IntStream.range(0, problem.modes(other))
                                .filter(mode -> problem.canRun(other, mode, machine))
                                .mapToLong(mode -> problem.duration(other, mode, machine)))
                    .distinct()
                    .sorted()
                    .toArray());
    return Arrays.copyOfRange(all, Arrays.binarySearch(all, least), all.length);
  }

  /** The literals of all these conditions. */
  static Literal[] all(Literal[]... conditions) {
    return Arrays.stream(conditions).flatMap(Arrays::stream).toArray(Literal[]::new);
  }

  /** Asks that one of the literals holds where the condition does. */
  void require(Literal[] condition, Literal... some) {
    model.addBoolOr(
        Stream.concat(Arrays.stream(condition).map(Literal::not), Arrays.stream(some))
            .toArray(Literal[]::new));
  }

  /** The interval, there only under a condition of at most one literal. */
  IntervalVar optional(IntervalVar whole, Literal[] condition) {
    return condition.length == 0
        ? whole
        : model.newOptionalIntervalVar(
            whole.getStartExpr(), whole.getSizeExpr(), whole.getEndExpr(), condition[0], "");
  }

  /** Reads a solution. */
  Schedule schedule(ToLongFunction<LinearArgument> value) {
    long[] starts = new long[start.length];
    int[] chosen = new int[start.length];
    Choices choices = new Choices(problem);
    for (int op = 0; op < starts.length; op++) {
      Options.Option option = options[op].chosen(value);
      starts[op] = value.applyAsLong(start[op]);
      chosen[op] = Math.max(0, option.group());
      choices.rejected.set(problem.job(op), option.group() < 0);
      if (choices.mode.length > 0) {
        choices.mode[op] = option.mode();
      }
    }
    readers.forEach(reader -> reader.accept(value, choices));
    return grouping.schedule(starts, chosen, choices);
  }
}

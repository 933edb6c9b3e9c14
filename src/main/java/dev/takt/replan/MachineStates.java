package dev.takt.replan;

import dev.takt.factory.MachineState;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what each machine is set up for now, and how far the plan has come with its next setup.
 */
final class MachineStates {
  /** What has been and is planned on one machine. */
  private static final class Work {
    @Nullable Run last;
    @Nullable PlanRow gone;
    int next = -1;

    /** By start: the planned batches, whose members share a setup. */
    final Map<Long, List<Integer>> batches = new HashMap<>();

    EarlierPlan.@Nullable State carried;
  }

  /** Stands for the family of a job that is gone, where the plan does not have it. */
  private static final String UNKNOWN = "unknown family";

  private final Problem problem;
  private final Matching matching;
  private final long now;
  private final long planned;
  private final Map<List<Integer>, Work> machines = new HashMap<>();

  MachineStates(Problem problem, EarlierPlan plan, Matching matching, Reports reports, long now) {
    this.problem = problem;
    this.matching = matching;
    this.now = now;
    planned = plan.madeAt(problem);
    for (int op = 0; op < problem.operations(); op++) {
      Run run = reports.runs[op];
      PlanRow row = matching.rows[op];
      if (run != null && run.hasMachine && run.duration(problem) > 0) {
        Work work = at(problem.stage(op), run.machine);
        work.last =
            work.last != null
                    && (work.last.isRunning() || (work.last.start > run.start && !run.isRunning()))
                ? work.last
                : run;
      } else if (run == null
          && row != null
          && !reports.skipped.get(op)
          && start(row) >= now
          && new Run(problem, op, -1, row).duration(problem) > 0) {
        Work work = at(problem.stage(op), row.machine());
        work.next =
            work.next >= 0 && leads(Objects.requireNonNull(matching.rows[work.next]), row)
                ? work.next
                : op;
        if (problem.batches(problem.stage(op))) {
          work.batches.computeIfAbsent(start(row), unused -> new ArrayList<>()).add(op);
        }
      }
    }
    for (PlanRow row : matching.gone) {
      if (start(row) < now && (row.end() == null || problem.ticksUpTo(row.end()) > start(row))) {
        Work work = at(problem.stageIndex(row.stage()), row.machine());
        work.gone = work.gone != null && start(work.gone) > start(row) ? work.gone : row;
      }
    }
    for (EarlierPlan.State state : plan.states()) {
      int stage = problem.stageIndex(state.stage());
      at(stage, stage < 0 ? -1 : problem.machineIndex(stage, state.machine())).carried = state;
    }
  }

  /**
   * Gives every machine with setups its state.
   *
   * @param advances whether the plan went on until now
   */
  void applyTo(ProblemBuilder builder, boolean advances, Assumptions assumed) {
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (int on = 0; problem.mindsFamilies(stage) && on < problem.machines(stage); on++) {
        Work work = at(stage, on);
        MachineState state = completed(stage, on, state(stage, on, work, advances, assumed));
        builder
            .existingStage(stage)
            .state(
                problem.machineName(stage, on),
                advances ? withSetup(stage, on, work, state) : state);
      }
    }
  }

  private MachineState state(int stage, int on, Work work, boolean advances, Assumptions assumed) {
    MachineState stated = problem.facts().states(stage).get(on);
    EarlierPlan.State carried = work.carried;
    Run last = work.last;
    PlanRow gone =
        advances && work.gone != null && (last == null || start(work.gone) >= last.end)
            ? work.gone
            : null;
    long latest = gone != null ? start(gone) : last != null ? last.start : -1;
    boolean isStale =
        stated != null
            && now > problem.now()
            && ((carried != null && Objects.equals(carried.stated(), stated.family()))
                || (problem.now() > 0 && latest >= problem.now()));
    String machine =
        problem.namesMachines(stage)
            ? "Machine '" + problem.machineName(stage, on) + "'"
            : (problem.machines(stage) > 1 ? "Machine " + (on + 1) + " of stage '" : "Stage '")
                + problem.stageName(stage)
                + "'";
    if (stated != null && !isStale) {
      return stated;
    } else if (carried != null && latest < planned) {
      return carried.state();
    }
    String family =
        gone != null ? gone.way().family() : last != null ? problem.family(last.op) : null;
    if (gone != null && family == null) {
      boolean isOwn =
          problem.rules(stage).setups().isEmpty()
              || families(stage).contains(gone.job())
              || problem.setupsFromAbsent(stage, on).containsKey(gone.job());
      family = isOwn ? gone.job() : UNKNOWN;
      assumed.add(
          Assumptions.Kind.STATE,
          "%s last ran '%s', which is gone and has no family in the plan, so %s"
              .formatted(
                  machine,
                  gone.job(),
                  isOwn
                      ? "it is set up for that job alone"
                      : "the next job gets the longest setup"));
    } else if (stated != null && !Objects.equals(stated.family(), family)) {
      assumed.add(
          Assumptions.Kind.STATE,
          "%s is set up for '%s', its last job's family, since its stated '%s' is older"
              .formatted(machine, family, stated.family()));
    }
    return new MachineState(family);
  }

  /** A setup is as far as the plan had it by now, if the machine was free for that. */
  private MachineState withSetup(int stage, int on, Work work, MachineState state) {
    PlanRow row = work.next < 0 ? null : matching.rows[work.next];
    if (row == null
        || state.equals(problem.facts().states(stage).get(on))
        || (work.last != null && work.last.isRunning())) {
      return state;
    }
    WorkingTime hours = problem.workingTime(stage, on);
    long length =
        row.way().setup() == null
            ? problem.setup(state, work.next, on)
            : problem.ticksUpTo(row.way().setup());
    long from =
        row.way().setupStart() == null
            ? hours.before(start(row), length)
            : problem.ticksUpTo(row.way().setupStart());
    long free =
        Math.max(
            work.last == null ? 0 : work.last.end,
            work.gone == null || work.gone.end() == null ? 0 : problem.ticksUpTo(work.gone.end()));
    long done =
        Math.min(length, hours.worked(now) - hours.worked(Math.min(now, Math.max(free, from))));
    Map<String, Number> setups = new HashMap<>(state.setups());
    for (int op : work.batches.getOrDefault(start(row), List.of(work.next))) {
      long needed = problem.setup(state, op, on);
      if (done > 0 && needed > 0) {
        setups.put(problem.family(op), problem.exactTime(Math.max(0, needed - done)));
      }
    }
    return new MachineState(state.family(), setups);
  }

  /**
   * Adds the setups after a family that the stage's tables lack: those that its sheet gives, or
   * else the longest, unless a changeover covers it.
   */
  private MachineState completed(int stage, int on, MachineState state) {
    String family = state.family();
    Map<String, Map<String, Number>> absent = problem.setupsFromAbsent(stage, on);
    List<String> listed = families(stage);
    int[] ops =
        IntStream.range(0, listed.isEmpty() ? 0 : problem.operations())
            .filter(op -> problem.stage(op) == stage)
            .toArray();
    if (family == null
        || listed.contains(family)
        || Arrays.stream(ops).anyMatch(op -> problem.family(op).equals(family))) {
      return state;
    }
    Map<String, Number> setups = new HashMap<>();
    if (!family.equals(UNKNOWN)
        && (!absent.isEmpty() || !problem.rules(stage).needsListedFamilies())) {
      setups.putAll(absent.getOrDefault(family, absent.getOrDefault("", Map.of())));
    } else {
      for (int op : ops) {
        setups.computeIfAbsent(
            problem.family(op),
            next ->
                Stream.concat(
                        Stream.concat(listed.stream(), Stream.of(UNKNOWN))
                            .map(
                                from ->
                                    problem.exactTime(
                                        problem.setup(new MachineState(from), op, on))),
                        absent.values().stream().map(times -> times.getOrDefault(next, 0)))
                    .max(Comparator.comparingDouble(Number::doubleValue))
                    .orElse(0));
      }
    }
    setups.putAll(state.setups());
    if (setups.isEmpty() && !listed.isEmpty()) {
      // A state with setups of its own may have any family.
      setups.put(family, 0);
    }
    return new MachineState(family, setups);
  }

  private List<String> families(int stage) {
    return problem.rules(stage).setups().stream()
        .flatMap(table -> table.families().stream())
        .toList();
  }

  /** In a batch, one row has the setup. */
  private boolean leads(PlanRow row, PlanRow other) {
    return start(row) < start(other)
        || (start(row) == start(other)
            && Objects.requireNonNullElse(other.way().setup(), 0).doubleValue() == 0);
  }

  private long start(PlanRow row) {
    return problem.ticksUpTo(row.start());
  }

  private Work at(int stage, int machine) {
    return machines.computeIfAbsent(List.of(stage, machine), unused -> new Work());
  }
}

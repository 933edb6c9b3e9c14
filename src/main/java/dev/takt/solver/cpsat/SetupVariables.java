package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import dev.takt.model.Amounts;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The setups of one stage as variables, where the arcs of {@link SetupCircuits} do not say enough:
 * their lengths, and the intervals in which they hold resources. Where a batch can mix families,
 * its place on its machine tells whom each member follows.
 */
final class SetupVariables {
  /** Whether a setup depends on more members than the two leaders. */
  final boolean mixes;

  final boolean holds;

  private final Problem problem;
  private final Variables variables;
  private final CpModel model;
  private final int stage;
  private final long[] hintedLengths;
  private final int[] hintedPrevious;
  private final @Nullable BatchConstraints batches;

  // By operation.
  private final Map<Integer, LinearExprBuilder> byArcs = new HashMap<>();
  private final Map<Integer, IntVar> lengths = new HashMap<>();
  private final Map<Integer, IntVar> starts = new HashMap<>();
  private final Map<Integer, IntVar> places = new HashMap<>();

  SetupVariables(
      Problem problem,
      Variables variables,
      int[] ops,
      @Nullable BatchConstraints batches,
      long[] hintedLengths,
      int[] hintedPrevious) {
    this.problem = problem;
    this.variables = variables;
    this.batches = batches;
    this.hintedLengths = hintedLengths;
    this.hintedPrevious = hintedPrevious;
    model = variables.model;
    stage = problem.stage(ops[0]);
    holds = problem.setupNeeds(stage).size() > 0;
    mixes =
        batches != null && Arrays.stream(ops).anyMatch(op -> problem.statedFamily(op).isEmpty());
    for (int op : ops) {
      byArcs.put(op, LinearExpr.newBuilder());
      lengths.put(
          op,
          variables.integer(
              0, problem.longestSetup(stage), "setup_" + op, schedule -> hintedLengths[op]));
      if (holds) {
        starts.put(
            op,
            variables.integer(
                0,
                variables.latest(problem.job(op)),
                "setup_start_" + op,
                schedule -> hintedStart(schedule, op)));
      }
      if (mixes) {
        places.put(
            op, variables.integer(0, ops.length - 1, "", schedule -> hintedPlace(schedule, op)));
      }
    }
  }

  /**
   * The length of the setup before the operation, which is 0 unless it holds a machine for itself
   * or its batch.
   */
  IntVar length(int op) {
    return Objects.requireNonNull(lengths.get(op));
  }

  /** Takes the arc to an operation from the one before it, or from -1. */
  void addArc(int before, int op, int machine, Literal arc) {
    Objects.requireNonNull(byArcs.get(op)).addTerm(arc, problem.setup(before, op, machine));
    if (holds && before >= 0) {
      model
          .addGreaterOrEqual(Objects.requireNonNull(starts.get(op)), variables.leave[before])
          .onlyEnforceIf(arc);
    }
    if (mixes) {
      model
          .addEquality(
              place(op),
              before < 0 ? LinearExpr.constant(0) : LinearExpr.affine(place(before), 1, 1))
          .onlyEnforceIf(arc);
    }
  }

  /** Ties the lengths to the arcs, once all are known. */
  void finish(int[] ops, ResourceConstraints resources) {
    for (int op : ops) {
      model.addLinearConstraint(
          LinearExpr.newBuilder()
              .add(length(op))
              .addTerm(Objects.requireNonNull(byArcs.get(op)), -1),
          0,
          mixes ? problem.longestSetup(stage) : 0);
      if (holds) {
        hold(op, resources);
      }
    }
    if (mixes) {
      addMembers(ops, Objects.requireNonNull(batches));
    }
  }

  private void hold(int op, ResourceConstraints resources) {
    IntVar start = Objects.requireNonNull(starts.get(op));
    IntVar end =
        variables.integer(
            0,
            variables.latest(problem.job(op)),
            "",
            schedule -> hintedStart(schedule, op) + hintedLengths[op]);
    BoolVar held = variables.bool("", schedule -> hintedLengths[op] > 0);
    IntervalVar interval = model.newIntervalVar(start, length(op), end, "");
    model.addLessOrEqual(end, variables.start[op]);
    model.addLessOrEqual(held, length(op));
    model.addEquality(length(op), 0).onlyEnforceIf(held.not());
    model.addEquality(start, variables.start[op]).onlyEnforceIf(held.not());
    for (int machine = 0; machine < variables.groups[stage].length; machine++) {
      Literal[] there = variables.options[op].holds(machine);
      if (there != null && problem.stops(stage)) {
        int on = machine;
        BoolVar both =
            variables.bool("", schedule -> hintedLengths[op] > 0 && schedule.machine(op) == on);
        variables.require(Variables.all(there, new Literal[] {held}), both);
        resources.confine(
            variables.optional(interval, new Literal[] {both}),
            problem.workingTime(stage, machine));
      }
    }
    Amounts needs = problem.setupNeeds(stage);
    Function<ToLongFunction<LinearArgument>, int[]> members =
        resources.addSetup(
            needs,
            interval,
            held,
            schedule ->
                hintedLengths[op] == 0
                    ? ResourceConstraints.Staff.NONE
                    : new ResourceConstraints.Staff(needs, IntList.of(schedule.setupMembers(op))));
    // The model's leader may be another than the schedule's, so every member gets the setup.
    List<BatchConstraints.Join> joins =
        batches == null
            ? List.of()
            : batches.joins.stream().filter(join -> join.leader() == op).toList();
    variables.readers.add(
        (value, choices) -> {
          boolean leads =
              value.applyAsLong(held) == 1
                  && (batches == null || value.applyAsLong(batches.leads(op)) == 1);
          for (int member :
              !leads
                  ? new int[0]
                  : IntStream.concat(
                          IntStream.of(op),
                          joins.stream()
                              .filter(join -> value.applyAsLong(join.literal()) == 1)
                              .mapToInt(BatchConstraints.Join::op))
                      .toArray()) {
            choices.setupStart[member] = value.applyAsLong(start);
            if (choices.setupMembers.length > 0) {
              choices.setupMembers[member] = members.apply(value);
            }
          }
        });
  }

  /** A batch's setup is at least that between any of its members and any of the batch before. */
  private void addMembers(int[] ops, BatchConstraints all) {
    Map<Integer, IntVar> needed = new HashMap<>();
    for (int op : ops) {
      IntVar least =
          variables.integer(
              0, problem.longestSetup(stage), "", schedule -> hintedLengths[schedule.leader(op)]);
      needed.put(op, least);
      model.addGreaterOrEqual(length(op), least).onlyEnforceIf(all.leads(op));
      for (int i = -1; i < ops.length; i++) {
        if (i < 0 || ops[i] != op) {
          addPair(i < 0 ? -1 : ops[i], op, least);
        }
      }
    }
    for (BatchConstraints.Join join : all.joins) {
      model.addEquality(place(join.op()), place(join.leader())).onlyEnforceIf(join.literal());
      model
          .addEquality(
              Objects.requireNonNull(needed.get(join.op())),
              Objects.requireNonNull(needed.get(join.leader())))
          .onlyEnforceIf(join.literal());
    }
  }

  private void addPair(int before, int op, IntVar least) {
    BoolVar next =
        variables.bool(
            "",
            schedule ->
                hintedPlace(schedule, op) == (before < 0 ? 0 : hintedPlace(schedule, before) + 1));
    model
        .addDifferent(
            place(op), before < 0 ? LinearExpr.constant(0) : LinearExpr.affine(place(before), 1, 1))
        .onlyEnforceIf(next.not());
    for (int machine = 0; machine < variables.groups[stage].length; machine++) {
      Literal[] here = variables.options[op].holds(machine);
      Literal[] there = before < 0 ? Options.ALWAYS : variables.options[before].holds(machine);
      if (here != null && there != null && problem.setup(before, op, machine) > 0) {
        model
            .addGreaterOrEqual(least, problem.setup(before, op, machine))
            .onlyEnforceIf(Variables.all(here, there, new Literal[] {next}));
      }
    }
  }

  private IntVar place(int op) {
    return Objects.requireNonNull(places.get(op));
  }

  private long hintedStart(Schedule schedule, int op) {
    return hintedLengths[op] == 0 ? schedule.start(op) : schedule.setupStart(op, hintedLengths[op]);
  }

  private long hintedPlace(Schedule schedule, int op) {
    return IntStream.iterate(
            hintedPrevious[schedule.leader(op)],
            before -> before >= 0,
            before -> hintedPrevious[before])
        .count();
  }
}

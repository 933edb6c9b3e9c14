package dev.takt.check;

import dev.takt.factory.MachineState;
import dev.takt.factory.SetupTable;
import dev.takt.factory.StageRules;
import dev.takt.model.Amounts;
import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Between neighbours on a machine, the earlier one leaves, and then there is time for the setup.
 * Between batches that is the longest which any two members need.
 */
final class SetupCheck {
  /** A setup between families. A machine's first has none before it. */
  private record Change(@Nullable String from, String to, long time) {}

  private final ProblemData problem;

  /** By table: each family's row. */
  private final IdentityHashMap<SetupTable, Map<String, Integer>> rows = new IdentityHashMap<>();

  SetupCheck(ProblemData problem) {
    this.problem = problem;
    for (int stage = 0; stage < problem.stages(); stage++) {
      for (SetupTable table : problem.rules(stage).setups()) {
        Map<String, Integer> row = new HashMap<>();
        table.families().forEach(family -> row.put(family, row.size()));
        rows.put(table, row);
      }
    }
  }

  /** Takes the operations of one machine, sorted by time. Plain overlaps are reported elsewhere. */
  void run(Subject schedule, int[] ops, int from, int to) {
    int stage = problem.stage(ops[from]);
    StageRules rules = problem.rules(stage);
    if (rules.isEmpty() && !problem.facts().any()) {
      return;
    }
    String machine = problem.machineName(stage, schedule.machine[ops[from]]);
    List<SetupTable> tables =
        rules.setups().stream()
            .filter(table -> Calendars.covers(table.machines(), machine))
            .toList();
    int on = schedule.machine[ops[from]];
    int begun = schedule.past.last(stage, on);
    MachineState state = problem.facts().states(stage).get(on);
    if (state == null
        || (begun >= 0 && (schedule.past.left[begun] > 0 || schedule.past.blocks(begun)))) {
      state = new MachineState(begun < 0 ? null : problem.family(begun));
    }
    long ready =
        problem.facts().any()
            ? Math.max(schedule.past.free(stage, on), begun < 0 ? 0 : schedule.release(begun))
            : 0;
    for (int earlier = from, first = from, last; first < to; earlier = first, first = last) {
      last = BatchCheck.end(schedule, ops, first, to);
      int leader = ops[first];
      int blocker = -1;
      long free = first == from ? ready : 0;
      Change longest = null;
      for (int i = first; i < last; i++) {
        long gain = schedule.ownDuration(ops[i]) - schedule.ownDuration(leader);
        leader = gain > 0 || (gain == 0 && ops[i] < leader) ? ops[i] : leader;
        for (int k = earlier; k == earlier || k < first; k++) {
          String before = first == from ? state.family() : problem.family(ops[k]);
          String family = problem.family(ops[i]);
          long setup = problem.ticks(setup(tables, rules.changeover(), before, family));
          Number stated = first == from ? state.setups().get(family) : null;
          setup = stated == null ? setup : problem.ticks(stated);
          longest =
              longest == null || setup > longest.time ? new Change(before, family, setup) : longest;
        }
      }
      for (int k = earlier; k < first; k++) {
        long leave = rules.blocking() ? leave(schedule, ops[k]) : schedule.end(ops[k]);
        blocker = blocker < 0 || leave > free ? ops[k] : blocker;
        free = Math.max(free, leave);
      }
      check(schedule, leader, blocker, free, Objects.requireNonNull(longest));
    }
  }

  /** The machine is free from then on, once the other operation, if any, has left it. */
  private void check(Subject schedule, int op, int other, long free, Change setup) {
    schedule.setupTime += setup.time;
    long room =
        setup.time == 0
            ? 0
            : schedule
                .calendar(op, Amounts.NONE, IntArrays.EMPTY_ARRAY)
                .worked(free, schedule.start[op]);
    if (schedule.start[op] >= free && room < setup.time) {
      schedule.reportStart(
          op,
          ", but %s needs a setup of %s %s '%s' and has only %s of working time for it"
              .formatted(
                  schedule.machineName(op),
                  problem.howLong(setup.time),
                  setup.from == null ? "for its first family" : "from '" + setup.from + "' to",
                  setup.to,
                  problem.howLong(room)));
    } else if (other >= 0
        && schedule.start[op] < free
        && schedule.start[op] >= schedule.end(other)) {
      schedule.reportStart(
          op,
          ", but job '%s' blocks %s until %s"
              .formatted(
                  problem.jobName(problem.job(other)),
                  schedule.machineName(op),
                  problem.when(free)));
    } else if (schedule.start[op] >= free
        && setup.time > 0
        && problem.setupNeeds(problem.stage(op)).size() > 0) {
      checkHeld(schedule, op, free, setup.time);
    }
  }

  /** A setup that holds resources runs in one piece. */
  private void checkHeld(Subject schedule, int op, long free, long length) {
    long start = schedule.choices.setupStart(op, schedule.start[op], length);
    Amounts needs = problem.setupNeeds(problem.stage(op));
    int[] members = schedule.choices.setupMembers(op);
    Calendar calendar = schedule.calendar(op, needs, members);
    if (start < free || start > schedule.start[op] - length) {
      schedule.report(
          "the setup for %s starts at %s and takes %s, but must lie between %s and %s",
          schedule.name(op),
          problem.when(start),
          problem.howLong(length),
          problem.when(free),
          problem.when(schedule.start[op]));
      return;
    } else if (calendar.worked(start, start + length) < length) {
      long stop = calendar.nextStop(start);
      schedule.report(
          "the setup for %s starts at %s and may not pause, but %s does not work at %s",
          schedule.name(op),
          problem.when(start),
          schedule.idle(op, needs, members, stop),
          problem.when(stop));
    }
    schedule.heldSetup[op] = length;
    ChoiceCheck.requireSkills(schedule, "the setup for ", op, needs, members);
  }

  /**
   * An operation that blocks leaves when all that follow it have started or, in any order, the
   * first later one of its job has.
   */
  private long leave(Subject schedule, int op) {
    int job = problem.job(op);
    long end = schedule.end(op);
    if (!problem.isAnyOrder(job)) {
      boolean plain = !problem.statesFollows() && !problem.facts().any();
      int last = plain ? Math.min(op + 2, problem.endOperation(job)) : problem.endOperation(job);
      for (int other = plain ? op + 1 : problem.firstOperation(job); other < last; other++) {
        boolean follows =
            plain
                || (schedule.isPlaced(other)
                    && Arrays.binarySearch(problem.facts().predecessors(other), op) >= 0);
        end = follows ? Math.max(end, schedule.start[other]) : end;
      }
      return end;
    }
    long next = Long.MAX_VALUE;
    for (int other = problem.firstOperation(job); other < problem.endOperation(job); other++) {
      next =
          schedule.isPlaced(other) && schedule.start[other] >= end
              ? Math.min(next, schedule.start[other])
              : next;
    }
    return next == Long.MAX_VALUE ? end : next;
  }

  /** The first table that has both families counts. Before a machine's first, there is none. */
  private Number setup(
      List<SetupTable> tables,
      @Nullable Number changeover,
      @Nullable String before,
      String family) {
    for (SetupTable table : tables) {
      Map<String, Integer> row = Objects.requireNonNull(rows.get(table));
      Integer to = row.get(family);
      Integer from = row.get(before);
      if (to != null && before == null) {
        return table.initial().isEmpty() ? 0 : table.initial().get(to);
      } else if (to != null && from != null && !table.times().isEmpty()) {
        return table.times().get(from).get(to);
      }
    }
    return before == null || before.equals(family) || changeover == null ? 0 : changeover;
  }
}

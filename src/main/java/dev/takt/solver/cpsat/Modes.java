package dev.takt.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.util.Domain;
import dev.takt.bounds.Windows;
import dev.takt.factory.WorkingTime;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.solver.Operations;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * An operation's variables in the {@link IntervalModel}. A <em>mode</em> is a group of machines and
 * an elapsed time, with the starts at which working time gives just that. So breaks cost only holes
 * in domains and, where the operation pauses, a literal for each different length.
 */
final class Modes {
  private final Problem problem;
  private final Variables variables;
  private final int op;
  private final int[][] groups;
  private final List<Mode> modes = new ArrayList<>();

  /** The starts are pairs of a first and a last. */
  private record Mode(int group, long size, LongArrayList starts) {}

  Modes(Problem problem, Windows windows, Variables variables, int op) {
    this.problem = problem;
    this.variables = variables;
    this.op = op;
    groups = variables.groups[problem.stage(op)];
    for (int group = 0; group < groups.length; group++) {
      if (Operations.mayTake(problem, op, groups[group][0])) {
        list(group, windows);
      }
    }
  }

  private void list(int group, Windows windows) {
    int machine = groups[group][0];
    WorkingTime hours =
        problem.duration(op, machine) == 0
            ? WorkingTime.ALWAYS
            : problem.workingTime(problem.stage(op), machine);
    Map<Long, LongArrayList> bySize = new TreeMap<>();
    long start = problem.nextStart(op, machine, windows.earliestStart(op));
    while (start <= windows.latestStart(op)
        && problem.end(op, machine, start) <= windows.latestEnd(op)) {
      long end = problem.end(op, machine, start);
      long room = Math.min(windows.latestStart(op) - start, windows.latestEnd(op) - end);
      if (end > start) {
        room =
            Math.min(
                room, Math.min(hours.nextBreak(start) - 1 - start, hours.nextBreak(end - 1) - end));
      }
      LongArrayList starts = bySize.computeIfAbsent(end - start, size -> new LongArrayList());
      starts.add(start);
      starts.add(start + room);
      start = problem.nextStart(op, machine, start + room + 1);
    }
    bySize.forEach((size, starts) -> modes.add(new Mode(group, size, starts)));
  }

  /** Makes the start, the end, the interval and the choices. The windows must leave some mode. */
  void add() {
    CpModel model = variables.model;
    LongArrayList all = new LongArrayList();
    modes.forEach(mode -> all.addAll(mode.starts));
    Domain union = Domain.fromFlatIntervals(all.toLongArray());
    IntVar start =
        variables.hinted(
            model.newIntVarFromDomain(union, "start_" + op), schedule -> schedule.start(op));
    variables.start[op] = start;
    BoolVar[] literals = new BoolVar[modes.size() == 1 && groups.length == 1 ? 0 : modes.size()];
    LinearExprBuilder chosenSize = LinearExpr.newBuilder();
    for (int i = 0; i < literals.length; i++) {
      Mode mode = modes.get(i);
      literals[i] =
          variables.bool(
              "mode_" + op + "_" + i,
              schedule ->
                  isIn(schedule, mode.group) && schedule.end(op) - schedule.start(op) == mode.size);
      chosenSize.addTerm(literals[i], mode.size);
      if (!Arrays.equals(mode.starts.toLongArray(), union.flattenedIntervals())) {
        model
            .addLinearExpressionInDomain(start, Domain.fromFlatIntervals(mode.starts.toLongArray()))
            .onlyEnforceIf(literals[i]);
      }
    }
    if (literals.length > 0) {
      model.addExactlyOne(literals);
    }
    long[] sizes = modes.stream().mapToLong(Mode::size).distinct().sorted().toArray();
    if (sizes.length == 1) {
      variables.end[op] = LinearExpr.affine(start, 1, sizes[0]);
      variables.interval[op] = model.newFixedSizeIntervalVar(start, sizes[0], "");
    } else {
      IntVar size =
          variables.hinted(
              model.newIntVarFromDomain(Domain.fromValues(sizes), "size_" + op),
              schedule -> schedule.end(op) - schedule.start(op));
      long latest =
          modes.stream().mapToLong(mode -> mode.starts.topLong() + mode.size).max().orElseThrow();
      variables.end[op] =
          variables.integer(
              union.min() + sizes[0], latest, "end_" + op, schedule -> schedule.end(op));
      variables.interval[op] = model.newIntervalVar(start, size, variables.end[op], "");
      model.addEquality(size, chosenSize);
    }
    variables.leave[op] = variables.end[op];
    if (groups.length > 1) {
      addChoices(literals);
    }
  }

  /** The elapsed time on a group, or -1 if pauses make it vary. */
  long fixedSize(int group) {
    long[] sizes =
        modes.stream().filter(mode -> mode.group == group).mapToLong(Mode::size).toArray();
    return sizes.length == 1 ? sizes[0] : -1;
  }

  private void addChoices(BoolVar[] literals) {
    variables.choice[op] = new BoolVar[groups.length];
    for (int from = 0, to; from < literals.length; from = to) {
      int group = modes.get(from).group;
      to = from + 1;
      while (to < literals.length && modes.get(to).group == group) {
        to++;
      }
      BoolVar chosen = literals[from];
      if (to > from + 1) {
        chosen = variables.bool("on_" + op + "_" + group, schedule -> isIn(schedule, group));
        variables.model.addEquality(chosen, LinearExpr.sum(Arrays.copyOfRange(literals, from, to)));
      }
      variables.choice[op][group] = chosen;
    }
  }

  private boolean isIn(Schedule schedule, int group) {
    return Arrays.binarySearch(groups[group], schedule.machine(op)) >= 0;
  }
}

package dev.takt.replan;

import dev.takt.factory.WorkingTime;
import dev.takt.model.Amounts;
import dev.takt.model.Facts;
import dev.takt.problem.Problem;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation that has begun, while that is worked out. Times are in ticks. */
final class Run {
  final int op;
  final int machine;
  final int mode;
  final int[] members;

  /** Whether the plan or a report names the machine. */
  final boolean hasMachine;

  /** When its machine and its resources work. */
  final WorkingTime hours;

  /** Whether nobody reported that it began. */
  boolean isAssumed;

  long start;

  /** {@link Problem#FREE} while it runs. */
  long end = Problem.FREE;

  long remaining;

  /** Takes -1 for a machine that is not reported. */
  Run(Problem problem, int op, int reported, @Nullable PlanRow row) {
    this.op = op;
    Facts.Way stated =
        problem.facts().hasBegun(op)
            ? problem.facts().statedWay(op)
            : new Facts.Way(-1, -1, IntList.of());
    int planned =
        row == null || row.machine() >= problem.machines(problem.stage(op)) ? -1 : row.machine();
    int known = reported >= 0 ? reported : stated.machine() >= 0 ? stated.machine() : planned;
    hasMachine = known >= 0;
    machine = hasMachine ? known : problem.option(op, 0);
    PlanRow.Way way = row == null ? PlanRow.Way.NONE : row.way();
    mode = stated.mode() >= 0 ? stated.mode() : way.mode() < problem.modes(op) ? way.mode() : -1;
    int[] named = way.members().stream().mapToInt(problem::resourceIndex).toArray();
    members =
        stated.members().isEmpty()
                && Arrays.stream(named)
                    .allMatch(member -> member >= 0 && !problem.resource(member).isSkill())
            ? named
            : stated.members().toIntArray();
    WorkingTime own = problem.workingTime(problem.stage(op), machine, needs(problem), members);
    hours = own.nextWork(Problem.LONGEST_TIME) < WorkingTime.NEVER ? own : WorkingTime.ALWAYS;
  }

  Amounts needs(Problem problem) {
    return problem.needs(op, Math.max(0, mode));
  }

  /** Its stage and machine. */
  List<Integer> place(Problem problem) {
    return List.of(problem.stage(op), machine);
  }

  long duration(Problem problem) {
    return problem.duration(op, Math.max(0, mode), machine);
  }

  boolean isRunning() {
    return end == Problem.FREE;
  }

  /** Lets so much work go on from that time until now. */
  void work(long from, long work, long now) {
    remaining = Math.max(0, work - (hours.worked(Math.max(from, now)) - hours.worked(from)));
    end = remaining > 0 ? Problem.FREE : Math.min(now, hours.after(from, work));
  }

  /** It has ended by then at the latest. */
  void endBy(long time) {
    if (time < end) {
      end = Math.max(start, time);
      remaining = 0;
    }
  }

  /** How much of the resource it holds. */
  long holds(Problem problem, int resource) {
    return needs(problem).get(resource)
        + Arrays.stream(members).filter(member -> member == resource).count();
  }
}

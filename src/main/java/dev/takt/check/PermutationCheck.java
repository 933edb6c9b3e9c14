package dev.takt.check;

import dev.takt.model.ProblemData;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** All stages take the jobs in one order, which under the same-line rule holds within each line. */
final class PermutationCheck {
  private PermutationCheck() {}

  static boolean follows(Subject schedule, int[] sequence) {
    ProblemData problem = schedule.problem;
    BitSet seen = new BitSet();
    long[] passed = new long[problem.stages()];
    Arrays.fill(passed, Long.MIN_VALUE);
    int line = 0;
    for (int job : sequence) {
      seen.set(job);
      if (schedule.choices.rejected.get(job)
          || (problem.facts().any() && !problem.facts().hasOpen(job))) {
        continue;
      }
      if (line(schedule, job) < line) {
        return false;
      } else if (line(schedule, job) > line) {
        line = line(schedule, job);
        Arrays.fill(passed, Long.MIN_VALUE);
      }
      // Of what a job has begun, only the latest keeps its place in the order.
      int latest = problem.facts().any() ? problem.facts().latest(job) : -1;
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        if ((op == latest || problem.facts().isOpen(op))
            && cameAt(schedule, op) < passed[problem.stage(op)]) {
          return false;
        }
      }
      for (int op = problem.firstOperation(job); op < problem.endOperation(job); op++) {
        if (op == latest || problem.facts().isOpen(op)) {
          passed[problem.stage(op)] = Math.max(passed[problem.stage(op)], passedAt(schedule, op));
        }
      }
    }
    return seen.cardinality() == problem.jobs();
  }

  /** Also names two jobs that neither order suits, if neighbours by start show such a pair. */
  static void report(Subject schedule) {
    ProblemData problem = schedule.problem;
    int[] ops = IntStream.range(0, problem.facts().any() ? 0 : problem.operations()).toArray();
    IntArrays.mergeSort(
        ops,
        (a, b) ->
            problem.stage(a) != problem.stage(b)
                ? problem.stage(a) - problem.stage(b)
                : schedule.compareTimes(a, b));
    String pair = "";
    for (int i = 1; i < ops.length && pair.isEmpty(); i++) {
      int a = problem.job(ops[i - 1]);
      int b = problem.job(ops[i]);
      int aLeads =
          a == b || line(schedule, a) != line(schedule, b)
              ? -1
              : stageWhereNotBehind(schedule, a, b);
      int bLeads = aLeads < 0 ? -1 : stageWhereNotBehind(schedule, b, a);
      if (bLeads >= 0) {
        pair =
            ": job '%s' does not wait for job '%s' at stage '%s', nor '%2$s' for '%1$s' at stage '%s'"
                .formatted(
                    problem.jobName(a),
                    problem.jobName(b),
                    problem.stageName(aLeads),
                    problem.stageName(bLeads));
      }
    }
    schedule.report(
        "the stages do not take the jobs in one order, as a permutation shop must%s", pair);
  }

  /** The time from which the next job in the common order may start at this operation's stage. */
  private static long passedAt(Subject schedule, int op) {
    ProblemData problem = schedule.problem;
    boolean alone =
        (problem.machines(problem.stage(op)) == 1 || problem.isSameLine())
            && !problem.batches(problem.stage(op));
    if (problem.facts().hasBegun(op)) {
      return cameAt(schedule, op) + (alone && schedule.past.blocks(op) ? 1 : 0);
    }
    return alone ? schedule.end(op) : schedule.start[op];
  }

  /** Begun work that blocks counts with its machine's last tick of work. */
  private static long cameAt(Subject schedule, int op) {
    if (!schedule.problem.facts().hasBegun(op) || !schedule.past.blocks(op)) {
      return schedule.start[op];
    }
    Calendar calendar = schedule.past.machineCalendar(op);
    return calendar.end(
            0,
            calendar.worked(
                0,
                schedule.past.free(
                    schedule.problem.stage(op), schedule.problem.facts().way(op).machine())))
        - 1;
  }

  private static int line(Subject schedule, int job) {
    return schedule.problem.isSameLine() ? schedule.line(job) : 0;
  }

  private static int stageWhereNotBehind(Subject schedule, int job, int other) {
    ProblemData problem = schedule.problem;
    for (int a = problem.firstOperation(job); a < problem.endOperation(job); a++) {
      for (int b = problem.firstOperation(other); b < problem.endOperation(other); b++) {
        if (problem.stage(a) == problem.stage(b) && schedule.start[a] < passedAt(schedule, b)) {
          return problem.stage(a);
        }
      }
    }
    return -1;
  }
}

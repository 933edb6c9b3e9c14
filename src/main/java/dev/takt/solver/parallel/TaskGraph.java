package dev.takt.solver.parallel;

import static dev.takt.problem.Feature.DEADLINES;
import static dev.takt.problem.Feature.DUE_DATES;
import static dev.takt.problem.Feature.EXCLUSIONS;
import static dev.takt.problem.Feature.MAKESPAN;
import static dev.takt.problem.Feature.MAX_LATENESS;
import static dev.takt.problem.Feature.PARALLEL_MACHINES;
import static dev.takt.problem.Feature.PERMUTATION;
import static dev.takt.problem.Feature.PRECEDENCES;
import static dev.takt.problem.Feature.RELEASES;
import static dev.takt.problem.Feature.SPEEDS;
import static dev.takt.problem.Feature.TOTAL_COMPLETION;
import static dev.takt.problem.Feature.TOTAL_TARDINESS;
import static dev.takt.problem.Feature.WEIGHTS;

import dev.takt.bounds.JobChains;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The array view of a problem with one stage, in which job j is operation j. A task of length 0
 * needs no machine and excludes nothing.
 */
public final class TaskGraph {
  /** What every method for one stage handles. */
  public static final Features PLAIN =
      Features.of(PARALLEL_MACHINES, PERMUTATION, DUE_DATES, WEIGHTS);

  /** What the view holds, but for the objective. */
  public static final Features CONSTRAINTS =
      PLAIN.with(SPEEDS, RELEASES, DEADLINES, PRECEDENCES, EXCLUSIONS);

  public static final Features FEATURES =
      CONSTRAINTS.with(MAKESPAN, MAX_LATENESS, TOTAL_TARDINESS, TOTAL_COMPLETION);

  public final Problem problem;
  public final int tasks;
  public final int machines;

  /** The duration on the fastest machine. */
  public final long[] time;

  public final int[][] predecessors;
  public final int[][] successors;
  public final int[][] excluded;

  /** The tasks in topological order, which {@link Problem} finds with JGraphT. */
  public final int[] order;

  /** The earliest start, by releases and precedences. */
  public final long[] head;

  /** The longest chain of successors behind the task, without the task itself. */
  public final long[] tail;

  public TaskGraph(Problem problem) {
    FEATURES.require(problem, "the view of one stage");
    this.problem = problem;
    tasks = problem.jobs();
    machines = problem.machines(0);
    order = problem.precedenceOrder();
    time = new long[tasks];
    predecessors = new int[tasks][];
    excluded = new int[tasks][];
    Arrays.setAll(time, problem::shortestDuration);
    Arrays.setAll(predecessors, problem::after);
    Arrays.setAll(excluded, problem::excludes);
    successors = JobChains.successors(problem);
    head = JobChains.heads(problem, time);
    tail = JobChains.tails(problem, time, task -> 0);
  }

  /** Moves each date forward so far that the task's successors can meet theirs. */
  public void tighten(long[] due) {
    for (int i = tasks - 1; i >= 0; i--) {
      for (int later : successors[order[i]]) {
        due[order[i]] = Math.min(due[order[i]], due[later] - time[later]);
      }
    }
  }

  /** What a problem with the right features must also have, or null. */
  public static @Nullable String needs(Problem problem) {
    // Only here does the permutation rule restrict a single stage.
    for (int job = 0;
        problem.isPermutation() && problem.machines(0) == 1 && job < problem.jobs();
        job++) {
      if (problem.work(job) == 0) {
        return "no permutation rule, since some jobs have length 0";
      }
    }
    return null;
  }
}

package dev.takt.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable machine scheduling problem: stages of machines, jobs of operations, and an
 * objective.
 *
 * <p>Operations are numbered job by job, so those of a job run from {@link #firstOperation} up to
 * {@link #endOperation}. Times are whole numbers of ticks. A tick divides all times of the problem
 * and may be longer or shorter than the user's unit: {@link #time} and {@link #value} convert.
 */
public final class Problem {
  private final String name;
  private final Objective objective;
  private final boolean permutation;
  private final Names stageNames;
  private final Stage[] stages;
  private final Names jobNames;
  private final int[] first;
  private final int[] jobOf;
  private final int[] stageOf;
  private final BitSet anyOrder;
  private final Relation after;
  private final Relation excludes;
  private final int @Nullable [] precedenceOrder;
  private final Times times;
  private final long horizon;
  private final Shape shape;

  /** This problem, or the one that it refines. */
  final Problem original;

  Problem(ProblemBuilder source, Relation after, Relation excludes) {
    name = source.name;
    objective = source.objective;
    permutation = source.permutation;
    stageNames = source.stages.copy();
    stages = source.stageList.toArray(new Stage[0]);
    jobNames = source.jobs.copy();
    anyOrder = (BitSet) source.anyOrder.clone();
    this.after = after;
    this.excludes = excludes;
    precedenceOrder = after.isEmpty() ? null : Precedence.order(after, jobNames);
    int count = source.operationJob.size();
    first = new int[jobNames.size() + 1];
    for (int i = 0; i < count; i++) {
      first[source.operationJob.getInt(i) + 1]++;
    }
    for (int job = 0; job < jobNames.size(); job++) {
      if (first[job + 1] == 0) {
        throw new InputException(
            "job '" + jobNames.get(job) + "' has no operations; give it one or remove it");
      }
      first[job + 1] += first[job];
    }
    jobOf = new int[count];
    stageOf = new int[count];
    int[] next = first.clone();
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int op = next[source.operationJob.getInt(i)]++;
      order[op] = i;
      jobOf[op] = source.operationJob.getInt(i);
      stageOf[op] = source.operationStage.getInt(i);
    }
    times = new Times(source, order);
    horizon = checkedHorizon();
    shape = new Shape(this);
    original = this;
  }

  /** The same problem in ticks that are {@code parts} times shorter. */
  Problem(Problem coarse, long parts) {
    name = coarse.name;
    objective = coarse.objective;
    permutation = coarse.permutation;
    stageNames = coarse.stageNames;
    stages = coarse.stages;
    jobNames = coarse.jobNames;
    anyOrder = coarse.anyOrder;
    after = coarse.after;
    excludes = coarse.excludes;
    precedenceOrder = coarse.precedenceOrder;
    first = coarse.first;
    jobOf = coarse.jobOf;
    stageOf = coarse.stageOf;
    times = new Times(coarse.times, parts);
    horizon = checkedHorizon();
    shape = coarse.shape;
    original = coarse.original;
  }

  /** Starts a new problem. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  /** Returns the permutation flow shop with these durations, one row per job. */
  public static Problem flowShop(long[][] durations) {
    ProblemBuilder builder = builder().permutation(true);
    int stages = durations.length == 0 ? 0 : durations[0].length;
    for (int stage = 0; stage < stages; stage++) {
      builder.stage(null, 1);
    }
    for (long[] row : durations) {
      if (row.length != stages) {
        throw new InputException(
            "rows have " + stages + " and " + row.length + " durations; give one per stage");
      }
      ProblemBuilder.Job job = builder.job(null);
      for (int stage = 0; stage < stages; stage++) {
        job.operation(stage, row[stage]);
      }
    }
    return builder.build();
  }

  /** The name, which may be empty. */
  public String name() {
    return name;
  }

  /** What is minimised. */
  public Objective objective() {
    return objective;
  }

  /**
   * Whether all stages take the jobs in one order. On a stage with one machine each job then ends
   * before the next starts; on a stage with several, the jobs start in that order.
   */
  public boolean isPermutation() {
    return permutation;
  }

  /** The kind of shop, and its name in Graham's notation. */
  public Shape shape() {
    return shape;
  }

  /** The number of stages. */
  public int stages() {
    return stages.length;
  }

  /** The stage's name. */
  public String stageName(int stage) {
    return stageNames.get(stage);
  }

  /** The index of the stage of that name, or -1. */
  public int stageIndex(String name) {
    return stageNames.indexOf(name);
  }

  /** The number of machines at the stage. */
  public int machines(int stage) {
    return stages[stage].machines;
  }

  /** The speeds of the stage's machines, or an empty list if it was given none. */
  public List<BigDecimal> speeds(int stage) {
    return stages[stage].speeds;
  }

  /** Whether all machines of the stage are equally fast. */
  public boolean hasIdenticalMachines(int stage) {
    return stages[stage].fastest == stages[stage].slowest;
  }

  /** The number of jobs. */
  public int jobs() {
    return first.length - 1;
  }

  /** The job's name. */
  public String jobName(int job) {
    return jobNames.get(job);
  }

  /** The index of the job of that name, or -1. */
  public int jobIndex(String name) {
    return jobNames.indexOf(name);
  }

  /** The job's first operation. */
  public int firstOperation(int job) {
    return first[job];
  }

  /** One past the job's last operation. */
  public int endOperation(int job) {
    return first[job + 1];
  }

  /** Whether the job has several operations that may run in any order. */
  public boolean isAnyOrder(int job) {
    return anyOrder.get(job) && first[job + 1] - first[job] > 1;
  }

  /** The job's earliest start. */
  public long release(int job) {
    return times.release.length == 0 ? 0 : times.release[job];
  }

  /** Whether the job has a due date. */
  public boolean hasDue(int job) {
    return times.due.length > 0 && times.due[job] != Decimals.ABSENT;
  }

  /** The job's due date, or {@code Long.MAX_VALUE} without one. */
  public long due(int job) {
    return hasDue(job) ? times.due[job] : Long.MAX_VALUE;
  }

  /** Whether the job has a deadline. */
  public boolean hasDeadline(int job) {
    return times.deadline.length > 0 && times.deadline[job] != Decimals.ABSENT;
  }

  /** The job's deadline, or {@code Long.MAX_VALUE} without one. */
  public long deadline(int job) {
    return hasDeadline(job) ? times.deadline[job] : Long.MAX_VALUE;
  }

  /** The job's weight, scaled to a whole number as all other weights are. */
  public long weight(int job) {
    return times.weight.length == 0 ? 1 : times.weight[job];
  }

  /** The job's weight as the user gave it. */
  public BigDecimal givenWeight(int job) {
    return times.weightUnit.toDecimal(weight(job));
  }

  /** The jobs that must end before this one starts, in ascending order. */
  public int[] after(int job) {
    return after.of(job);
  }

  /** The jobs that may not run beside this one, in ascending order. The relation is symmetric. */
  public int[] excludes(int job) {
    return excludes.of(job);
  }

  /** All jobs, each later than those it comes after, and otherwise in input order. */
  public int[] precedenceOrder() {
    if (precedenceOrder != null) {
      return precedenceOrder.clone();
    }
    int[] order = new int[jobs()];
    Arrays.setAll(order, job -> job);
    return order;
  }

  /** The number of operations of all jobs. */
  public int operations() {
    return jobOf.length;
  }

  /** The operation's job. */
  public int job(int operation) {
    return jobOf[operation];
  }

  /** The operation's stage. */
  public int stage(int operation) {
    return stageOf[operation];
  }

  /** The operation's duration at speed 1. */
  public long work(int operation) {
    return times.duration[operation];
  }

  /** The time that the operation takes on that machine of its stage. */
  public long duration(int operation, int machine) {
    return stages[stageOf[operation]].duration(times.duration[operation], machine);
  }

  /** The time that the operation takes on the fastest machine of its stage. */
  public long shortestDuration(int operation) {
    return duration(operation, stages[stageOf[operation]].fastest);
  }

  /** The time that the operation takes on the slowest machine of its stage. */
  public long longestDuration(int operation) {
    return duration(operation, stages[stageOf[operation]].slowest);
  }

  /** A time by which every left-shifted schedule has ended. At most 2^60. */
  public long horizon() {
    return horizon;
  }

  /** Converts ticks to the user's unit: exactly, or else to at least nine decimals. */
  public BigDecimal time(long ticks) {
    return times.tick.toDecimal(ticks);
  }

  /** Converts an objective value or bound, computed from ticks and scaled weights, likewise. */
  public BigDecimal value(long objectiveValue) {
    return (objective.isSum() ? times.tick.times(times.weightUnit) : times.tick)
        .toDecimal(objectiveValue);
  }

  Unit tick() {
    return times.tick;
  }

  @Override
  public String toString() {
    return shape.toString();
  }

  /** Also makes sure that no left-shifted schedule's objective can overflow. */
  private long checkedHorizon() {
    long end = 0;
    long overdue = 0;
    long weights = 0;
    for (int job = 0; job < jobs(); job++) {
      end = Math.max(end, release(job));
      overdue = Math.max(overdue, -due(job));
      weights = Math.addExact(weights, weight(job));
    }
    for (int op = 0; op < operations(); op++) {
      end = Math.addExact(end, longestDuration(op));
    }
    if (end > Times.LIMIT
        || (objective.isSum() && Math.multiplyExact(weights, end + overdue) > 2 * Times.LIMIT)) {
      throw new ArithmeticException();
    }
    return end;
  }
}

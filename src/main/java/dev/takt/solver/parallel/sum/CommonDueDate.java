package dev.takt.solver.parallel.sum;

import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Level;
import dev.takt.problem.Objective;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.Resumable;
import dev.takt.solver.Searching;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises weighted earliness and tardiness on one machine against one due date. Some best
 * schedule has no idle time and is V-shaped: the early jobs by falling and the late ones by rising
 * duration per weight, with at most one across the due date (Biskup and Feldmann 2001). So it
 * anneals only which jobs are early. No guarantee. Weighing a move costs O(1) and making it O(n); a
 * unit of work is about 1,000 such steps.
 */
public final class CommonDueDate extends Searching {
  private static final String NAME = "common-due-date";

  /**
   * As parts of what the mean pair of jobs costs each other, times the root of the jobs' number.
   */
  private static final Annealing COOLING = new Annealing(3, 0.01);

  private static final int MOVES_PER_JOB = 100;

  public CommonDueDate() {
    super(
        NAME,
        "anneals V-shaped schedules for earliness and tardiness on one machine",
        Features.of(
            Feature.TOTAL_TARDINESS,
            Feature.TOTAL_EARLINESS,
            Feature.WEIGHTED_TERMS,
            Feature.DUE_DATES,
            Feature.WEIGHTS,
            Feature.PERMUTATION));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    boolean suits =
        problem.levels().get(0).terms().stream()
                .map(Level.Term::objective)
                .toList()
                .equals(List.of(Objective.TOTAL_TARDINESS, Objective.TOTAL_EARLINESS))
            && IntStream.range(0, problem.jobs())
                .allMatch(
                    job ->
                        problem.hasDue(job)
                            && problem.due(job) >= 0
                            && problem.due(job) == problem.due(0));
    return suits
        ? null
        : "the terms total-tardiness and total-earliness, and one due date of 0 or more for all jobs";
  }

  @Override
  public Resumable begin(Incumbent incumbent, Budget whole) {
    return Resumable.onEachThread(whole, random -> new Sides(incumbent, random)::run);
  }

  /** One thread's search. The problem's limit on weights times horizon rules out overflow. */
  private static final class Sides {
    private final Incumbent incumbent;
    private final Problem problem;
    private final SplittableRandom random;
    private final int jobs;
    private final long due;

    // By job.
    private final long[] time;
    private final long[] earlyWeight;
    private final long[] lateWeight;
    private final boolean[] isEarly;

    /**
     * What the job and the others on that side cost each other. The late side has its own tardiness
     * too.
     */
    private final long[] ifEarly;

    private final long[] ifLate;

    /** Of the two sides, if the early jobs end at the due date. */
    private long cost;

    private long room;
    private long earlyWeights;
    private long lateWeights;
    private final double scale;
    private long planned;
    private long done;

    // The best so far: its cost, its sides and the job across the due date, or -1.
    private long best = Long.MAX_VALUE;
    private final boolean[] bestSides;
    private int bestAcross;

    Sides(Incumbent incumbent, SplittableRandom random) {
      this.incumbent = incumbent;
      this.random = random;
      problem = incumbent.problem();
      jobs = problem.jobs();
      due = problem.due(0);
      time = JobChains.work(problem);
      lateWeight = weights(0);
      earlyWeight = weights(1);
      isEarly = new boolean[jobs];
      bestSides = new boolean[jobs];
      ifEarly = new long[jobs];
      ifLate = new long[jobs];
      room = due;
      lateWeights = Arrays.stream(lateWeight).sum();
      long before = 0;
      long behind = lateWeights;
      for (int job : byRatio(lateWeight)) {
        ifLate[job] = lateWeight[job] * before + time[job] * behind;
        before += time[job];
        behind -= lateWeight[job];
        cost += lateWeight[job] * before;
      }
      scale = (1.0 + (double) cost) / jobs / Math.sqrt(jobs);
      planned = (long) MOVES_PER_JOB * jobs;
      record();
    }

    void run(Budget budget) {
      Meter meter = new Meter(budget, 1000);
      for (double temperature = 0; !meter.isSpent() && !incumbent.isClosed(); ) {
        temperature =
            done % 64 == 0 || temperature == 0
                ? scale * COOLING.temperature((double) done / (double) planned)
                : temperature;
        meter.add(8 + (long) jobs * move(temperature));
        if (++done == planned) {
          done = 0;
          planned += planned / 4;
          offer();
        }
      }
      offer();
    }

    /**
     * Moves a job to the other side, or lets two change sides. Returns the passes over all jobs
     * that this took.
     */
    private int move(double temperature) {
      int job = random.nextInt(jobs);
      int other = random.nextInt(jobs);
      boolean swaps = isEarly[job] != isEarly[other];
      long loss =
          loss(job)
              + (swaps
                  ? loss(other) - pair(earlyWeight, job, other) - pair(lateWeight, job, other)
                  : 0);
      long taken = (isEarly[job] ? -1 : 1) * (time[job] - (swaps ? time[other] : 0));
      if (taken > room || !Annealing.accepts((double) loss, temperature, random)) {
        return 0;
      }
      flip(job);
      if (swaps) {
        flip(other);
      }
      record();
      return swaps ? 3 : 2;
    }

    private long loss(int job) {
      return isEarly[job] ? ifLate[job] - ifEarly[job] : ifEarly[job] - ifLate[job];
    }

    private long pair(long[] weight, int job, int other) {
      return Math.min(weight[job] * time[other], weight[other] * time[job]);
    }

    private void flip(int job) {
      cost += loss(job);
      int sign = isEarly[job] ? -1 : 1;
      isEarly[job] = !isEarly[job];
      room -= sign * time[job];
      earlyWeights += sign * earlyWeight[job];
      lateWeights -= sign * lateWeight[job];
      for (int other = 0; other < jobs; other++) {
        ifEarly[other] += other == job ? 0 : sign * pair(earlyWeight, job, other);
        ifLate[other] -= other == job ? 0 : sign * pair(lateWeight, job, other);
      }
    }

    /** Also tries each late job across the due date, with the first job at time 0. */
    private void record() {
      long least = cost;
      int across = -1;
      for (int job = 0; job < jobs; job++) {
        long instead =
            isEarly[job] || time[job] <= room
                ? least
                : cost - ifLate[job] + room * earlyWeights + (time[job] - room) * lateWeights;
        across = instead < least ? job : across;
        least = Math.min(least, instead);
      }
      if (least < best) {
        best = least;
        bestAcross = across;
        System.arraycopy(isEarly, 0, bestSides, 0, jobs);
      }
    }

    private void offer() {
      if (best >= incumbent.upperBound()) {
        return;
      }
      long[] starts = new long[jobs];
      long middle =
          bestAcross < 0
              ? due
              : IntStream.range(0, jobs)
                  .filter(job -> bestSides[job])
                  .mapToLong(job -> time[job])
                  .sum();
      long now = middle;
      for (int job : byRatio(earlyWeight)) {
        now -= bestSides[job] ? time[job] : 0;
        starts[job] = now;
      }
      now = middle + (bestAcross < 0 ? 0 : time[bestAcross]);
      for (int job : byRatio(lateWeight)) {
        if (!bestSides[job]) {
          starts[job] = job == bestAcross ? middle : now;
          now += job == bestAcross ? 0 : time[job];
        }
      }
      incumbent.offer(Schedule.of(problem, starts, new int[jobs]), NAME);
    }

    private long[] weights(int index) {
      Level.Term term = problem.levels().get(0).terms().get(index);
      return IntStream.range(0, jobs)
          .mapToLong(job -> term.coefficient() * term.objective().factor(problem, job))
          .toArray();
    }

    /** By rising duration per weight. */
    private int[] byRatio(long[] weight) {
      return Orders.sorted(
          jobs,
          (a, b) ->
              time[a] == 0 || time[b] == 0
                  ? Long.compare(time[a], time[b])
                  : Long.compare(time[a] * weight[b], time[b] * weight[a]));
    }
  }
}

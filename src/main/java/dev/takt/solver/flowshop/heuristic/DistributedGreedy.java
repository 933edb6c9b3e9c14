package dev.takt.solver.flowshop.heuristic;

import dev.takt.arrays.Orders;
import dev.takt.bounds.JobChains;
import dev.takt.problem.Feature;
import dev.takt.problem.Features;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Resumable;
import dev.takt.solver.Searching;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the makespan of a distributed permutation flow shop by iterated greedy (Ruiz, Pan and
 * Naderi 2019). Each job goes where it raises a soft maximum of the lines' makespans the least, so
 * that all lines are kept short and not only the longest. No guarantee. Placing one of n jobs with
 * m operations costs O(nm), and is a unit of work.
 */
public final class DistributedGreedy extends Searching {
  private static final String NAME = "distributed-greedy";

  // As parts of the mean operation: the maximum's softness, and the temperature.
  private static final double SOFTNESS = 1;
  private static final double TEMPERATURE = 0.02;
  private static final int REMOVED = 6;

  // The softness is halved after so many rounds, and begins anew after so many steps.
  private static final int ROUNDS = 200;
  private static final int STEPS = 4;

  public DistributedGreedy() {
    super(
        NAME,
        "iterated greedy for distributed flow shops",
        Features.of(
            Feature.MAKESPAN,
            Feature.STAGES,
            Feature.PARALLEL_MACHINES,
            Feature.PERMUTATION,
            Feature.SAME_LINE,
            Feature.DUE_DATES,
            Feature.WEIGHTS));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return !problem.isSameLine()
        ? "the same-line rule"
        : (long) lines(problem) * problem.operations() > 20_000_000
            ? "fewer lines or operations"
            : null;
  }

  @Override
  public Resumable begin(Incumbent incumbent, Budget whole) {
    return Resumable.onEachThread(whole, random -> new Chain(incumbent, random)::run);
  }

  private static int lines(Problem problem) {
    return IntStream.range(0, problem.stages()).map(problem::usefulMachines).min().orElseThrow();
  }

  /** One thread's search. */
  private static final class Chain {
    private final Incumbent incumbent;
    private final Problem problem;
    private final SplittableRandom random;
    private final int machines;
    private final long[] time;
    private final double softest;
    private double softness;
    private long rounds;
    private final double temperature;
    private final Insertion[] lines;
    private final long[] makespans;
    private final int[] lineOf;
    private final int[] visits;
    private final int[] removed;
    private final int[][] kept;
    private final int[] keptSizes;
    private double keptValue = Double.POSITIVE_INFINITY;

    Chain(Incumbent incumbent, SplittableRandom random) {
      this.incumbent = incumbent;
      this.random = random;
      problem = incumbent.problem();
      machines = problem.stages();
      time =
          IntStream.range(0, problem.operations()).mapToLong(problem::shortestDuration).toArray();
      double mean = Math.max(1, Arrays.stream(time).average().orElse(1));
      softest = SOFTNESS * mean;
      softness = softest;
      temperature = TEMPERATURE * mean;
      lines = new Insertion[lines(problem)];
      Arrays.setAll(lines, line -> new Insertion(time, machines));
      makespans = new long[lines.length];
      lineOf = new int[problem.jobs()];
      long[] work = JobChains.work(problem);
      visits = Orders.by(work.length, job -> -work[job]);
      removed = new int[Math.min(REMOVED, visits.length)];
      kept = new int[lines.length][visits.length];
      keptSizes = new int[lines.length];
    }

    void run(Budget budget) {
      if (keptValue == Double.POSITIVE_INFINITY) {
        for (int job : visits) {
          if (budget.isSpent()) {
            lineOf[job] = random.nextInt(lines.length);
            lines[lineOf[job]].insert(lines[lineOf[job]].size, job);
          } else {
            insert(job, budget);
          }
        }
        Arrays.setAll(makespans, line -> lines[line].makespan());
        judge();
      }
      while (!budget.isSpent() && !incumbent.isClosed()) {
        int longest = longest();
        for (int i = 0; i < removed.length; i++) {
          int line = i % 2 == 0 ? longest : random.nextInt(lines.length);
          while (lines[line].size == 0) {
            line = (line + 1) % lines.length;
          }
          removed[i] = remove(line, random.nextInt(lines[line].size));
        }
        for (int job : removed) {
          insert(job, budget);
        }
        descend(budget);
        judge();
        if (++rounds % ROUNDS == 0) {
          softness = softest / (1 << (rounds / ROUNDS % STEPS));
          keptValue = value();
        }
      }
    }

    /** Moves jobs to their best places, in random order, until a whole round gains nothing. */
    private void descend(Budget budget) {
      Orders.shuffle(visits, random);
      double value = value();
      for (int i = 0, idle = 0;
          idle < visits.length && (i % 16 > 0 || !budget.isSpent());
          i++, idle++) {
        int job = visits[i % visits.length];
        int position = 0;
        while (lines[lineOf[job]].order[position] != job) {
          position++;
        }
        insert(remove(lineOf[job], position), budget);
        double moved = value();
        idle = moved < value - 1e-9 * softness ? 0 : idle;
        value = Math.min(value, moved);
      }
    }

    /** Offers what it has, and keeps it or goes back. */
    private void judge() {
      if (makespans[longest()] < incumbent.upperBound()) {
        incumbent.offer(schedule(), NAME);
      }
      boolean keeps = Annealing.accepts(value() - keptValue, temperature, random);
      keptValue = keeps ? value() : keptValue;
      for (int line = 0; line < lines.length; line++) {
        if (keeps) {
          keptSizes[line] = lines[line].size;
          System.arraycopy(lines[line].order, 0, kept[line], 0, keptSizes[line]);
        } else {
          lines[line].reset(kept[line], keptSizes[line]);
          makespans[line] = lines[line].makespan();
        }
        for (int at = 0; at < keptSizes[line]; at++) {
          lineOf[kept[line][at]] = line;
        }
      }
    }

    private int remove(int line, int position) {
      int job = lines[line].remove(position);
      makespans[line] = lines[line].makespan();
      return job;
    }

    private void insert(int job, Budget budget) {
      budget.spend(1);
      int best = -1;
      long bestMakespan = 0;
      // The logarithm of the least rise, times the softness.
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0, first = random.nextInt(lines.length); i < lines.length; i++) {
        int line = (first + i) % lines.length;
        long ceiling =
            best < 0
                ? Long.MAX_VALUE - 1
                : (long) Math.max((double) makespans[line], least) + 1 + (long) softness;
        long makespan = lines[line].findPlace(job, random.nextBoolean(), ceiling);
        double rise =
            (double) makespan
                + softness
                    * Math.log(-Math.expm1((double) (makespans[line] - makespan - 1) / softness));
        if (makespan < ceiling && rise < least) {
          least = rise;
          best = line;
          bestMakespan = makespan;
        }
      }
      lines[best].insert(lines[best].place, job);
      makespans[best] = bestMakespan;
      lineOf[job] = best;
    }

    private int longest() {
      int longest = 0;
      for (int line = 1; line < lines.length; line++) {
        longest = makespans[line] > makespans[longest] ? line : longest;
      }
      return longest;
    }

    private double value() {
      long most = makespans[longest()];
      double sum = 0;
      for (long makespan : makespans) {
        sum += Math.exp((double) (makespan - most) / softness);
      }
      return (double) most + softness * Math.log(sum);
    }

    private Schedule schedule() {
      long[] starts = new long[time.length];
      int[] numbers = new int[time.length];
      for (int line = 0; line < lines.length; line++) {
        long[] free = new long[machines];
        for (int at = 0; at < lines[line].size; at++) {
          for (int k = 0, op = lines[line].order[at] * machines; k < machines; k++, op++) {
            starts[op] = Math.max(free[k], k == 0 ? 0 : free[k - 1]);
            free[k] = starts[op] + time[op];
            numbers[op] = line;
          }
        }
      }
      return Schedule.of(problem, starts, numbers);
    }
  }
}

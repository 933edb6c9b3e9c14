package dev.takt.solver.parallel.sum;

import dev.takt.arrays.Orders;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.runtime.Workers;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.BuiltIn;
import dev.takt.solver.parallel.TaskGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing for weighted tardiness or completion on identical machines, with releases. No
 * guarantee. It moves and swaps jobs in the machines' sequences, in rounds of doubling length that
 * start from the incumbent. A move costs O(n/m), and a unit of work is 1,000 jobs placed. One
 * machine without releases gets most of its work from {@link Dynasearch}.
 */
public final class SumLocalSearch extends BuiltIn {
  // As parts of a mean job's weight times its length. The first is drawn from a range.
  private static final Annealing FIRST_HEATS = new Annealing(0.3, 0.009);
  private static final double LAST_HEAT = 0.002;
  private static final Annealing WITH_SPLITS = new Annealing(0.025, 0.008);

  private static final int UNIT = 1000;

  public SumLocalSearch() {
    super("local-search", "simulated annealing for any problem", SumJobs.FEATURES);
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    return TaskGraph.needs(problem);
  }

  @Override
  protected void solve(Problem problem, Incumbent incumbent, Budget budget) {
    SumJobs jobs = new SumJobs(problem);
    incumbent.offer(byDueDate(jobs), name());
    long seed = 31 * budget.seed() + budget.workLeft();
    if (jobs.count > jobs.machines) {
      Workers.run(
          budget.threads(),
          budget,
          thread -> search(jobs, new SplittableRandom(31 * seed + thread), incumbent, budget));
    }
  }

  private void search(SumJobs jobs, SplittableRandom random, Incumbent incumbent, Budget budget) {
    boolean packed = !incumbent.problem().shape().hasReleases();
    PairSplit splits = packed && jobs.machines > 1 ? new PairSplit(jobs) : null;
    Dynasearch dynasearch = packed && jobs.machines == 1 ? new Dynasearch(jobs, random) : null;
    for (long work = 500;
        !budget.isSpent() && !incumbent.isClosed();
        work = Math.min(2 * work, 1 << 20)) {
      if (dynasearch == null) {
        anneal(jobs, random, null, work, incumbent, budget);
      } else {
        dynasearch.run(incumbent, budget.part(Double.MAX_VALUE, 8 * work, 1), name());
      }
      anneal(jobs, random, splits, work, incumbent, budget);
    }
  }

  private void anneal(
      SumJobs jobs,
      SplittableRandom random,
      @Nullable PairSplit splits,
      long work,
      Incumbent incumbent,
      Budget budget) {
    new Round(jobs, incumbent.schedule().orElseThrow(), random, splits)
        .run(Math.min(work, budget.workLeft()), incumbent, budget, name());
  }

  private static Schedule byDueDate(SumJobs jobs) {
    IntArrayList[] lines = emptyLines(jobs);
    long[] free = new long[jobs.machines];
    PriorityQueue<Integer> queue = new PriorityQueue<>(Comparator.comparingLong(on -> free[on]));
    Arrays.stream(Orders.identity(jobs.machines)).forEach(queue::add);
    for (int job = 0; job < jobs.count; job++) {
      int on = queue.remove();
      lines[on].add(job);
      free[on] = Math.max(free[on], jobs.release[job]) + jobs.time[job];
      queue.add(on);
    }
    return jobs.schedule(Arrays.stream(lines).map(IntArrayList::toIntArray).toArray(int[][]::new));
  }

  private static IntArrayList[] emptyLines(SumJobs jobs) {
    IntArrayList[] lines = new IntArrayList[jobs.machines];
    Arrays.setAll(lines, on -> new IntArrayList());
    return lines;
  }

  /** One cooling, with small moves or with splits of two machines. */
  private static final class Round {
    private final SumJobs jobs;
    private final SplittableRandom random;
    private final IntArrayList[] lines;
    private final IntArrayList[] best;
    private final long[] cost;
    private final @Nullable PairSplit splits;
    private long total;
    private long placed;

    Round(SumJobs jobs, Schedule from, SplittableRandom random, @Nullable PairSplit splits) {
      this.splits = splits;
      this.jobs = jobs;
      this.random = random;
      lines = emptyLines(jobs);
      best = emptyLines(jobs);
      // Fewer jobs than machines never get here, so the machines are the problem's.
      for (int job : jobs.byStart(from)) {
        lines[from.machine(jobs.original(job))].add(job);
      }
      cost = Arrays.stream(lines).mapToLong(this::evaluate).toArray();
      total = Arrays.stream(cost).sum();
    }

    void run(long work, Incumbent incumbent, Budget budget, String source) {
      double typical = Arrays.stream(jobs.weight).average().orElse(1) * jobs.load / jobs.count;
      Annealing cooling =
          splits == null
              ? new Annealing(FIRST_HEATS.temperature(random.nextDouble()), LAST_HEAT)
              : WITH_SPLITS;
      long first = total;
      long least = total;
      for (long done = 0;
          done < work && !budget.isSpent() && least + jobs.fixedCost > incumbent.lowerBound(); ) {
        double heat = typical * cooling.temperature((double) done / (double) work);
        while (placed < UNIT) {
          step(heat);
          if (total < least) {
            least = total;
            for (int on = 0; on < lines.length; on++) {
              best[on].clear();
              best[on].addElements(0, lines[on].elements(), 0, lines[on].size());
            }
          }
        }
        long units = placed / UNIT;
        placed %= UNIT;
        budget.spend(units);
        done += units;
      }
      assert total == Arrays.stream(lines).mapToLong(this::evaluate).sum();
      if (least < first) {
        incumbent.offer(
            jobs.schedule(Arrays.stream(best).map(IntArrayList::toIntArray).toArray(int[][]::new)),
            source);
      }
    }

    private void step(double heat) {
      int a = random.nextInt(lines.length);
      int b = random.nextInt(lines.length);
      IntArrayList from = lines[a];
      IntArrayList to = lines[b];
      placed++;
      int both = from.size() + to.size();
      if (splits != null && a != b && both <= PairSplit.MAX_JOBS) {
        splits.redraw(from, to, heat, random);
        total -= cost[a] + cost[b];
        cost[a] = evaluate(from);
        cost[b] = evaluate(to);
        total += cost[a] + cost[b];
        placed += 1L << both;
        return;
      }
      if (from.isEmpty()) {
        return;
      }
      boolean swap = !to.isEmpty() && random.nextInt(3) > 0;
      int i = random.nextInt(from.size());
      int places = to.size() + (swap || a == b ? 0 : 1);
      int near = (int) ((long) i * places / from.size()) + random.nextInt(-2, 3);
      int k = near >= 0 && near < places && random.nextBoolean() ? near : random.nextInt(places);
      move(swap, from, i, to, k);
      long costA = evaluate(from);
      long costB = a == b ? costA : evaluate(to);
      long change = costA - cost[a] + (a == b ? 0 : costB - cost[b]);
      if (Annealing.accepts((double) change, heat, random)) {
        cost[a] = costA;
        cost[b] = costB;
        total += change;
      } else {
        move(swap, to, k, from, i);
      }
    }

    private static void move(boolean swap, IntArrayList from, int i, IntArrayList to, int k) {
      if (swap) {
        from.set(i, to.set(k, from.getInt(i)));
      } else {
        to.add(k, from.removeInt(i));
      }
    }

    private long evaluate(IntArrayList line) {
      int[] order = line.elements();
      long now = 0;
      long sum = 0;
      for (int i = 0; i < line.size(); i++) {
        int job = order[i];
        now = Math.max(now, jobs.release[job]) + jobs.time[job];
        sum += jobs.cost(job, now);
      }
      placed += line.size();
      return sum;
    }
  }
}

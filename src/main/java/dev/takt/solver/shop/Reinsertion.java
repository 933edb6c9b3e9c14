package dev.takt.solver.shop;

import dev.takt.arrays.Orders;
import dev.takt.problem.Checker;
import dev.takt.problem.Feature;
import dev.takt.problem.Problem;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.solver.Annealing;
import dev.takt.solver.Meter;
import dev.takt.solver.Pace;
import dev.takt.solver.Resumable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises makespan or maximum lateness in job shops and flexible shops with blocking. A step
 * takes a few jobs out and puts each back by an {@link Insertion}, and a worse result is accepted
 * as in simulated annealing. No guarantee. A step costs O(N²) for N operations, and a unit of work
 * is about 1,000 places tried.
 *
 * <p>It stays beside the general local search, which is about a quarter worse on these problems.
 */
public final class Reinsertion extends ShopSearch {
  private static final int MOST_OPERATIONS = 1000;
  private static final long LONGEST = 1 << 27;
  private static final int MOST_REMOVED = 5;

  /** The first and last temperatures, as parts of a mean operation. */
  private static final Annealing COOLING = new Annealing(1, 0.2);

  /** A cooling has at most so many steps for each pair of jobs. */
  private static final double STEPS_PER_PAIR = 200;

  public Reinsertion() {
    super(
        "reinsertion",
        "takes jobs out and inserts them anew, for job shops with blocking",
        JobShop.ROUTED.with(
            Feature.SPEEDS, Feature.MACHINE_CHOICES, Feature.SETUPS, Feature.BLOCKING));
  }

  @Override
  protected @Nullable String needs(Problem problem) {
    if (problem.operations() > MOST_OPERATIONS
        || IntStream.range(0, problem.stages()).mapToLong(problem::machines).sum()
            > MOST_OPERATIONS) {
      return "at most " + MOST_OPERATIONS + " operations and machines";
    }
    boolean isLong =
        problem.horizon() > LONGEST
            || IntStream.range(0, problem.jobs())
                .anyMatch(job -> problem.hasDue(job) && Math.abs(problem.due(job)) > LONGEST);
    return isLong ? "smaller numbers (a coarser unit or fewer decimals)" : super.needs(problem);
  }

  @Override
  protected Resumable begin(JobShop shop, Incumbent incumbent, Budget whole) {
    return Resumable.onEachThread(whole, random -> new Walk(shop, incumbent, whole, random)::run);
  }

  private final class Walk {
    private final JobShop shop;
    private final Incumbent incumbent;
    private final Budget whole;
    private final SplittableRandom random;
    private final BlockingGraph kept;
    private final BlockingGraph trial;
    private final Insertion insertion;
    private final int[] jobs;
    private Pace pace;
    private long steps;

    Walk(JobShop shop, Incumbent incumbent, Budget whole, SplittableRandom random) {
      this.shop = shop;
      this.incumbent = incumbent;
      this.whole = whole;
      this.random = random;
      kept = new BlockingGraph(shop);
      trial = new BlockingGraph(shop);
      insertion = new Insertion(shop, trial);
      jobs = Orders.identity(shop.problem.jobs());
      pace = new Pace(whole);
      Schedule first = incumbent.schedule().orElseThrow();
      int[] options = shop.optionsOf(first);
      for (int op : shop.listBy(first::start)) {
        kept.insert(
            op, options[op], options[op] < 0 ? 0 : kept.size[shop.optionMachine[options[op]]]);
      }
      kept.value = (int) Checker.objective(first);
    }

    void run(Budget part) {
      Meter meter = new Meter(part, 1000);
      while (!meter.isSpent() && !incumbent.isClosed()) {
        double done =
            Math.max(pace.done(), (double) steps++ / (STEPS_PER_PAIR * jobs.length * jobs.length));
        if (done >= 1) {
          pace = new Pace(whole);
          steps = 0;
        }
        double slack = Annealing.allowedLoss(COOLING.temperature(done) * shop.meanTime, random);
        if (step(kept.value + (int) Math.min(slack, (double) LONGEST), meter)) {
          kept.copy(trial);
          if (trial.value < incumbent.upperBound()) {
            incumbent.offer(
                shop.schedule(Arrays.stream(trial.head).asLongStream().toArray(), trial.option),
                name());
          }
        }
      }
    }

    /** Whether the trial has all jobs again, within the limit. */
    private boolean step(int limit, Meter meter) {
      trial.copy(kept);
      int removed = Math.min(jobs.length, random.nextInt(2, MOST_REMOVED + 1));
      for (int i = 0; i < removed; i++) {
        IntArrays.swap(jobs, i, random.nextInt(i, jobs.length));
        for (int op = shop.problem.firstOperation(jobs[i]);
            op < shop.problem.endOperation(jobs[i]);
            op++) {
          trial.remove(op);
        }
      }
      boolean fits = true;
      for (int i = 0; fits && i < removed; i++) {
        long before = insertion.effort;
        fits = trial.measure(true) && trial.value <= limit && insertion.insert(jobs[i], limit);
        meter.add(insertion.effort - before + shop.count * (4L + shop.count / 32));
      }
      return fits && trial.measure(false) && trial.value <= limit;
    }
  }
}

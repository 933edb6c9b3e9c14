package dev.takt.study;

import dev.takt.Takt;
import dev.takt.problem.InputException;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import dev.takt.search.Method;
import dev.takt.support.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Searches the permutation flow shops of one size for the largest relative error of a heuristic, by
 * restarted annealing over the durations. Only instances with a proven optimum count, so the result
 * is a lower bound on the heuristic's worst case. A unit of work is one instance.
 */
public final class WorstCase {
  private static final int MAX_OPERATIONS = 10_000;
  private static final int STEPS_PER_OPERATION = 300;
  private static final double HEAT = 0.02;

  /** An instance, with the heuristic's schedule and a proven optimal one. */
  public record Finding(Schedule heuristic, long makespan, Schedule optimal, long optimum) {
    /** The makespan's excess over the optimum, as a share of the optimum. */
    public double error() {
      return optimum == 0 ? 0 : (double) (makespan - optimum) / (double) optimum;
    }

    /** The instance under a name. */
    public Problem problem(String name) {
      Problem source = optimal.problem();
      ProblemBuilder builder = Problem.builder().name(name).permutation(true);
      for (int stage = 0; stage < source.stages(); stage++) {
        builder.stage(null, 1);
      }
      for (int job = 0; job < source.jobs(); job++) {
        ProblemBuilder.Job copy = builder.job(null);
        for (int op = source.firstOperation(job); op < source.endOperation(job); op++) {
          copy.operation(source.stage(op), source.time(source.work(op)));
        }
      }
      return builder.build();
    }
  }

  private final Method exact = Takt.method("bnb");
  private final Method heuristic;
  private final long heuristicWork;
  private final int jobs;
  private final int stages;
  private final Uniform durations;
  private final AtomicLong instances = new AtomicLong();
  private @Nullable Finding worst;

  /** Prepares a search in which the heuristic may spend that much work on each instance. */
  public WorstCase(Method heuristic, long heuristicWork, int jobs, int stages, Uniform durations) {
    if (jobs < 1 || stages < 1 || (long) jobs * stages > MAX_OPERATIONS) {
      throw new InputException(
          "cannot search %s jobs on %s stages; give 1 or more of each, and at most %s operations"
              .formatted(jobs, stages, MAX_OPERATIONS));
    }
    this.heuristic = heuristic;
    this.heuristicWork = heuristicWork;
    this.jobs = jobs;
    this.stages = stages;
    this.durations = durations;
    Problem sample = Problem.flowShop(draw(Generator.random(0)));
    Optional<String> refusal = heuristic.refusal(sample);
    if (refusal.isPresent()) {
      throw new InputException(
          "%s cannot solve %s problems: it %s; choose another method or size"
              .formatted(heuristic.name(), sample, refusal.get()));
    }
  }

  /** Searches until the budget is spent. Empty if no instance was settled by then. */
  public Optional<Finding> search(Budget budget) {
    Workers.run(
        budget.threads(),
        budget,
        thread -> {
          Random random = Generator.random(budget.seed() + ((long) thread << 32));
          while (!budget.isSpent()) {
            anneal(random, budget);
          }
        });
    return Optional.ofNullable(worst);
  }

  /** How many instances were solved to optimality. */
  public long instances() {
    return instances.get();
  }

  /** Runs the heuristic and the proof. Empty if the heuristic refuses or the time runs out. */
  public Optional<Finding> measure(Problem problem, Budget budget) {
    if (heuristic.refusal(problem).isPresent()) {
      return Optional.empty();
    }
    Incumbent found = new Incumbent(problem, source -> {});
    try {
      heuristic.run(problem, found, budget.aside(Double.MAX_VALUE, heuristicWork, 1));
    } catch (BadAnswer e) {
      // The end of the whole search cuts the last answer short.
      if (e.kind() != BadAnswer.Kind.LATE || instances() == 0) {
        throw e;
      }
    }
    Schedule schedule = found.schedule().orElse(null);
    if (schedule == null || budget.isCancelled() || budget.secondsLeft() == 0) {
      return Optional.empty();
    }
    // An incumbent of its own, so that the proof rests on no bound from the heuristic.
    Incumbent proof = new Incumbent(problem, source -> {});
    proof.offer(schedule, heuristic.name());
    if (!proof.isClosed()) {
      exact.run(problem, proof, budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1));
    }
    if (!proof.isClosed()) {
      return Optional.empty();
    }
    instances.incrementAndGet();
    return Optional.of(
        new Finding(
            schedule, found.upperBound(), proof.schedule().orElseThrow(), proof.upperBound()));
  }

  private void anneal(Random random, Budget budget) {
    long[][] current = draw(random);
    double error = -1;
    int steps = STEPS_PER_OPERATION * jobs * stages;
    for (int step = 0; step < steps && !budget.isSpent(); step++) {
      long[][] next = neighbour(current, random);
      budget.spend(1);
      Finding finding = measure(Problem.flowShop(next), budget).orElse(null);
      double slack = HEAT * (steps - step) / steps * StrictMath.log1p(-random.nextDouble());
      if (finding != null && finding.error() >= error + slack) {
        current = next;
        error = finding.error();
        keep(finding);
      }
    }
  }

  private synchronized void keep(Finding finding) {
    if (worst == null || finding.error() > worst.error()) {
      worst = finding;
    }
  }

  private long[][] draw(Random random) {
    long[][] rows = new long[jobs][stages];
    for (long[] row : rows) {
      Arrays.setAll(row, stage -> durations.draw(random));
    }
    return rows;
  }

  /** Bad instances are made of extreme durations and near ties, so the moves favour those. */
  private long[][] neighbour(long[][] current, Random random) {
    long[][] next = current.clone();
    do {
      int job = random.nextInt(jobs);
      int stage = random.nextInt(stages);
      long value =
          switch (random.nextInt(5)) {
            case 0 -> durations.low();
            case 1 -> durations.high();
            case 2 -> durations.draw(random);
            case 3 -> next[random.nextInt(jobs)][random.nextInt(stages)] + random.nextInt(3) - 1;
            default -> next[job][stage] + (random.nextBoolean() ? 1 : -1);
          };
      next[job] = next[job].clone();
      next[job][stage] = Math.max(durations.low(), Math.min(durations.high(), value));
    } while (random.nextInt(3) == 0);
    return next;
  }
}

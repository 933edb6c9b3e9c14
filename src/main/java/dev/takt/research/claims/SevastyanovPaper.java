package dev.takt.research.claims;

import dev.takt.classic.Sevastyanov;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.research.study.Sample;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;

/** Sevastyanov's bounds, on random shops and on shops whose input order is bad. */
final class SevastyanovPaper extends Paper {
  /** A multiple of every number of machines, so that loads and bounds are compared exactly. */
  private static final long SCALE = 840;

  private static final int LONGEST = 100;

  SevastyanovPaper() {
    super("sevastyanov", "Sevastyanov 1990");
  }

  @Override
  public Findings run(Setting setting) {
    Family any = new Family(2, 6, false);
    ToLongFunction<int[]> brief = l -> ((long) l.length * l.length - 1) * SCALE;
    return new Findings(
        citation,
        List.of(
            test(setting, any, "H + (3m − 2 + 1/l(1) + (m − 3) Σ 1/l(v)) h", SevastyanovPaper::sum)
                .noting(
                    "H is the largest load per machine, h the longest operation and l(v) the"
                        + " machines at stage v. The shops have 2 to 120 jobs and up to 8 machines"
                        + " a stage. Half are uniform, and half have runs of jobs that load one"
                        + " stage."),
            test(setting, new Family(3, 6, false), "H + (m² − 1) h", brief),
            test(setting, new Family(2, 2, false), "H + (m² − 1) h", brief)
                .noting(
                    "The paper derives this from the long form, as its value at l(v) = 1. For m = 2"
                        + " the long form is H + (4 − 1/l(2)) h, which is larger once l(2) > 1, so"
                        + " the derivation does not cover this case."),
            test(
                    setting,
                    new Family(2, 6, true),
                    "H + (4m − 5 + 1/m) h",
                    l -> (4L * l.length - 5) * SCALE + SCALE / l.length)
                .noting("The printed formula has no plus sign after H; we restore it.")),
        List.of());
  }

  private static long sum(int[] machines) {
    long inverses = Arrays.stream(machines).mapToLong(count -> SCALE / count).sum();
    long m = machines.length;
    return (3 * m - 2) * SCALE + SCALE / machines[0] + (m - 3) * inverses;
  }

  /** The factor is that of h in the bound, times {@link #SCALE}. */
  private Claim test(Setting setting, Family family, String bound, ToLongFunction<int[]> factor) {
    Sample used = new Sample();
    long[] failures = {0};
    ChunkedExperiment.run(
        setting.full() ? 5_000 : 500,
        setting,
        index -> {
          SplittableRandom random = new SplittableRandom(setting.budget().seed() << 20 ^ index);
          int[] machines = family.machines(random);
          return used(shop(machines, random), factor.applyAsLong(machines), setting.budget());
        },
        share -> {
          used.add(100 * share);
          failures[0] += share > 1 ? 1 : 0;
        });
    return Rules.always(
        "The makespan meets the bound on " + family.describe(),
        "at most " + bound,
        failures[0],
        used.count(),
        "at most " + Rules.percent(used.max()) + " of the margin over H is used");
  }

  /** The makespan's excess over H, as a share of what the bound allows. */
  private static double used(Problem shop, long factor, Budget budget) {
    Incumbent incumbent = new Incumbent(shop, source -> {});
    new Sevastyanov().run(shop, incumbent, budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1));
    long[] loads = new long[shop.stages()];
    long longest = 1;
    for (int op = 0; op < shop.operations(); op++) {
      loads[shop.stage(op)] += shop.work(op) * SCALE / shop.machines(shop.stage(op));
      longest = Math.max(longest, shop.work(op));
    }
    long excess = incumbent.upperBound() * SCALE - Arrays.stream(loads).max().orElseThrow();
    return (double) excess / (double) (factor * longest);
  }

  private static Problem shop(int[] machines, SplittableRandom random) {
    ProblemBuilder builder = Problem.builder().permutation(false);
    for (int count : machines) {
      builder.stage(null, count);
    }
    int jobs = random.nextInt(2, 121);
    boolean runs = random.nextBoolean();
    for (int job = 0; job < jobs; job++) {
      ProblemBuilder.Job next = builder.job(null);
      for (int stage = 0; stage < machines.length; stage++) {
        int extreme = stage == job * machines.length / jobs ? LONGEST : 1;
        boolean drawn = !runs || random.nextInt(8) == 0;
        next.operation(stage, drawn ? random.nextInt(1, LONGEST + 1) : extreme);
      }
    }
    return builder.build();
  }

  /** Shops with a range of stages. A square one has as many machines at each as it has stages. */
  private record Family(int fewest, int most, boolean square) {
    int[] machines(SplittableRandom random) {
      int[] machines = new int[random.nextInt(fewest, most + 1)];
      Arrays.setAll(machines, stage -> square ? machines.length : random.nextInt(1, 9));
      return machines;
    }

    String describe() {
      return "m = %s%s stages%s"
          .formatted(fewest, most > fewest ? " to " + most : "", square ? " of m machines" : "");
    }
  }
}

package dev.takt.research.claims;

import dev.takt.Takt;
import dev.takt.classic.QuadraticModel;
import dev.takt.problem.Problem;
import dev.takt.problem.ProblemBuilder;
import dev.takt.problem.Schedule;
import dev.takt.research.study.Sample;
import dev.takt.search.Budget;
import dev.takt.search.Incumbent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;

/** The quadratic model of Kosolap and Nesterenko: its size, its example and its method. */
final class KosolapPaper extends Paper {
  // The paper's tables 1 and 2, job by job.
  private static final long[][] DURATIONS = {{5, 8, 1}, {4, 4, 9}, {7, 1, 4}, {2, 8, 4}, {3, 5, 1}};
  private static final long[] STARTS = {6, 14, 23, 2, 10, 14, 11, 22, 24, 0, 2, 10, 18, 23, 28};

  /** Table 3 job by job, then table 4 machine by machine. */
  private static final long[] PRINTED = {
    3, 1, 4, 0, 4, 1, 0, 0, 2, 0, 0, 0, 44, 105, 80, 0, 228, 162, 0, 336, 0, 0, 80, 14, 104, 0, 162,
    252, 0, 338, 0, 0, 126, 24, 14, 0, 75, 180, 0, 266
  };

  private static final int LARGEST = 12;

  KosolapPaper() {
    super("kosolap", "Kosolap and Nesterenko");
  }

  @Override
  public Findings run(Setting setting) {
    Problem example = Problem.flowShop(DURATIONS);
    List<Claim> claims =
        List.of(
            count(false, "nm(n + 1)/2 − n", (n, m) -> n * m * (n + 1) / 2 - n),
            count(true, "nm(m + n − 2)/2", (n, m) -> n * m * (m + n - 2) / 2),
            tables(example),
            Rules.exact(
                    "The optimum of the example with 5 jobs and 3 machines",
                    "29",
                    Long.toString(makespan("exhaustive", example, setting.budget())))
                .noting("All job orders are tried. On three machines a common order is optimal."),
            exactness(setting));
    return new Findings(citation, claims, List.of());
  }

  private Claim count(boolean open, String formula, IntBinaryOperator expected) {
    int failures = 0;
    for (int jobs = 1; jobs <= LARGEST; jobs++) {
      for (int stages = 1; stages <= LARGEST; stages++) {
        ProblemBuilder builder = Problem.builder().permutation(false);
        for (int stage = 0; stage < stages; stage++) {
          builder.stage(null, 1);
        }
        for (int job = 0; job < jobs; job++) {
          ProblemBuilder.Job next = builder.job(null).anyOrder(open);
          for (int stage = 0; stage < stages; stage++) {
            next.operation(stage, 1);
          }
        }
        failures += rows(builder.build()).size() == expected.applyAsInt(jobs, stages) ? 0 : 1;
      }
    }
    return Rules.always(
        "The number of constraints of " + (open ? "an open shop" : "a flow shop"),
        formula,
        failures,
        (long) LARGEST * LARGEST,
        "all sizes up to " + LARGEST + " × " + LARGEST);
  }

  private Claim tables(Problem example) {
    Schedule schedule = Schedule.of(example, STARTS.clone(), new int[STARTS.length]);
    List<QuadraticModel.Constraint> rows = rows(example);
    int equal = 0;
    for (int i = 0; i < rows.size(); i++) {
      equal += rows.get(i).value(schedule).longValueExact() == PRINTED[i] ? 1 : 0;
    }
    return Rules.exact(
        "Tables 3 and 4 are the constraints' values at the starts of table 2",
        PRINTED.length + " values as printed",
        equal + " values as printed");
  }

  private Claim exactness(Setting setting) {
    Sample error = new Sample();
    long[] misses = {0};
    ChunkedExperiment.run(
        setting.full() ? 100 : 30,
        setting,
        index -> {
          SplittableRandom random = new SplittableRandom(setting.budget().seed() << 20 ^ index);
          long[][] durations = new long[7][];
          Arrays.setAll(durations, job -> random.longs(3, 1, 100).toArray());
          Problem shop = Problem.flowShop(durations);
          double optimum = (double) makespan("exhaustive", shop, setting.budget());
          return 100 * ((double) makespan("eqr", shop, setting.budget()) - optimum) / optimum;
        },
        percent -> {
          error.add(percent);
          misses[0] += percent > 0 ? 1 : 0;
        });
    return Rules.always(
            "Exact quadratic regularisation finds the optimum (7 jobs, 3 machines, times 1 to 99)",
            "always, in polynomial time",
            misses[0],
            error.count(),
            "mean error " + Rules.Estimate.of(error))
        .noting(
            "The regularised problem maximises a norm over a convex set, which is not a convex"
                + " problem. Our eqr solves it locally from 10 starts, so the verdict is on that"
                + " reading. The paper used Excel Solver, and allows that restarts may be needed.");
  }

  private static List<QuadraticModel.Constraint> rows(Problem problem) {
    QuadraticModel model = new QuadraticModel(problem);
    List<QuadraticModel.Constraint> rows = new ArrayList<>();
    model.forEachLinear(rows::add);
    model.forEachQuadratic(rows::add);
    return rows;
  }

  private static long makespan(String method, Problem problem, Budget budget) {
    Incumbent incumbent = new Incumbent(problem, source -> {});
    Takt.method(method)
        .run(problem, incumbent, budget.aside(Double.MAX_VALUE, Budget.UNLIMITED, 1));
    return incumbent.upperBound();
  }
}

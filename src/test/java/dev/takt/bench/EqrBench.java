package dev.takt.bench;

import dev.takt.Result;
import dev.takt.SolveOptions;
import dev.takt.Status;
import dev.takt.Takt;
import dev.takt.problem.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

/** {@code eqr} against its own random starts, on 100 permutation shops of 8 jobs and 4 machines. */
final class EqrBench {
  private static final int SHOPS = 100;

  private EqrBench() {}

  static void run() {
    // The last rounds as many points as eqr does, all of them random.
    String[] methods = {"eqr", "eqr:iterations=0", "eqr:iterations=0:restarts=90"};
    double[] error = new double[methods.length];
    double[] seconds = new double[methods.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int shop = 0; shop < SHOPS; shop++) {
      long[][] times = new long[8][];
      Arrays.setAll(times, job -> random.longs(4, 1, 100).toArray());
      Problem problem = Problem.flowShop(times);
      SolveOptions options = SolveOptions.defaults().threads(1).seed(shop);
      Result exact = Takt.solve(problem, options.method("cp-sat"));
      if (exact.status() != Status.OPTIMAL) {
        throw new AssertionError("shop " + shop + " was not proven: " + exact);
      }
      for (int i = 0; i < methods.length; i++) {
        Result result = Takt.solve(problem, options.method(methods[i]));
        error[i] += 100 * (value(result) / value(exact) - 1) / SHOPS;
        seconds[i] += result.seconds() / SHOPS;
      }
    }
    for (int i = 0; i < methods.length; i++) {
      System.out.printf(
          Locale.ROOT, "%-30s mean error %5.2f%% %6.3f s%n", methods[i], error[i], seconds[i]);
    }
  }

  private static double value(Result result) {
    return result.objective().orElseThrow().doubleValue();
  }
}

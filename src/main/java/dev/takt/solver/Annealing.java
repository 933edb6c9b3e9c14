package dev.takt.solver;

import java.util.SplittableRandom;

/**
 * What every simulated annealing here shares (Kirkpatrick, Gelatt and Vecchi 1983): geometric
 * cooling, and Metropolis's rule for taking a worse solution.
 *
 * @param hot the first temperature, as a multiple of some scale that the search chooses
 * @param cold the last
 */
public record Annealing(double hot, double cold) {
  /** Estimates the loss that a fifth of all losses are below, as a scale for temperatures. */
  public static final class SmallLoss {
    private final double rate;
    private double estimate;

    /** Each loss moves the estimate by about that share of itself. */
    public SmallLoss(double rate) {
      this.rate = rate;
    }

    /** Takes a move's loss, which may be a gain, and returns the estimate. */
    public double after(double loss) {
      if (loss > 0) {
        estimate = estimate == 0 ? loss : estimate * (loss < estimate ? 1 - 4 * rate : 1 + rate);
      }
      return estimate;
    }
  }

  /** The temperature once that share of the cooling is done. */
  public double temperature(double done) {
    return hot * StrictMath.pow(cold / hot, done);
  }

  /** Draws the most that a move may lose and still be taken. */
  public static double allowedLoss(double temperature, SplittableRandom random) {
    return -temperature * Math.log(1 - random.nextDouble());
  }

  /** Whether a move with that loss is taken. One that has no real chance costs no logarithm. */
  public static boolean accepts(double loss, double temperature, SplittableRandom random) {
    return loss <= 0 || (loss < 20 * temperature && loss < allowedLoss(temperature, random));
  }
}

package dev.takt.flowshop;

/**
 * How a {@link BeamPass} ranks the nodes of one level; a lower cost is better.
 *
 * <p>A machine's <em>slack</em> is the idle time that it can still afford below the incumbent. The
 * cost has three parts. A barrier, the sum of the slacks' reciprocals, spares the machines that are
 * nearly out of slack. A weighted sum of idle times favours a side that builds up queues before its
 * later machines. A price rewards placing the awkward jobs while there are many to choose from.
 *
 * <p>The constants were fitted by an evolution strategy on random shops of 100 to 300 jobs.
 */
final class BeamGuide {
  private static final double LINEAR_SHARE = 0.34;

  /** Added to every slack, so that the barrier stays finite. */
  final int margin;

  /** The weight of idle time on the k-th machine that a side meets. */
  final float[] weight;

  float barrier;

  private final int jobs;
  private final int machines;

  /** By job: its mean duration, how much of that lies late on its route, and its mean step. */
  final float[] length;

  final float[] tilt;
  final float[] roughness;
  private float lengthPrice;
  private float tiltPrice;

  BeamGuide(FlowShop shop, CoarseTimes coarse) {
    jobs = shop.jobs;
    machines = shop.machines;
    margin = 1 + (int) (coarse.spread / 8);
    weight = new float[machines];
    length = new float[jobs];
    tilt = new float[jobs];
    roughness = new float[jobs];
    for (int job = 0, op = 0; job < jobs; job++) {
      for (int k = 0; k < machines; k++, op++) {
        length[job] += (float) coarse.time[op] / machines;
        tilt[job] -= (float) (coarse.time[op] * earliness(k) / machines);
        roughness[job] +=
            k == 0 ? 0 : (float) Math.abs(coarse.time[op] - coarse.time[op - 1]) / machines;
      }
    }
  }

  /** Sets the weights for a level from a typical node's slacks, which include the margin. */
  void adapt(int depth, double[] slack) {
    double steepness = 0;
    for (double value : slack) {
      steepness += 1 / (value * value);
    }
    barrier = (float) ((1 - LINEAR_SHARE) / steepness);
    double opening = (double) machines / (machines + depth);
    double plenty = (double) (jobs - depth) / (jobs - depth + machines);
    double slope = 0.11 - 0.48 * plenty + 2.48 * opening;
    for (int k = 0; k < machines; k++) {
      double t = earliness(k);
      weight[k] = (float) ((LINEAR_SHARE + slope * t + 0.38 * (t * t - 1.0 / 3)) / machines);
    }
    lengthPrice = (float) (0.09 + 0.26 * opening);
    tiltPrice = (float) (0.19 + 0.23 * plenty);
  }

  /** The reward for jobs with these sums. At the back, a job's tilt counts with the other sign. */
  float price(float length, float tilt, float roughness) {
    return lengthPrice * length + tiltPrice * tilt + 0.06f * roughness;
  }

  /** From 1 on a side's first machine to -1 on its last. */
  private double earliness(int k) {
    return 1 - 2.0 * k / Math.max(1, machines - 1);
  }
}

package dev.takt.solver.flowshop.heuristic;

import dev.takt.solver.flowshop.FlowShop;

/**
 * How a {@link BeamPass} ranks the nodes of one level; a lower cost is better.
 *
 * <p>A machine's <em>slack</em> is the idle time that it can still afford below the incumbent. The
 * cost has three parts. A barrier, the sum of the slacks' reciprocals, spares the machines that are
 * nearly out of slack. A weighted sum of idle times favours a side that builds up queues before its
 * later machines. A price rewards placing the awkward jobs while there are many to choose from.
 */
final class BeamGuide {
  private final BeamWeights fit;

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

  BeamGuide(FlowShop shop, CoarseTimes coarse, BeamWeights fit) {
    this.fit = fit;
    jobs = shop.jobs;
    machines = shop.machines;
    margin = 1 + (int) (coarse.spread * fit.margin());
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
    barrier = (float) ((1 - fit.linearShare()) / steepness);
    double opening = (double) machines / (machines + depth);
    double plenty = (double) (jobs - depth) / (jobs - depth + machines);
    double slope = fit.slope().at(plenty, opening);
    for (int k = 0; k < machines; k++) {
      double t = earliness(k);
      weight[k] =
          (float)
              ((fit.linearShare() + slope * t + fit.curvature() * (t * t - 1.0 / 3)) / machines);
    }
    lengthPrice = (float) fit.lengthPrice().at(plenty, opening);
    tiltPrice = (float) fit.tiltPrice().at(plenty, opening);
  }

  /** The reward for jobs with these sums. At the back, a job's tilt counts with the other sign. */
  float price(float length, float tilt, float roughness) {
    return lengthPrice * length + tiltPrice * tilt + (float) fit.roughnessPrice() * roughness;
  }

  /** From 1 on a side's first machine to -1 on its last. */
  private double earliness(int k) {
    return 1 - 2.0 * k / Math.max(1, machines - 1);
  }
}

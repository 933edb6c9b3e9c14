package dev.takt.solver.flowshop.heuristic;

/**
 * The coefficients of {@link BeamGuide}, which {@code bench/run fit-beam} fits.
 *
 * @param margin what is added to every slack, in standard deviations of the durations
 * @param linearShare the weight of idle time against the barrier, which slope and curvature shape
 *     along the route
 */
public record BeamWeights(
    double margin,
    double linearShare,
    Trend slope,
    double curvature,
    Trend lengthPrice,
    Trend tiltPrice,
    double roughnessPrice) {
  /** Fitted by an evolution strategy on random shops of 100 to 300 jobs. */
  public static final BeamWeights FITTED =
      new BeamWeights(
          /* margin= */ 0.125,
          /* linearShare= */ 0.34,
          /* slope= */ new Trend(0.11, -0.48, 2.48),
          /* curvature= */ 0.38,
          /* lengthPrice= */ new Trend(0.09, 0, 0.26),
          /* tiltPrice= */ new Trend(0.19, 0.23, 0),
          /* roughnessPrice= */ 0.06);
}
